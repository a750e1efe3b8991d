import type { TagDraft } from '../edits/tag-draft';
import { parseFlag } from '../fields/entries';
import type { Notices } from '../formats/notices';
import type { Project } from '../model/project';
import { PLACEHOLDER_TYPE } from '../model/records';
import { isBlank, rowText, tableLabel, textOf, type Cell, type TableRow } from '../tables/table';
import { requireTagCount } from '../limits';
import { forEach, type Task } from '../task';
import { quoted } from '../text';
import type { DecimalMark } from './decimals';
import { idInExport } from './export-values';
import { anyList, ownExport, vtscadaExport } from './formats';
import type { Dialect } from './formats/list-format';
import type { Target } from './headings';
import type { IncomingTag, Warn } from './incoming';
import { NO_HEADER, columnFor, type Layout } from './layout';
import { RowFiller } from './row-filler';
import { typeWords, type TypeWord } from './type-words';

export interface TableReading {
  readonly decimalMark: DecimalMark;
  readonly emptyClears: boolean;
}

/** A line of dashes, or a last row of sums. */
function isFurniture({ cells }: TableRow, name: string, isLast: boolean): boolean {
  const hasWords = (cell: Cell | undefined): boolean => /[\p{L}\p{N}]/u.test(textOf(cell));
  if (isLast && /^(grand )?(totals?|sum):?$/i.test(name))
    return (
      cells.some((cell) => /\d/.test(textOf(cell))) && cells.filter((cell) => /\p{L}/u.test(textOf(cell))).length === 1
    );
  return name.length > 2 && !hasWords(name) && !cells.some(hasWords);
}

/** The tags of one table. A row that cannot be one is reported. */
export function* tableTags(
  project: Project,
  fileName: string,
  layout: Layout,
  { decimalMark, emptyClears }: TableReading,
  notices: Notices,
): Task<IncomingTag[]> {
  const { table, format, header, body } = layout;
  const file = tableLabel(fileName, table);
  const filler = new RowFiller(layout, decimalMark, emptyClears);
  const dialect: Dialect = format.open?.(body, { file, notices, cellsOf: filler.cellsOf }) ?? { rows: body };
  const roles = (['@name', '@parent', '@type', '@id', '@enabled'] satisfies Target[]).map(
    (it) => columnFor(layout, it)?.index ?? -1,
  );
  const [nameAt = -1, , typeAt = -1, idAt = -1] = roles;
  const lookUp = typeWords(project);
  const isExport = format === vtscadaExport;
  // A type that Tagwright does not know is no slip where a row that has an ID has it.
  const typesWithIds = new Set(
    format === ownExport ? body.flatMap(({ cells }) => (isBlank(cells[idAt]) ? [] : [filler.text(cells[typeAt])])) : [],
  );
  const wordFor = (text: string, id: string): TypeWord | undefined => {
    const word = lookUp(text);
    // AnalogInput is a type of VTScada's on an exported row, and a data type on any other.
    const isForeign = word ? word.dataType && /^[A-Z]\w+(In|Out)put$/.test(text) && id !== '' : text !== '';
    return isForeign && typesWithIds.has(text) ? { type: text } : word;
  };
  const split = (name: string): string[] =>
    (format.separator === null ? [name] : name.split(format.separator))
      .map((part) => (idAt < 0 ? part.trim().normalize() : part.trim()))
      .filter(Boolean);

  const read = (row: TableRow): IncomingTag | string => {
    const { cells, line, damage } = row;
    if (damage) return damage;
    if (table.delimiter && cells.length > header.cells.length && !cells.slice(header.cells.length).every(isBlank))
      return `It has more cells than the header. A text with ${quoted(table.delimiter)} in it needs quotes.`;
    const fault = roles.map((at) => cells[at]).find((cell) => typeof cell === 'object');
    if (fault) return `A cell that says which tag it is holds ${textOf(fault)}.`;
    const [name = '', parent = '', typeText = '', id = '', enabledText = ''] = roles.map((at) =>
      filler.text(cells[at]),
    );
    const isOverride = isExport && name.startsWith('*');
    const names = split(isOverride ? name.slice(1) : name);
    if (names.length === 0) return 'It has no name.';
    const word = isExport ? { type: table.name } : wordFor(typeText, id);
    if (!word && typeText !== '') return `${quoted(typeText)} is not a tag type or a data type.`;
    const enabled = enabledText === '' ? undefined : parseFlag(enabledText);
    if (enabled && !enabled.ok) return `Enabled: ${enabled.reason}`;
    return {
      file,
      line,
      path: parent === '' ? names : [...split(parent), ...names],
      id: (isExport ? idInExport(id) : id) || undefined,
      type: word?.type,
      disabled: enabled && !enabled.value,
      override: isOverride || undefined,
      isFolder: word?.type === PLACEHOLDER_TYPE,
      text: () => rowText(row),
      fill(draft: TagDraft, warn: Warn) {
        filler.fill(draft, row, word, warn);
        dialect.finish?.(draft, filler.cellsOf(row), warn);
      },
    };
  };

  for (const { heading, note } of layout.columns)
    if (note)
      notices.warning(
        { file, line: header.line === NO_HEADER ? undefined : header.line },
        `The column ${quoted(heading)}: ${note}`,
      );
  requireTagCount(dialect.rows.length, file);
  const tags: IncomingTag[] = [];
  yield* forEach(dialect.rows, (row) => {
    const place = (): Parameters<Notices['error']>[0] => ({ file, line: row.line, text: rowText(row) });
    if (row.cells[nameAt] === header.cells[nameAt] && rowText(row) === rowText(header))
      return notices.warning(place(), 'This row repeats the header, and was passed over.');
    const name = filler.text(row.cells[nameAt]);
    if (format === anyList && isFurniture(row, name, row === body.at(-1)))
      return notices.warning(
        place(),
        `${quoted(name)} looks like a divider or a total and not a tag, so it was passed over.`,
      );
    const tag = read(row);
    if (typeof tag !== 'string') tags.push(tag);
    else notices.error(place(), `${name === '' || row.damage ? 'This row' : quoted(name)} was left out. ${tag}`);
  });
  return tags;
}
