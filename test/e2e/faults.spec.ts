import fc from 'fast-check';
import { writeTree } from '../support/files';
import { SEEDED, at, openFile } from '../support/projects';
import { expect, test, type Studio } from '../support/studio';

const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 3);
const ROWS = 1500;
/** Long enough that importing it makes the store fold its journal into the snapshot. */
const LIST = `Name,Description\n${Array.from({ length: ROWS }, (_, n) => `Imported\\Point ${n},${'long '.repeat(300)}${n}`).join('\n')}`;
const LEVEL = 'Water\\Treatment Plant\\Clearwell Level';

/** Gives a function that ends every process of the browser that this test started, with no warning. */
async function killer({ page }: Studio) {
  const devtools = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  return async (afterMs: number) => {
    await new Promise((resolve) => setTimeout(resolve, afterMs));
    const closed = page.context().waitForEvent('close');
    // The browser itself and its storage service come first, so that neither can tidy up.
    for (const { id } of processInfo.toSorted(
      (a, b) => Number(a.type === 'renderer') - Number(b.type === 'renderer'),
    )) {
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // It went with its parent.
      }
    }
    await closed;
  };
}

const shares = fc.sample(fc.noBias(fc.nat(1000)), { ...SEEDED, numRuns: ROUNDS }).map((it) => it / 1000);

for (const [round, share] of shares.entries()) {
  const moment = (['editing', 'importing', 'compacting'] as const)[round % 3];
  test(`round ${round + 1}: killed while ${moment}, it has all that was shown as saved and nothing half done`, async ({
    browsers,
  }, testInfo) => {
    const studio = await browsers.start();
    await studio.openSample();
    const kill = await killer(studio);
    let shownAsSaved = 0;
    if (moment === 'editing') {
      await studio.find('Clearwell Level');
      const editing = async () => {
        for (;;) {
          await studio.enter('Help search key', String(shownAsSaved + 1));
          await studio.page.getByRole('status', { name: 'Save state' }).filter({ hasText: 'Saved' }).waitFor();
          shownAsSaved++;
        }
      };
      await Promise.all([
        editing().catch(() => undefined),
        expect
          .poll(() => shownAsSaved)
          .toBeGreaterThan(0)
          .then(() => kill(share * 700)),
      ]);
    } else {
      await studio.choose('Import tags', `${writeTree(testInfo.outputPath('files'), { 'list.csv': LIST })}/list.csv`);
      await studio.button('Preview').click();
      await studio.dialog.getByText('1,501 added').waitFor();
      const importing = async () => {
        await studio.submit();
        await studio.dialog.waitFor({ state: 'hidden' });
        await studio.page.getByRole('status', { name: 'Save state' }).filter({ hasText: 'Saved' }).waitFor();
        shownAsSaved = 1;
      };
      if (moment === 'importing') await Promise.all([importing().catch(() => undefined), kill(share * 900)]);
      else await importing().then(() => kill(share * 200));
    }

    const reopened = await browsers.start();
    await reopened.button('Open Sample plant').click();
    const project = openFile('a.tagwright', await reopened.projectFile());
    const done =
      moment === 'editing'
        ? Number(at(project, LEVEL).tag.params.HelpKey ?? 0)
        : (project.tree.size - 315) / (ROWS + 1);
    expect([shownAsSaved, shownAsSaved + 1]).toContain(done);
    // Each change has its entry in the log, so a count that differs would show one half applied.
    expect([project.log.size, project.notices.size]).toEqual([done, 0]);
    console.log(`${moment}: ${shownAsSaved} shown as saved, ${done} found`);
  });
}
