import { getOrAdd } from '../../collections';
import { rowText, type TableRow } from '../../tables/table';
import { counted, fold } from '../../text';
import type { CellReader, ListFormat } from './list-format';

const ESCAPES: Record<string, string> = { $: '$', "'": "'", Q: '"', N: '\n', L: '\n', P: '\n', R: '', T: '\t' };

/** Logix writes $N for a new line, and $ with four hexadecimal digits for any other character. */
function unescaped(text: string): string {
  return text.replace(/\$(?:([$'QNLPRT])|([\dA-F]{4}|[\dA-F]{2}))/gi, (_, letter?: string, code?: string) =>
    letter ? (ESCAPES[letter.toUpperCase()] ?? '') : String.fromCharCode(parseInt(code ?? '', 16)),
  );
}

const ownerOf = (cell: CellReader): string => fold(`${cell('scope')}\\${cell('name')}`);

export const rockwell: ListFormat = {
  id: 'rockwell',
  label: 'Rockwell Logix CSV',
  signature: ['type', 'scope', 'name', 'datatype', 'specifier'],
  targets: {
    type: '@ignore',
    scope: '@parent',
    name: '@name',
    description: 'field:Description',
    datatype: 'field:DataType',
  },
  separator: null,
  isStructure: () => true,
  convert: (key, text) => (key === 'Description' ? unescaped(text).trim() : text),
  open(all, { file, notices, cellsOf }) {
    const kindOf = (row: TableRow): string => cellsOf(row)('type').toUpperCase();
    const rows = all.filter((row) => row.damage || ['TAG', 'ALIAS'].includes(kindOf(row)));
    const owners = new Set(rows.map((row) => ownerOf(cellsOf(row))));
    const comments = new Map<string, string[]>();
    const logic: TableRow[] = [];
    for (const row of all) {
      const [kind, cell] = [kindOf(row), cellsOf(row)];
      if (row.damage || ['TAG', 'ALIAS', 'TYPE', 'REMARK'].includes(kind)) continue;
      if (kind === 'RCOMMENT' || kind === 'TEXTBOX') logic.push(row);
      else if (kind === 'COMMENT' && owners.has(ownerOf(cell)))
        getOrAdd(comments, ownerOf(cell), () => []).push(
          `${cell('specifier')}: ${unescaped(cell('description')).replace(/\s*\n\s*/g, ' ')}`.trim(),
        );
      else if (kind === 'COMMENT')
        notices.warning(
          { file, line: row.line, text: rowText(row) },
          'This comment is on a tag that the file does not have.',
        );
      else notices.error({ file, line: row.line, text: rowText(row) }, 'This row is not a TAG, an ALIAS or a comment.');
    }
    if (logic[0])
      notices.warning(
        { file, line: logic[0].line },
        `Left out, as they describe logic and not tags: ${counted(logic.length, 'rung comment')}.`,
      );
    return {
      rows,
      finish(draft, cell) {
        // A Logix tag's address is its name.
        const address = cell('scope') === '' ? cell('name') : `Program:${cell('scope')}.${cell('name')}`;
        if (draft.fields.has('ReadAddress')) draft.set('ReadAddress', address);
        const onParts = comments.get(ownerOf(cell));
        if (onParts) draft.set('Comments', onParts.toSorted().join('\n'));
      },
    };
  },
};
