import { getOrAdd, own } from '../collections';
import { Drafting, TagDraft } from '../edits/tag-draft';
import { Refusal } from '../errors';
import { namesIn, tidied } from '../fields/cell-text';
import { parseFlag } from '../fields/entries';
import { Notices } from '../formats/notices';
import type { IncomingTag } from '../import/incoming';
import { planImport } from '../import/plan';
import { typeWords } from '../import/type-words';
import { makeChange, tagEdit, type Change, type Edit } from '../model/change';
import { MAX_FULL_NAME, fullNameError, nameErrorAnywhere } from '../model/names';
import type { Project } from '../model/project';
import { isPlaceholder, type Tag } from '../model/records';
import type { TagNode } from '../model/tag-node';
import type { Value } from '../model/values';
import { Snapshot } from '../compare/snapshot';
import { typeOf } from '../tag-types';
import { forEach, type Task } from '../task';
import { counted, fold, quoted } from '../text';
import { ENABLED, NAME, PARENT, TYPE, gridText, hasPlaceFor, type GridColumn } from './columns';

export type CellWrite = {
  readonly node: TagNode;
  readonly column: GridColumn;
  /** A fill passes over a cell that does not apply to its tag. A paste must not. */
  readonly isOptional?: boolean;
} & ({ readonly text: string } | { readonly value: Value | undefined });

export interface NewRows {
  /** Unless a row gives its own. */
  readonly parent: TagNode;
  readonly columns: readonly GridColumn[];
  readonly rows: readonly (readonly string[])[];
}

export interface RefusedCell {
  readonly tag: string;
  readonly field: string;
  readonly reason: string;
}

export class CellsRefused extends Refusal {
  constructor(readonly cells: readonly RefusedCell[]) {
    const [{ tag, field, reason }] = cells as [RefusedCell];
    const others = cells.length > 1 ? ` ${counted(cells.length - 1, 'other cell')} refused too.` : '';
    super(`Nothing was changed. ${[field, quoted(tag)].filter(Boolean).join(' of ')}: ${reason}${others}`);
  }
}

export const draftingIn = (project: Project): Drafting => new Drafting(project, namesIn(project.tree));

function writeIdentity(draft: TagDraft, node: TagNode, column: GridColumn, text: string): string | undefined {
  if (column === NAME) draft.tag = { ...draft.tag, name: text };
  else if (column === PARENT) return 'A cell does not move a tag. Use “Move to”, which shows what that affects.';
  else if (column === TYPE) return text === node.tag.type ? undefined : 'A tag’s type cannot be changed.';
  else {
    const entry = parseFlag(text);
    if (!entry.ok) return entry.reason;
    draft.tag = { ...draft.tag, disabled: !entry.value || undefined };
  }
  return undefined;
}

function edited(drafting: Drafting, node: TagNode, writes: readonly CellWrite[], refused: RefusedCell[]): Tag {
  const draft = new TagDraft(node.tag, drafting);
  const refuse = (field: string, reason: string | undefined): unknown =>
    reason && refused.push({ tag: node.fullName, field, reason });
  for (const write of writes) {
    const { column, isOptional } = write;
    const text = 'text' in write ? tidied(write.text) : undefined;
    if (text === tidied(gridText(drafting, node, column))) continue;
    if (isPlaceholder(node.tag)) refuse(column.label, isOptional ? undefined : 'A placeholder cannot be changed.');
    else if (!hasPlaceFor(drafting, node.tag, column))
      refuse(
        column.label,
        isOptional ? undefined : `A tag of the type ${typeOf(node.tag.type).label} has no such field.`,
      );
    else if (column.key === undefined) refuse(column.label, writeIdentity(draft, node, column, text ?? ''));
    else if ('value' in write) draft.set(column.key, write.value);
    else draft.write(column.key, text ?? '');
  }
  for (const { key, label } of draft.unused()) {
    if (own(node.tag.params, key) !== undefined) continue;
    if (writes.some(({ column, isOptional }) => column.key === key && isOptional)) draft.set(key, undefined);
    else refuse(label, 'The other settings of this tag would leave it unused.');
  }
  draft.checkRules();
  for (const { key, reason } of draft.objections) refuse(draft.fields.get(key)?.label ?? key, reason);
  return draft.tag;
}

/** Names are checked as they will all be, so that a series can shift along and two tags can swap. */
function* checkNames({ tree }: Project, edits: readonly Edit[], refused: RefusedCell[]): Task<void> {
  const after = new Snapshot(tree);
  const named: Tag[] = [];
  for (const edit of edits) {
    if (edit.kind !== 'tag' || !edit.after) continue;
    after.replaced.set(edit.after.id, edit.after);
    if (edit.after.name !== edit.before?.name) named.push(edit.after);
  }
  const claimed = new Set<string>();
  yield* forEach(named, ({ id, parent, name }) => {
    const node = tree.get(id);
    const siblings = (parent === '' ? tree.root : tree.get(parent))?.childrenNamed(name) ?? [];
    const place = `${parent}\n${fold(name)}`;
    const isTaken =
      claimed.has(place) || siblings.some((other) => other !== node && after.tag(other.id)?.name === other.tag.name);
    claimed.add(place);
    const tooLong = node
      ?.subtree()
      .map((it) => after.nameOf(it.id) ?? '')
      .find(({ length }) => length > MAX_FULL_NAME);
    const reason =
      (node && nameErrorAnywhere(tree, name)) ??
      (isTaken ? `Another tag here would also be named ${quoted(name)}.` : tooLong && fullNameError(tooLong));
    if (reason) refused.push({ tag: node?.fullName ?? after.nameOf(id) ?? name, field: NAME.label, reason });
  });
}

function* addedRows(
  project: Project,
  { parent, columns, rows }: NewRows,
  refused: RefusedCell[],
): Task<readonly Edit[]> {
  const lookUp = typeWords(project);
  const tags: IncomingTag[] = [];
  const refuse = (line: number | undefined, field: string, reason: string): unknown =>
    refused.push({ tag: `New row ${line}`, field, reason });
  yield* forEach(rows, (row, index) => {
    const line = index + 1;
    const cell = (column: GridColumn): string => tidied(row[columns.indexOf(column)] ?? '');
    const word = lookUp(cell(TYPE));
    const enabled = parseFlag(cell(ENABLED) || '1');
    if (row.every((text) => text.trim() === '')) return;
    if (cell(NAME) === '') return refuse(line, NAME.label, 'A new tag needs a name. Begin in the Name column.');
    if (!word?.type && cell(TYPE) !== '')
      return refuse(line, TYPE.label, `${quoted(cell(TYPE))} is not a tag type or a data type.`);
    if (!enabled.ok) return refuse(line, ENABLED.label, enabled.reason);
    const path = `${cell(PARENT) || parent.fullName}\\${cell(NAME)}`.split('\\').map(tidied).filter(Boolean);
    const fill = (draft: TagDraft): void => {
      if (word?.dataType) draft.set('DataType', word.dataType);
      for (const column of columns) {
        if (column.key === undefined || cell(column) === '') continue;
        if (hasPlaceFor(draft.drafting, draft.tag, column)) draft.write(column.key, cell(column));
        else draft.object(column.label, 'This type of tag has no such field.');
      }
      for (const { key } of draft.unused()) draft.object(key, 'The other settings of this tag would leave it unused.');
    };
    return tags.push({
      file: '',
      line,
      path,
      type: word?.type,
      disabled: !enabled.value,
      text: () => row.join('\t'),
      fill,
    });
  });
  const plan = yield* planImport(project, { tags, notices: new Notices() }, { label: '', onClash: 'stop' });
  for (const { line, severity, message } of plan.notices)
    if (severity === 'error') refuse(line, '', message.replace(' was left out.', ':'));
  for (const { line, original, reason } of plan.repairs) refuse(line, NAME.label, `${quoted(original)}: ${reason}`);
  return plan.change.edits;
}

/** One change for all the cells. If any is refused it throws, and names every one that is. */
export function* editCells(
  project: Project,
  label: string,
  writes: readonly CellWrite[],
  added?: NewRows,
): Task<Change> {
  const drafting = draftingIn(project);
  const byNode = new Map<TagNode, CellWrite[]>();
  yield* forEach(writes, (write) => getOrAdd(byNode, write.node, () => []).push(write));
  const refused: RefusedCell[] = [];
  const changed: Edit[] = [];
  yield* forEach([...byNode], ([node, cells]) =>
    changed.push(tagEdit(node.tag, edited(drafting, node, cells, refused))),
  );
  const edits = added?.rows.length ? changed.concat(yield* addedRows(project, added, refused)) : changed;
  yield* checkNames(project, edits, refused);
  if (refused.length > 0) throw new CellsRefused(refused);
  return makeChange(label, edits);
}
