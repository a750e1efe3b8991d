import { writeTree } from '../support/files';
import { expect, test } from '../support/studio';
import { hasLibreOffice, throughLibreOffice, workbookOf } from '../support/workbooks';
import { cost, costOfChoosing, medianOf, totalOf, type Cost } from './costs';
import { elapsed, percentile, printTable, verdictOf, watchPauses } from './probes';

const ROWS = 100_000;
const HEADINGS =
  'Tag,Type,Description,Area,Address,Units,Raw Min,Raw Max,Range Min,Range Max,Low Alarm,High Alarm,Equipment Type,Scan Interval,Drawing,Panel,Slot,Channel,Cable,Supplier'.split(
    ',',
  );

function ioList() {
  const rows = Array.from({ length: ROWS }, (_, at) => {
    const [station, pump, point] = [Math.floor(at / 100) + 1, (Math.floor(at / 10) % 10) + 1, (at % 10) + 1];
    const name = `Station ${station}\\Pump ${pump}\\Point ${point}`;
    return [
      name,
      'AI',
      `Station ${station} pump ${pump} point ${point}`,
      `Zone ${station % 40}`,
      String(at).padStart(6, '0'),
      'kPa',
      0,
      4095,
      0,
      100 + point / 2,
      5,
      95,
      'Pump',
      1,
      `PID-${station}`,
      `CP-${station}`,
      pump,
      point,
      `C-${at}`,
      'With assembly',
    ];
  });
  return workbookOf({ Points: [HEADINGS, ...rows] });
}

test('a workbook of 100,000 rows and 20 columns', async ({ studio }, testInfo) => {
  test.skip(!hasLibreOffice(), 'LibreOffice Calc is the baseline');
  const { page, dialog } = studio;
  page.setDefaultTimeout(120_000);
  const folder = writeTree(testInfo.outputPath('files'), {
    'list.xlsx': ioList(),
    'small.xlsx': workbookOf({ A: [['Name']] }),
  });
  const file = `${folder}/list.xlsx`;
  // Its first start makes a profile, which is not part of converting.
  throughLibreOffice(`${folder}/small.xlsx`, 'csv', folder);
  await studio.openSample();

  await studio.choose('Import tags', file);
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', /0\.[1-9]/);
  const cancel = await elapsed(() =>
    studio
      .button('Cancel (Esc)')
      .click()
      .then(() => page.getByRole('progressbar').waitFor({ state: 'detached' })),
  );
  await expect(dialog).toBeHidden();

  const [ours, theirs]: [Cost[], number[]] = [[], []];
  for (let round = 0; round < 3; round++) {
    if (round > 0) await studio.button('Cancel').click();
    theirs.push(await elapsed(async () => throughLibreOffice(file, 'csv', folder)));
    const [reading] = await costOfChoosing(studio, 'Import tags', file, ['.modal [type=submit]:enabled', 'Preview']);
    const planning = await cost(page, () => studio.button('Preview').click(), ['.modal', '111,000 added']);
    ours.push(totalOf(reading!, planning));
  }
  const preview = medianOf(ours).time;
  const pause = Math.max(...ours.map((it) => it.pause));
  const longestPause = await watchPauses(page);
  const applied = await elapsed(() =>
    studio
      .submit()
      .then(() => dialog.waitFor({ state: 'hidden' }))
      .then(studio.saved),
  );
  const baseline = percentile(theirs, 0.5);
  printTable(
    ['A workbook of 100,000 rows and 20 columns', 'Measured', 'Limit', 'Verdict'],
    [
      ['To its preview, against LibreOffice to CSV (ms)', preview, baseline, verdictOf(preview, baseline)],
      ['Longest pause of the window meanwhile (ms)', pause, '', ''],
      ['Cancel, from the click (ms)', cancel, '', ''],
      ['Import, until saved (ms)', applied, '', ''],
      ['Longest pause of the window meanwhile (ms)', await longestPause(), '', ''],
    ],
  );
});
