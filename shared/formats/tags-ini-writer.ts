import type { Field } from '../fields/field';
import type { Project } from '../model/project';
import { isPlaceholder, placeholderTag, type Notice, type Tag, type UserType } from '../model/records';
import type { TagNode } from '../model/tag-node';
import type { TagTree } from '../model/tag-tree';
import { isExpression, isList, isReference, scalarsOf, type Scalar, type Value } from '../model/values';
import { fieldsOf, propertyKeys } from '../tag-types';
import type { Task } from '../task';
import { compareCodeUnits, compareNatural } from '../text';
import { propertyLine } from './settings';
import {
  EMPTY_LIST,
  HEADER_SECTION,
  KEPT_SECTION,
  LAYOUT_VERSION,
  PLACEHOLDER_WORD,
  PREAMBLE,
  RECORD_SECTIONS,
  TYPE_SECTION,
  escapeKey,
  escapeName,
  writeConstant,
  writeText,
} from './tags-ini-syntax';
import { withItemValue } from '../items';
import { SEALED_SECRET } from '../items/oauth';
import type { Item } from '../model/records';
import type { Scenario } from '../rehearsal/scenario';
import { canonical } from './project-file';
import { columnOf } from '../fields/stored-text';
import { TAGS_INI } from './application-files';
import { utf8Lines } from './encoding';

/**
 * Writes every tag, or those in `scope`. With a scope, the ancestors and the referenced tags outside
 * it go in as placeholders, so that names, inherited areas and links read back the same.
 */
export function writeTagsIni(project: Project, scope?: ReadonlySet<TagNode>): Task<Uint8Array> {
  const { tree } = project;
  const needed = scope && withContext(tree, scope);
  const nodes = tree.root.descendants().filter((node) => !needed || needed.has(node));
  function* lines(): Generator<string> {
    yield* [...PREAMBLE, `<${HEADER_SECTION}>`, propertyLine('Layout', String(LAYOUT_VERSION))];
    for (const node of nodes)
      yield `\n${tagSection(tree, node, !scope || scope.has(node) ? node.tag : standIn(node.tag))}`;
    for (const section of hiddenSections(project, scope)) yield `\n${section}`;
  }
  return utf8Lines(TAGS_INI, lines(), nodes.length);
}

function* hiddenSections(project: Project, scope: ReadonlySet<TagNode> | undefined): Generator<string> {
  const inOrder = <Kept extends { id: string }>(records: ReadonlyMap<string, Kept>): Kept[] =>
    [...records.values()].sort((a, b) => compareNatural(a.id, b.id));
  const usedTypes = scope && new Set([...scope].map((node) => node.tag.type));
  for (const type of inOrder(project.userTypes)) if (usedTypes?.has(type.id) ?? true) yield typeSection(type);
  if (scope) return;
  for (const scenario of inOrder(project.scenarios)) yield recordSection('scenario', scenario);
  for (const item of inOrder(project.items)) yield recordSection('item', item);
  for (const notice of inOrder(project.notices)) yield keptSection(notice);
}

function recordSection(kind: keyof typeof RECORD_SECTIONS, record: Item | Scenario): string {
  return `<${RECORD_SECTIONS[kind]}>\n${propertyLine('Record', writeText(canonical(exportable(record))))}`;
}

/** Not even a secret's encrypted form leaves in an export. */
function exportable(record: Item | Scenario): unknown {
  return 'params' in record ? withItemValue(record, SEALED_SECRET, undefined) : record;
}

function withContext(tree: TagTree, scope: ReadonlySet<TagNode>): Set<TagNode> {
  const needed = new Set<TagNode>();
  const include = (start: TagNode | undefined): void => {
    for (let node = start; node && !needed.has(node); node = node.parent) needed.add(node);
  };
  for (const node of scope) {
    include(node);

    for (const value of scalarsOf(node.tag.params)) if (isReference(value)) include(tree.get(value.ref));
  }
  return needed;
}

function standIn({ id, parent, name, params: { Area }, disabled }: Tag): Tag {
  return {
    ...placeholderTag(id, parent, name),
    disabled,
    params: Area === undefined || typeof Area === 'object' ? {} : { Area },
  };
}

function pathOf(node: TagNode): string {
  return node.path.map((step) => escapeName(step.tag.name)).join('\\');
}

/** False where a source repeated a name on the way to this tag, so that only its ID identifies it. */
function hasUniqueName(node: TagNode): boolean {
  return node.path.every((step) => step.parent?.childrenNamed(step.tag.name).length === 1);
}

function tagSection(tree: TagTree, node: TagNode, tag: Tag): string {
  const lines = [`[${pathOf(node)}]`];
  const add = (key: string, written: string): number => lines.push(propertyLine(key, written));
  const addAll = (prefix: string, texts: Tag['stamps']): void => {
    for (const [key, text] of Object.entries(texts ?? {}).sort(([a], [b]) => compareCodeUnits(a, b)))
      add(`${prefix}.${escapeKey(key)}`, writeText(text));
  };

  add(
    '@Type',
    isPlaceholder(tag) ? PLACEHOLDER_WORD : tag.type === PLACEHOLDER_WORD ? `"${tag.type}"` : writeText(tag.type),
  );
  add('@ID', writeText(tag.id));
  if (node.parent && !hasUniqueName(node.parent)) add('@ParentID', writeText(tag.parent));
  if (tag.disabled) add('@Disabled', '1');
  if (tag.override) add('@Override', '1');
  if (tag.member) {
    add('@MemberOf', writeText(tag.member.of));
    add('@MemberKey', writeText(tag.member.key));
  }
  const fields = fieldsOf(tag.type);
  for (const key of [...fields.keys(), ...propertyKeys(tag)]) {
    const value = tag.params[key];
    if (value !== undefined)
      for (const [name, written] of valueLines(tree, escapeKey(key), value, fields.get(key))) add(name, written);
  }
  addAll('@Phrase', tag.phrases);
  if (tag.auditName !== undefined) add('@AuditName', writeText(tag.auditName));
  addAll('@Stamp', tag.stamps);
  return lines.join('\n');
}

function valueLines(tree: TagTree, key: string, value: Value, field: Field | undefined): [string, string][] {
  if (!isList(value)) return [[key, writeScalar(tree, value, field)]];
  if (value.length === 0) return [[key, EMPTY_LIST]];
  return value.flatMap((row, index): [string, string][] => {
    const cells = Object.entries(row).sort(([a], [b]) => compareCodeUnits(a, b));
    if (cells.length === 0) return [[`${key}.${index + 1}`, '']];
    return cells.map(([column, cell]) => [
      `${key}.${index + 1}.${escapeKey(column)}`,
      writeScalar(tree, cell, columnOf(field, column)),
    ]);
  });
}

function writeScalar(tree: TagTree, value: Scalar, field: Field | undefined): string {
  if (isExpression(value)) return `expression: ${writeText(value.expr)}`.trimEnd();
  if (!isReference(value)) return writeConstant(value, field);
  const target = tree.get(value.ref);
  return target && hasUniqueName(target) ? `tag: ${pathOf(target)}` : `tag-id: ${writeText(value.ref)}`.trimEnd();
}

/** Each instance is in the file in readable form already, so the definition only has to be exact. */
function typeSection({ id, members }: UserType): string {
  const lines = members.map((member) => propertyLine('Member', writeText(canonical(member))));
  return [`<${TYPE_SECTION}>`, propertyLine('Name', writeText(id)), ...lines].join('\n');
}

function keptSection(notice: Notice): string {
  const { id, severity, file, line, message, text, tag } = notice;
  const entries = Object.entries({ id, severity, file, line, message, text, tag });
  const lines = entries.flatMap(([key, value]) =>
    value === undefined ? [] : [propertyLine(key, writeText(String(value)))],
  );
  return [`<${KEPT_SECTION}>`, ...lines].join('\n');
}
