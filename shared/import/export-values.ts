import type { TagDraft } from '../edits/tag-draft';
import { parseExpression, parseFlag } from '../fields/entries';
import { fromStoredText } from '../fields/stored-text';
import type { Value } from '../model/values';

/** The Export Info cell is the unique ID with its backslashes doubled, and sometimes a comma and more. */
export function idInExport(cell: string): string {
  return (cell.split(',', 1)[0] ?? '').trim().replaceAll('\\\\', '\\');
}

/** What a cell of VTScada's export stands for. Nothing is refused: what is not understood stays as its text. */
export function valueInExport({ fields, drafting }: TagDraft, key: string, text: string): Value {
  const field = fields.get(key);
  const flag = field?.kind === 'flag' && /^(true|false)$/i.test(text) ? parseFlag(text) : undefined;
  if (flag?.ok && flag.value !== undefined) return flag.value;
  const ref = field?.kind === 'tag' || field?.kind === 'source' ? drafting.names.idOf(text) : undefined;
  if (ref !== undefined) return { ref };
  // The mark of an expression is not known. Brackets show one, except where the field holds text.
  const holdsText =
    !field || field.kind === 'suggest' || field.kind === 'list' || (field.kind === 'edit' && field.type === 'text');
  const isExpression = field?.kind === 'expression' || (!holdsText && text.includes('[') && parseExpression(text).ok);
  return isExpression ? { expr: text } : fromStoredText(field, text);
}
