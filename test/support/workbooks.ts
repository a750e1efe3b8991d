import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';

/** `xml` is a cell's attributes and content, for what a plain value cannot say. */
export type TestCell = string | number | undefined | { xml: string };

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;

/** A workbook written without the product's code. A sheet whose name begins with _ is hidden. Styles: 1 is 00000, 2 a date, 3 scientific. */
export function workbookOf(sheets: Record<string, TestCell[][]>, extraParts: Record<string, string> = {}) {
  const strings = new Map<string, number>();
  const cellXml = (cell: TestCell, reference: string) => {
    if (cell === undefined) return '';
    if (typeof cell === 'object') return `<c r="${reference}" ${cell.xml}</c>`;
    if (typeof cell === 'number') return `<c r="${reference}"><v>${cell}</v></c>`;
    if (!strings.has(cell)) strings.set(cell, strings.size);
    return `<c r="${reference}" t="s"><v>${strings.get(cell)}</v></c>`;
  };
  const rowXml = (row: TestCell[], index: number) =>
    `<row r="${index + 1}">${row.map((cell, at) => cellXml(cell, `${String.fromCharCode(65 + at)}${index + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const targets = [
    ...names.map((_, at) => ['worksheet', `worksheets/sheet${at}.xml`]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ];
  const relations = (list: string[][]) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.map(([type, to], at) => `<Relationship Id="r${at}" Type="${RELATION}/${type}" Target="${to}"/>`).join('')}</Relationships>`;
  const parts: Record<string, string> = {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${[['sheet.main', 'workbook.xml'], ...targets].map(([type, to]) => `<Override PartName="/xl/${to}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`).join('')}</Types>`,
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"${name.startsWith('_') ? ' state="hidden"' : ''}/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(targets),
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="11"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet ${MAIN}><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
    ...extraParts,
  };
  parts['xl/sharedStrings.xml'] =
    `<sst ${MAIN}>${[...strings.keys()].map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`).join('')}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

export const EXPORT_INFO = 'Export Info - leave blank for new records';

/** An export in the layout that is known of VTScada's, with a title row, a hidden sheet and a part of its own. */
export function vtscadaExport() {
  const _ = undefined;
  return workbookOf(
    {
      _Version: [
        ['Application', 'Revision'],
        ['Intake', 42],
      ],
      ContextTag: [
        [EXPORT_INFO, 'Name', 'Area', 'Description', 'AuditName', 'Original Shortname'],
        ['=site@0001,7', 'Intake', 'North', 'Raw water intake', 'Intake', 'Intake'],
      ],
      IO: [
        ['I/O tags'],
        [
          EXPORT_INFO,
          'Name',
          'Description',
          'ReadAddress',
          'Scaled Max',
          'OPCPublish',
          'DataType',
          'EngUnit',
          'I/O Device',
          'AuditName',
          'Original Shortname',
        ],
        [
          '=site@0001\\\\+level0001',
          'Intake\\Level',
          'Wet well level',
          '00017',
          100,
          1,
          'Analog',
          'm',
          _,
          'Intake\\Level',
          'Level',
        ],
        [
          '=site@0001\\\\-flow00001,3',
          '*Intake\\Flow',
          'Intake flow',
          '1E3',
          { xml: '><f>50*2</f><v>100</v>' },
          _,
          _,
          'L/s',
          _,
          'Intake\\Flow',
          'Flow',
        ],
        ['=site@0001\\\\spare00001', 'Intake\\Spare', _, '40009', _, _, _, _, _, 'Intake\\Spare', 'Spare'],
      ],
      PumpStatus: [
        [EXPORT_INFO, 'Name', 'Bit0Address', 'AuditName', 'Original Shortname'],
        ['lib0000001\\\\pump000001', 'Library\\Pump', '10001', 'Library\\Pump', 'Pump'],
      ],
    },
    { 'customXml/item1.xml': '<kept>as it is</kept>' },
  );
}

const isInstalled = () => spawnSync('soffice', ['--version']).status === 0;

/** Installs it where that needs no password. Tests that use it are skipped elsewhere. */
export function hasLibreOffice() {
  if (isInstalled()) return true;
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  try {
    execSync(
      'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends libreoffice-calc',
      { stdio: 'ignore' },
    );
  } catch {
    console.warn('LibreOffice Calc could not be installed.');
  }
  return isInstalled();
}

/** Gives the path of the converted file. */
export function throughLibreOffice(file: string, format: string, folder: string, ...options: string[]) {
  const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, 'profile')).href}`;
  execFileSync(
    'soffice',
    [profile, '--headless', ...options, '--convert-to', format, '--outdir', path.join(folder, 'out'), file],
    { stdio: 'ignore' },
  );
  return path.join(folder, 'out', `${path.parse(file).name}.${format.split(':')[0]}`);
}
