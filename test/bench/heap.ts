import type { Studio } from '../support/studio';
import { savedEdits } from './interaction';
import { checked, heapBytes } from './probes';

/** The store may be folding its journal in the background, with a second copy of the project as text. */
const COMPACTION_MS = 6000;

/** The heap of one page: with the project just opened, after 1,000 edits, and after ten switches to the sample and back. */
export async function heapLevels(studio: Studio, name: string) {
  const { page } = studio;
  const level = async () => {
    await studio.saved();
    await checked(page);
    await page.waitForTimeout(COMPACTION_MS);
    return heapBytes(page);
  };
  const select = () => studio.find('Station 77\\Pump 3\\Speed');
  const switchTo = async (project: string) => {
    await studio.button('Close project').click();
    await studio.button(`Open ${project}`).click();
    await checked(page);
  };
  await page.reload();
  await checked(page);
  await select();
  const opened = await level();
  await savedEdits(studio, 'Description', 1000);
  const edited = await level();
  for (let round = 0; round < 10; round++) {
    await switchTo(round === 0 ? 'sample plant' : 'Sample plant');
    await switchTo(name);
  }
  await select();
  return { opened, edited, switched: await level() };
}
