import { deepEqual, own, withEntry } from '../collections';
import { Refusal } from '../errors';
import { propertyNameError } from '../fields/properties';
import { makeChange, tagEdit, type Change } from '../model/change';
import type { Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isList, rowsOf, type Row, type Scalar, type Value } from '../model/values';
import { fieldsOf } from '../tag-types';
import { quoted } from '../text';
import { requireEditable } from './tags';

export function withPhrase(tag: Tag, key: string, phrase: string | undefined): Tag {
  const phrases = withEntry(tag.phrases, key, phrase);
  return { ...tag, phrases: Object.keys(phrases).length > 0 ? phrases : undefined };
}

/** Undefined, or an empty list, clears the parameter. */
export function withParameter(tag: Tag, key: string, value: Value | undefined): Tag {
  const stored = isList(value) && value.length === 0 ? undefined : value;
  if (deepEqual(stored, own(tag.params, key))) return tag;
  const edited = { ...tag, params: withEntry(tag.params, key, stored) };
  if (own(tag.phrases, key) === undefined) return edited;
  // New words are a new phrase, as in VTScada: other tags may share the old one.
  const staysTranslatable = stored !== undefined && !fieldsOf(tag.type).has(key);
  return withPhrase(edited, key, staysTranslatable ? '' : undefined);
}

function editTag(node: TagNode, action: string, after: Tag): Change {
  requireEditable(node);
  return makeChange(`${action} of ${quoted(node.fullName)}`, [tagEdit(node.tag, after)]);
}

/** Gives a parameter back the value that the tag's user-defined type has for it. */
export function revertParameter(node: TagNode, key: string, given: Tag): Change {
  return editTag(
    node,
    `Revert ${key}`,
    withPhrase(withParameter(node.tag, key, own(given.params, key)), key, own(given.phrases, key)),
  );
}

export function setParameter(node: TagNode, key: string, value: Value | undefined, action?: string): Change {
  const label = fieldsOf(node.tag.type).get(key)?.label ?? key;
  return editTag(
    node,
    action ?? `${value === undefined ? 'Clear' : 'Set'} ${label}`,
    withParameter(node.tag, key, value),
  );
}

function requireFreeKey(tag: Tag, key: string, except?: string): void {
  const taken = [...fieldsOf(tag.type).keys(), ...Object.keys(tag.params)].filter((other) => other !== except);
  const error = propertyNameError(key, taken);
  if (error) throw new Refusal(error);
}

export function addProperties(node: TagNode, keys: readonly string[]): Change {
  const after = keys.reduce((tag, key) => {
    requireFreeKey(tag, key);
    return withParameter(tag, key, '');
  }, node.tag);
  return editTag(node, `Add property ${keys.join(', ')}`, after);
}

export function renameProperty(node: TagNode, from: string, to: string): Change {
  const { tag } = node;
  requireFreeKey(tag, to, from);
  const moved = withParameter(withParameter(tag, from, undefined), to, own(tag.params, from));
  return editTag(node, `Rename property ${from}`, withPhrase(moved, to, own(tag.phrases, from)));
}

export function setTranslatable(node: TagNode, key: string, translatable: boolean): Change {
  return editTag(node, `Set translation for ${key}`, withPhrase(node.tag, key, translatable ? '' : undefined));
}

/** Sets or clears cells of one row of a list. */
export function setCells(
  node: TagNode,
  key: string,
  index: number,
  cells: Readonly<Record<string, Scalar | undefined>>,
  action: string,
): Change {
  const edited = (row: Row): Row =>
    Object.entries(cells).reduce((result, [column, cell]) => withEntry(result, column, cell), row);
  return setParameter(
    node,
    key,
    rowsOf(own(node.tag.params, key)).map((row, at) => (at === index ? edited(row) : row)),
    action,
  );
}
