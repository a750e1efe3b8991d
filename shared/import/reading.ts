import { InputError } from '../errors';
import { Notices } from '../formats/notices';
import type { Project } from '../model/project';
import { tableLabel } from '../tables/table';
import type { Task } from '../task';
import { counted, fold, quoted } from '../text';
import { findDecimalMark, type DecimalMark } from './decimals';
import { anyList, ownExport, vtscadaExport } from './formats';
import { keyOf } from './headings';
import { ignitionList } from './ignition/list';
import type { IncomingList, IncomingTag } from './incoming';
import { NO_HEADER, columnFor, findHeader, layOut, type Layout, type Mapping } from './layout';
import type { ListFile, TextChoices } from './list-file';
import { isNumeric } from '../fields/edit';
import { tableTags } from './table-tags';

export interface ReadingChoices extends TextChoices {
  readonly decimalMark?: DecimalMark;
  /** By default, those that look like tag lists. */
  readonly sheets?: readonly string[];
  readonly headerLine?: number;
  readonly mapping?: Mapping;
  /** Whether an empty cell clears a value. By default it does only in a file that came from a project. */
  readonly emptyClears?: boolean;
}

/** Something that the file does not settle, and that must be answered before it can be read. */
export class Doubt extends InputError {
  constructor(
    readonly about: 'delimiter' | 'decimalMark' | 'nameColumn' | 'dateOrder' | 'seriesTag' | 'seriesTimes',
    file: string,
    cause: string,
    line?: number,
  ) {
    super(file, cause, line);
  }
}

export function decimalDoubt(file: string, { text, line }: { text: string; line: number }): Doubt {
  const [whole, part] = text.split(/[.,]/);
  return new Doubt(
    'decimalMark',
    file,
    `${quoted(text)} could be ${Number(`${whole}.${part}`)} or ${whole}${part}, and the other numbers do not settle which.`,
    line,
  );
}

/** How a file will be read. */
export interface Reading {
  readonly file: ListFile;
  readonly formatLabel: string;
  readonly layouts: readonly (Layout & { readonly decimalMark: DecimalMark })[];
  readonly doubts: readonly Doubt[];
  /** It came from a project or from VTScada, so its names are full ones. */
  readonly hasIds: boolean;
  readonly emptyClears: boolean;
}

const givesIds = ({ format }: Layout): boolean => format === ownExport || format === vtscadaExport;

/** A cover sheet or a table of constants may have a Name too, so only the surest kind of sheet is taken. */
function likelySheets(layouts: readonly Layout[]): Layout[] {
  const sureness = (layout: Layout): number => {
    if (layout.format === vtscadaExport) return 5;
    if (layout.table.hidden) return 0;
    if (layout.format !== anyList) return 4;
    return !columnFor(layout, '@name') ? 1 : (findHeader(layout.table)?.score ?? 0) > 2 ? 3 : 2;
  };
  const best = Math.max(...layouts.map(sureness));
  return layouts.filter((layout) => sureness(layout) === best).slice(0, best > 1 ? undefined : 1);
}

export function describeDelimiter(delimiter: string): string {
  return { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'vertical bar' }[delimiter] ?? quoted(delimiter);
}

export function understand(project: Project, file: ListFile, choices: ReadingChoices = {}): Reading {
  if (file.ignition)
    return { file, formatLabel: 'Ignition tag JSON', layouts: [], doubts: [], hasIds: false, emptyClears: false };
  const { sheets, mapping, headerLine } = choices;
  const unknown = sheets?.find((name) => !file.tables.some((table) => fold(table.name) === fold(name)));
  if (unknown !== undefined) throw new InputError(file.name, `it has no sheet named ${quoted(unknown)}.`);
  const tables = file.tables.filter(({ name }) => !sheets || sheets.map(fold).includes(fold(name)));
  const all = tables.flatMap((table) => layOut(project, table, mapping, headerLine) ?? []);
  if (all.length === 0) throw new InputError(file.name, 'there are no rows to read.');
  const doubts: Doubt[] = [];
  if (file.rivalDelimiters) {
    const rivals = file.rivalDelimiters.map(describeDelimiter).join(' or a ');
    doubts.push(new Doubt('delimiter', file.name, `its cells could be separated by a ${rivals}.`));
  }
  const layouts = (sheets ? all : likelySheets(all)).map((layout) => {
    const { table, header, body, columns, fields } = layout;
    const label = tableLabel(file.name, table);
    const headings = columns
      .map(({ heading }) => heading)
      .filter(Boolean)
      .slice(0, 12)
      .map(quoted)
      .join(', ');
    if (!columnFor(layout, '@name'))
      doubts.push(
        header.line === NO_HEADER
          ? new Doubt('nameColumn', label, 'it has no headings to say which column holds the names.')
          : new Doubt(
              'nameColumn',
              label,
              `no column is headed Name or Tag. The headings are ${headings}.`,
              header.line,
            ),
      );
    const numeric = columns.filter(
      ({ target }) => target.startsWith('field:') && isNumeric(fields.find(({ key }) => key === keyOf(target))),
    );
    const { mark, doubt } = findDecimalMark(
      body,
      numeric.map(({ index }) => index),
      table.delimiter === ';' && !givesIds(layout),
    );
    if (doubt && !choices.decimalMark && layout.format !== vtscadaExport) doubts.push(decimalDoubt(label, doubt));
    return { ...layout, decimalMark: choices.decimalMark ?? mark };
  });
  const formatLabel = [...new Set(layouts.map(({ format }) => format.label))].join(', ');
  const hasIds = layouts.every(givesIds);
  return { file, formatLabel, layouts, doubts, hasIds, emptyClears: choices.emptyClears ?? hasIds };
}

/** The tags that a file describes. It refuses while a doubt stands. */
export function* incomingList(
  project: Project,
  { file, layouts, doubts, hasIds, emptyClears }: Reading,
): Task<IncomingList> {
  if (doubts[0]) throw doubts[0];
  const notices = new Notices();
  for (const notice of file.notices ?? []) notices.keep(notice);
  if (file.encoding) notices.warning({ file: file.name, line: file.encoding.line }, file.encoding.message);
  if (file.ignition) return yield* ignitionList(project, file.name, file.ignition, notices);
  const tags: IncomingTag[][] = [];
  for (const layout of layouts)
    tags.push(yield* tableTags(project, file.name, layout, { ...layout, emptyClears }, notices));
  const isVerbatim = layouts.every(({ format }) => format === vtscadaExport);
  for (const table of file.tables) {
    const isRead = layouts.some((layout) => layout.table === table);
    if (!isRead && table.rows.length > 0 && !(isVerbatim && table.hidden))
      notices.warning(
        { file: tableLabel(file.name, table) },
        `This sheet of ${counted(table.rows.length, 'row')} was not read as tags.`,
      );
  }
  return { tags: tags.flat(), notices, isVerbatim, hasIds };
}
