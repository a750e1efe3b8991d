import type { Page } from '@playwright/test';
import type { Studio } from '../support/studio';
import { heapBytes, percentile } from './probes';

export interface Cost {
  time: number;
  /** The most that the heap held meanwhile, the project and uncollected garbage included. */
  peak: number;
  /** The longest time for which the page could not answer. */
  pause: number;
}

export type Costs = Record<string, Cost>;

/** A selector, and a text that what it finds must hold. */
export type Sign = readonly [selector: string, text?: string];

const PATIENCE_MS = 300_000;

/** By the page's clock: from the last input of `start` to the frame that shows the first sign, and from there to each next. */
async function costs(page: Page, start: () => Promise<unknown>, ...signs: Sign[]) {
  await heapBytes(page);
  const probe = await page.evaluateHandle(
    ([signs, patience]) => {
      const found: Cost[] = [];
      const watch = new AbortController();
      let since = performance.now();
      let [lastFrame, peak, pause] = [since, 0, 0];
      for (const type of ['click', 'keydown', 'input'])
        addEventListener(type, ({ isTrusted, timeStamp }) => isTrusted && (since = timeStamp), {
          capture: true,
          signal: watch.signal,
        });
      const done = new Promise<Cost[]>((resolve, reject) => {
        const onFrame = () => {
          const now = performance.now();
          peak = Math.max(
            peak,
            (performance as unknown as { memory: { usedJSHeapSize: number } }).memory.usedJSHeapSize,
          );
          pause = Math.max(pause, now - lastFrame);
          lastFrame = now;
          const failure = document.querySelector('.toast.error');
          if (failure) return reject(new Error(failure.textContent));
          const [selector, text = ''] = signs[found.length]!;
          if (now - since > patience) return reject(new Error(`Never shown: ${selector} ${text}`));
          if ([...document.querySelectorAll(selector)].some(({ textContent }) => textContent.includes(text))) {
            found.push({ time: now - since, peak, pause });
            [since, peak, pause] = [now, 0, 0];
          }
          if (found.length < signs.length) return void requestAnimationFrame(onFrame);
          watch.abort();
          resolve(found);
        };
        requestAnimationFrame(onFrame);
      });
      return { done };
    },
    [signs, PATIENCE_MS] as const,
  );
  await start();
  return probe.evaluate(({ done }) => done).finally(() => probe.dispose());
}

export const cost = async (page: Page, start: () => Promise<unknown>, sign: Sign) =>
  (await costs(page, start, sign))[0]!;

export async function costOfChoosing(studio: Studio, button: string, file: string, ...signs: Sign[]) {
  const chooser = studio.page.waitForEvent('filechooser');
  await studio.button(button).click();
  const opened = await chooser;
  return costs(studio.page, () => opened.setFiles(file), ...signs);
}

export const totalOf = (...parts: Cost[]): Cost => ({
  time: parts.reduce((sum, { time }) => sum + time, 0),
  peak: Math.max(...parts.map(({ peak }) => peak)),
  pause: Math.max(...parts.map(({ pause }) => pause)),
});

/** Of two rounds that is the lower: another process only ever adds time. */
export function medianOf(rounds: Cost[]): Cost {
  const of = (key: keyof Cost) =>
    percentile(
      rounds.map((round) => round[key]),
      0.5,
    );
  return { time: of('time'), peak: of('peak'), pause: of('pause') };
}

export const summaryOf = (rounds: Costs[]): Costs =>
  Object.fromEntries(Object.keys(rounds[0]!).map((name) => [name, medianOf(rounds.map((round) => round[name]!))]));
