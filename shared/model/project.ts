import { deepEqual } from '../collections';
import { finish, forEach, type Task } from '../task';
import { editedId, type Change, type EditOf } from './change';
import {
  listsOf,
  recordMaps,
  type Kind,
  type Notice,
  type Original,
  type RecordLists,
  type Records,
  type TextFile,
  type UserType,
} from './records';
import { TagTree, type TreeUpdate } from './tag-tree';
import { LinkIndex } from '../links/link-index';

/** Everything in a project. Records are immutable, and only a Change replaces them. */
export class Project {
  readonly tree = new TagTree();
  readonly links = new LinkIndex();
  /** Every kind of record but the tags, which the tree holds. */
  readonly #records = recordMaps<Records[Kind]>();

  /** Makes a project of what a reader gave. */
  static *from(change: Change): Task<Project> {
    const project = new Project();
    project.links.begin((yield* project.#applying(change)).touched);
    return project;
  }

  get files(): ReadonlyMap<string, TextFile> {
    return this.#ofKind('file');
  }

  get notices(): ReadonlyMap<string, Notice> {
    return this.#ofKind('notice');
  }

  get userTypes(): ReadonlyMap<string, UserType> {
    return this.#ofKind('type');
  }

  get scenarios(): ReadonlyMap<string, Records['scenario']> {
    return this.#ofKind('scenario');
  }

  get originals(): ReadonlyMap<string, Original> {
    return this.#ofKind('original');
  }

  get items(): ReadonlyMap<string, Records['item']> {
    return this.#ofKind('item');
  }

  get log(): ReadonlyMap<string, Records['log']> {
    return this.#ofKind('log');
  }

  get checkpoints(): ReadonlyMap<string, Records['checkpoint']> {
    return this.#ofKind('checkpoint');
  }

  get listing(): ReadonlyMap<string, Records['listed']> {
    return this.#ofKind('listed');
  }

  get earlier(): ReadonlyMap<string, Records['earlier']> {
    return this.#ofKind('earlier');
  }

  record<K extends Kind>(kind: K, id: string): Records[K] | undefined {
    return kind === 'tag' ? (this.tree.get(id)?.tag as Records[K] | undefined) : this.#ofKind(kind).get(id);
  }

  #ofKind<K extends Kind>(kind: K): ReadonlyMap<string, Records[K]> {
    return this.#records[kind] as Map<string, Records[K]>;
  }

  /** A snapshot that later changes leave alone. */
  records(): RecordLists {
    return { ...listsOf(this.#records), tag: this.tree.tags() };
  }

  apply(change: Change): TreeUpdate {
    return finish(this.applying(change));
  }

  /** It must run to its end: between its steps the project is half changed. */
  *applying(change: Change): Task<TreeUpdate> {
    // A change made from an older state would overwrite, unseen, whatever came in between.
    yield* forEach(change.edits, (edit) => {
      if (!deepEqual(edit.before, this.record(edit.kind, editedId(edit))))
        throw new Error(`“${change.label}” was not done: the ${edit.kind} changed in the meantime.`);
    });
    const update = yield* this.#applying(change);
    yield* this.links.follow(update);
    return update;
  }

  *#applying(change: Change): Task<TreeUpdate> {
    const tagEdits: EditOf<'tag'>[] = [];
    yield* forEach(change.edits, (edit) => {
      if (edit.kind === 'tag') tagEdits.push(edit);
      else if (edit.after) this.#records[edit.kind].set(edit.after.id, edit.after);
      else this.#records[edit.kind].delete(editedId(edit));
    });
    return yield* this.tree.update(tagEdits);
  }
}
