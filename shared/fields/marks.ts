import { deepEqual, own } from '../collections';
import type { Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isConstant, isExpression } from '../model/values';

/** VTScada's four field colours: green, blue, orange, and yellow for the last two. */
export type Mark = 'changed' | 'expression' | 'type-override' | 'override' | 'replaces-expression';

export const MARK_CUES: Record<Mark, string> = {
  changed: 'Changed',
  expression: 'Expression',
  'type-override': 'Overrides type',
  override: 'Overrides parent',
  'replaces-expression': 'Replaces expression',
};

/**
 * All that apply to a field. The first gives the colour. `opened` is the tag as the editor found it,
 * and `given` is the tag as its user-defined type gives it.
 */
export function marksOf(node: TagNode, key: string, opened: Tag, given?: Tag): Mark[] {
  const value = own(node.tag.params, key);
  const typeValue = own(given?.params, key);
  const marks: Mark[] = [];
  if (!deepEqual(value, own(opened.params, key))) marks.push('changed');
  if (isExpression(value)) marks.push('expression');
  if (isExpression(typeValue) && isConstant(value)) marks.push('replaces-expression');
  if (given ? !deepEqual(value, typeValue) : value !== undefined && node.tag.override) marks.push('type-override');
  if (value !== undefined && key === 'Area' && node.parent?.area) marks.push('override');
  return marks;
}
