import type { Locator, Page } from '@playwright/test';

export function percentile(samples: readonly number[], fraction: number) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * fraction) - 1]!;
}

export async function elapsed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function timed<Result>(work: () => Result) {
  const start = performance.now();
  return { result: work(), time: performance.now() - start };
}

/** Each subject's rounds. They take turns, so that a slow minute of the machine falls on all of them. */
export async function inTurns<Subject, Result>(
  subjects: Subject[],
  count: number,
  measure: (subject: Subject, round: number) => Result | Promise<Result>,
) {
  const rounds = subjects.map((): Result[] => []);
  for (let round = 0; round < count; round++)
    for (const [index, subject] of subjects.entries()) rounds[index]!.push(await measure(subject, round));
  return rounds;
}

/** From a real key press until the frame that shows its effect has been drawn, or until "Saved" is back, or the problems are. */
export async function timeKey(
  page: Page,
  key: string,
  until: 'painted' | 'saved' | 'checked',
  from = until === 'painted' ? 'input' : 'keydown',
) {
  const probe = await page.evaluateHandle(
    ([until, from]) => {
      const time = new Promise<number>((resolve, reject) => {
        const patience = setTimeout(() => reject(new Error(`The key was never ${until}.`)), 120_000);
        const start = ({ timeStamp }: Event) => {
          const stop = () => {
            resolve(performance.now() - timeStamp);
            clearTimeout(patience);
          };
          // A message that is posted in an animation frame is handled once that frame is drawn.
          if (until === 'painted')
            return requestAnimationFrame(() => {
              const { port1, port2 } = new MessageChannel();
              port1.onmessage = stop;
              port2.postMessage(0);
            });
          const state = document.querySelector(until === 'saved' ? '.save-state' : '.status-bar [aria-busy]')!;
          const isBack = () => state.textContent === 'Saved' || state.ariaBusy === 'false';
          const observer = new MutationObserver(() => isBack() && (observer.disconnect(), stop()));
          observer.observe(state, { attributes: true });
        };
        let pressed: Event;
        addEventListener('keydown', (event) => (pressed = event), { once: true, capture: true });
        // A frame can come between the key and the input that it causes, so painting is awaited from the input.
        addEventListener(from, () => start(pressed), { once: true, capture: true });
      });
      return { time };
    },
    [until, from] as const,
  );
  await page.keyboard.press(key);
  const time = await probe.evaluate(({ time }) => time);
  // The handle would keep the window's elements, and through them a closed project, in the heap.
  await probe.dispose();
  // A quick typist's pause.
  await page.waitForTimeout(60);
  return time;
}

/** The time of each of 240 frames, while scrolling from the middle by five rows a frame. */
export function scrollFrames(rows: Locator) {
  return rows.evaluate(async (element) => {
    const frame = () => new Promise<number>(requestAnimationFrame);
    element.scrollTop = element.scrollHeight / 2;
    await frame();
    const times: number[] = [];
    for (let last = await frame(); times.length < 240;) {
      element.scrollTop += 120;
      const now = await frame();
      times.push(now - last);
      last = now;
    }
    return times;
  });
}

export async function heapBytes(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

/** Starts to record the longest time for which the page could not answer. The function that it gives reads that. */
export async function watchPauses(page: Page) {
  const pauses = await page.evaluateHandle(() => {
    const record = { longest: 0 };
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({ duration }) => (record.longest = Math.max(record.longest, duration))),
    ).observe({ type: 'longtask' });
    return record;
  });
  return () =>
    pauses.evaluate(async (record) => {
      await new Promise((resolve) => setTimeout(resolve, 50));
      const { longest } = record;
      record.longest = 0;
      return longest;
    });
}

export function printTable(headings: string[], rows: (string | number)[][]) {
  const line = (cells: (string | number)[]) =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0) : cell)).join(' | ')} |`;
  console.log(
    [line(headings), line(headings.map((_, index) => (index === 0 ? '---' : '--:'))), ...rows.map(line), ''].join('\n'),
  );
}

export const verdictOf = (figure: number, limit: number) => (figure <= limit ? 'met' : '**missed**');

export const checked = (page: Page) => page.locator('.status-bar [aria-busy=false]').waitFor();
