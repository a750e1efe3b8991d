import { deepEqual, getOrAdd, own } from '../collections';
import { cellText, readCell, tidied, type TagNames } from '../fields/cell-text';
import type { Field } from '../fields/field';
import type { Project } from '../model/project';
import type { Tag } from '../model/records';
import { TagNode } from '../model/tag-node';
import { isList, plainText, type Value } from '../model/values';
import { fieldsIn } from '../tag-types';
import { typeIn } from '../tag-types/in-project';
import { fold, quoted } from '../text';
import { withParameter } from './parameters';

export interface Objection {
  readonly key: string;
  readonly reason: string;
}

/** What the drafts of one operation share. */
export class Drafting {
  readonly #fields = new Map<string, ReadonlyMap<string, Field>>();
  /** The values given so far to fields in which no two tags may have the same. */
  readonly claimed = new Set<string>();

  constructor(
    readonly project: Project,
    readonly names: TagNames,
  ) {}

  fieldsOf(type: string): ReadonlyMap<string, Field> {
    return getOrAdd(this.#fields, type, () => fieldsIn(typeIn(this.project, type)));
  }
}

/** A tag whose parameters are being set from cells, with the parsing and limits of its editor. */
export class TagDraft {
  tag: Tag;
  readonly fields: ReadonlyMap<string, Field>;
  readonly objections: Objection[] = [];
  readonly #changed: Field[] = [];

  constructor(
    readonly original: Tag,
    readonly drafting: Drafting,
  ) {
    this.tag = original;
    this.fields = drafting.fieldsOf(original.type);
  }

  /** True where the cell says what it would show anyway. A value that is kept as read then passes untouched. */
  shows(key: string, text: string): boolean {
    const value = own(this.tag.params, key);
    return value === undefined
      ? text === ''
      : tidied(cellText(this.fields.get(key), value, this.drafting.names)) === text;
  }

  write(key: string, text: string): void {
    if (this.shows(key, text)) return;
    const entry = readCell(this.fields.get(key), text, this.drafting.names);
    if (entry.ok) this.set(key, entry.value);
    else this.object(key, entry.reason);
  }

  set(key: string, value: Value | undefined): void {
    const { tag } = this;
    if (deepEqual(value, own(tag.params, key))) return;
    // After the first change the parameters are this draft's own copy. Copying them for each of
    // two million cells would take longer than reading the file.
    const isOwnCopy = tag.params !== this.original.params && tag.phrases === undefined;
    if (isOwnCopy && value !== undefined && !isList(value) && key !== '__proto__')
      (tag.params as Record<string, Value>)[key] = value;
    else this.tag = withParameter(tag, key, value);
    const field = this.fields.get(key);
    if (field && (this.tag !== tag || isOwnCopy)) this.#changed.push(field);
  }

  object(key: string, reason: string): void {
    this.objections.push({ key, reason });
  }

  /** The changed fields that the tag's other settings leave unused. */
  unused(): Field[] {
    const { params } = this.tag;
    return this.#changed.filter(({ key, when }) => when && params[key] !== undefined && !when(params));
  }

  /** Call it once every cell is in, because a rule may look at the other fields. */
  checkRules(): void {
    const { project, claimed } = this.drafting;
    let node: TagNode | undefined;
    for (const field of this.#changed) {
      const { key } = field;
      const value = field.refuse || field.kind === 'list' ? this.tag.params[key] : undefined;
      if (value === undefined) continue;
      node ??= Object.assign(new TagNode(this.tag, project.tree.columns), {
        parent: project.tree.get(this.tag.parent) ?? project.tree.root,
      });
      const context = { project, node };
      const reasons = !isList(value)
        ? [field.refuse?.(value, context)]
        : field.kind === 'list'
          ? value.flatMap((row) =>
              field.columns.map(({ key, refuse }) =>
                row[key] === undefined ? undefined : refuse?.(row[key], context),
              ),
            )
          : [];
      const claim = `${key}:${fold(plainText(value))}`;
      if (field.unique && claimed.has(claim)) reasons.push(`Another tag is also given ${quoted(plainText(value))}.`);
      if (field.unique) claimed.add(claim);
      const reason = reasons.find(Boolean);
      if (reason) this.object(key, reason);
    }
  }
}
