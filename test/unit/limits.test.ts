import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';
import { workbookOf } from '../support/workbooks';
import { utf8Lines } from '../../shared/formats/encoding';
import { finish } from '../../shared/task';

const HEADER = '{"format":"tagwright","version":1}\n';

/** A small workbook whose directory says that its first part unpacks to 2 GB. */
function swollenWorkbook() {
  const bytes = Buffer.from(workbookOf({ A: [['Name'], ['Level']] }));
  bytes.writeUInt32LE(2 ** 31, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

const FILES: Record<string, () => string | Buffer> = {
  'huge.csv': () => 'Name\n',
  'swollen.xlsx': () => swollenWorkbook(),
  'deep.json': () => `{"tags":${'['.repeat(1_000_000)}`,
  'empty.tagwright': () => `${HEADER}{"end":true}\n`,
  'many.csv': () => `Name\n${Array.from({ length: 1_000_001 }, (_, n) => `T${n}`).join('\n')}`,
  'many.tagwright': () =>
    `${HEADER}${Array.from({ length: 1_000_001 }, (_, n) => `{"tag":{"id":"${n}","parent":"","name":"T${n}","type":"IO","params":{}}}\n`).join('')}{"end":true}\n`,
};

test.each([
  ['a file over 512 MB', ['list', 'huge.csv'], /huge\.csv.*512 MB/],
  ['a workbook that unpacks to over 1 GB', ['list', 'swollen.xlsx'], /swollen\.xlsx.*1 GB/],
  ['deep JSON', ['list', 'deep.json'], /deep\.json.*300/],
  ['a list of over 1,000,000 tags', ['list', 'many.csv'], /many\.csv.*1,000,000/],
  ['a project of over 1,000,000 tags', ['list', 'many.tagwright'], /many\.tagwright.*1,000,000/],
  ['a deep expression', ['eval', '('.repeat(60_000)], /300/],
  ['a long expression', ['eval', `${'1+'.repeat(33_000)}1`], /65,535/],
  ['a deep query', ['query', 'empty.tagwright', `SELECT Name FROM Parms_AllTypes WHERE ${'('.repeat(30_000)}`], /300/],
])(
  '%s is refused, by its limit, in a heap of 512 MB',
  (_, args, message) => {
    const file = args[1]!;
    const folder = writeTree(scratchFolder(), file in FILES ? { [file]: FILES[file]!() } : {});
    if (file === 'huge.csv') truncateSync(path.join(folder, file), 513 * 2 ** 20);
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--max-old-space-size=512', path.join(ROOT, 'dist/cli.cjs'), ...args],
      { cwd: folder, encoding: 'utf8' },
    );
    expect(stderr.slice(0, 500)).toMatch(message);
    expect([1, 2]).toContain(status);
  },
  60_000,
);

test('a file that could not be opened again is not written', () => {
  const lines = new Array<string>(8200).fill('x'.repeat(2 ** 16));
  expect(() => finish(utf8Lines('The project file', lines, lines.length))).toThrow(/^The project file .* 512 MB/);
}, 60_000);
