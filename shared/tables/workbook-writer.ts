import { Refusal } from '../errors';
import { utf8 } from '../formats/encoding';
import type { Task } from '../task';
import { grouped } from '../text';
import { columnLetters, outputText, type OutputCell } from './table';
import { MAX_COLUMNS } from './workbook';
import { encoded } from './xml';
import { writeZip, type Part } from './zip';

/** Excel's own limit. */
export const MAX_CELL_LENGTH = 32_767;

export interface SheetContent {
  readonly name: string;
  /** The first row is the header. */
  readonly rows: readonly (readonly OutputCell[])[];
}

const ROWS_PER_PIECE = 200;
const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Number format 49 is Text, so that what is typed into a cell later stays text too. Style 2 is the bold header. */
const STYLES = `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs></styleSheet>`;

function* sheetXml(rows: SheetContent['rows'], indexOf: (text: string) => number): Generator<Uint8Array> {
  const [header = []] = rows;
  if (header.length > MAX_COLUMNS)
    throw new Refusal(`A sheet holds ${grouped(MAX_COLUMNS)} columns, and this needs ${grouped(header.length)}.`);
  const letters = header.map((_, column) => columnLetters(column));
  const sample = rows.slice(0, 200);
  const columns = header.map((_, column) => {
    const width = Math.min(50, 3 + Math.max(6, ...sample.map((row) => outputText(row[column]).length)));
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" style="1" customWidth="1"/>`;
  });
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield utf8(
    `${HEAD}<worksheet ${MAIN}><dimension ref="A1:${letters.at(-1)}${rows.length}"/><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${columns.join('')}</cols><sheetData>`,
  );
  for (let start = 0; start < rows.length; start += ROWS_PER_PIECE) {
    const lines = rows.slice(start, start + ROWS_PER_PIECE).map((row, offset) => {
      const line = start + offset + 1;
      const cells = row.map((cell, column) =>
        cell === ''
          ? ''
          : typeof cell === 'number'
            ? `<c r="${letters[column]}${line}" s="0"><v>${cell}</v></c>`
            : `<c r="${letters[column]}${line}" s="${line === 1 ? 2 : 1}" t="s"><v>${indexOf(outputText(cell))}</v></c>`,
      );
      return `<row r="${line}">${cells.join('')}</row>`;
    });
    yield utf8(lines.join(''));
  }
  yield utf8('</sheetData></worksheet>');
}

function* stringsXml(strings: ReadonlyMap<string, number>): Generator<Uint8Array> {
  let piece = `${HEAD}<sst ${MAIN} uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) {
    piece += `<si><t xml:space="preserve">${encoded(text)}</t></si>`;
    if (piece.length < 100_000) continue;
    yield utf8(piece);
    piece = '';
  }
  yield utf8(`${piece}</sst>`);
}

function relationshipsXml(targets: readonly (readonly [type: string, target: string])[]): string {
  const list = targets.map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join('')}</Relationships>`;
}

/** Text gets a text cell, so none can be a formula or lose a leading zero. */
export function writeWorkbook(sheets: readonly SheetContent[]): Task<Uint8Array> {
  const strings = new Map<string, number>();
  const indexOf = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const paths = sheets.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const targets = [
    ...paths.map((path) => ['worksheet', path] as const),
    ['styles', 'styles.xml'] as const,
    ['sharedStrings', 'sharedStrings.xml'] as const,
  ];
  const types = [['sheet.main', 'workbook.xml'], ...targets].map(
    ([type, path]) =>
      `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const names = sheets.map(
    ({ name }, index) => `<sheet name="${encoded(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const part = (name: string, xml: string): Part => [name, [utf8(HEAD + xml)]];
  return writeZip([
    part(
      '[Content_Types].xml',
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    ),
    part('_rels/.rels', relationshipsXml([['officeDocument', 'xl/workbook.xml']])),
    part(
      'xl/workbook.xml',
      `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${names.join('')}</sheets></workbook>`,
    ),
    part('xl/_rels/workbook.xml.rels', relationshipsXml(targets)),
    part('xl/styles.xml', STYLES),
    ...sheets.map(({ rows }, index): Part => [`xl/${paths[index]}`, sheetXml(rows, indexOf)]),
    // Last, because the sheets fill the table as they are written.
    ['xl/sharedStrings.xml', stringsXml(strings)],
  ]);
}
