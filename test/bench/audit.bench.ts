import { Checker } from '../../shared/checks/checker';
import { Comparison } from '../../shared/compare/comparison';
import { diff } from '../../shared/compare/diff';
import { withParameter } from '../../shared/edits/parameters';
import { tagEdit } from '../../shared/model/change';
import { finish } from '../../shared/task';
import { writeTree } from '../support/files';
import { expect, test } from '../support/studio';
import { plantFile, plantProject } from './plant';
import { checked, inTurns, percentile, printTable, timeKey, timed, verdictOf, watchPauses } from './probes';

function wholeProjectWork(size: number) {
  const [project, other] = [plantProject(size), plantProject(size)];
  const tags = other.tree.tags().filter((_, index) => index % 100 === 7);
  other.apply({ label: 'Edit', edits: tags.map((tag) => tagEdit(tag, withParameter(tag, 'Units', 'bar'))) });
  return {
    check: () => finish(new Checker(project).run()),
    compare: () =>
      expect(finish(Comparison.of(project, finish(diff(project, other)))).differences).toHaveLength(size / 100),
  };
}

test('checks and comparison', async ({ studio }, testInfo) => {
  const { page } = studio;
  page.setDefaultTimeout(120_000);
  await studio.openFile(
    `${writeTree(testInfo.outputPath('files'), { 'plant.tagwright': plantFile(250_000) })}/plant.tagwright`,
  );
  await checked(page);
  await page.getByRole('button', { name: /^Problems/ }).click();
  await studio.find('Station 77\\Pump 3\\Flow');
  await studio.tab('Scaling');
  const follows: number[] = [];
  for (let round = 0; round < 20; round++) {
    await studio.field('Scaled maximum').fill(round % 2 ? '100' : '0');
    follows.push(await timeKey(page, 'Enter', 'checked'));
    await expect(page.locator('[data-rule=empty-range]')).toHaveCount(round % 2 ? 0 : 1);
  }
  await studio.button('Rules').click();
  const longestPause = await watchPauses(page);
  await page.getByLabel('An I/O tag whose name is not ISA-5.1').waitFor();
  await page.getByLabel('An output with no safe state').selectOption({ label: 'warning' });
  await page.getByText(/^22,\d+ warnings/).waitFor();
  await checked(page);
  const pause = await longestPause();
  await page.close();

  const sizes = [wholeProjectWork(25_000), wholeProjectWork(250_000)];
  const scaling = async (title: string, what: 'check' | 'compare') => {
    const rounds = await inTurns(sizes, 5, (work) => timed<unknown>(work[what]).time);
    const [small, large] = rounds.map((times) => percentile(times, 0.5)) as [number, number];
    return [`${title}, against 12 times that at 25,000 (ms)`, large, small * 12, verdictOf(large, small * 12)];
  };
  const follow = percentile(follows, 0.95);
  printTable(
    ['Checks and comparison at 250,000 tags', 'Measured', 'Limit', 'Verdict'],
    [
      ['Problems follow an edit, 95th percentile (ms)', follow, 100, verdictOf(follow, 100)],
      ['Longest pause of the window in a full check (ms)', pause, 100, verdictOf(pause, 100)],
      await scaling('Full check', 'check'),
      await scaling('Comparison', 'compare'),
    ],
  );
});
