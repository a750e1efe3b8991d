import { deepEqual } from '../collections';
import { finish, forEach, type Task } from '../task';
import { editedId, type Change, type Edit, type EditOf } from './change';
import type { Notice, RecordLists, TextFile, UserType } from './records';
import { TagTree, type TreeUpdate } from './tag-tree';
import { LinkIndex } from '../links/link-index';

/** Everything in a project. Records are immutable, and only a Change replaces them. */
export class Project {
  readonly tree = new TagTree();
  readonly links = new LinkIndex();
  readonly #userTypes = new Map<string, UserType>();
  readonly #files = new Map<string, TextFile>();
  readonly #notices = new Map<string, Notice>();

  /** Makes a project of what a reader gave. */
  static *from(change: Change): Task<Project> {
    const project = new Project();
    yield* project.#applying(change);
    return project;
  }

  get files(): ReadonlyMap<string, TextFile> {
    return this.#files;
  }

  get notices(): ReadonlyMap<string, Notice> {
    return this.#notices;
  }

  get userTypes(): ReadonlyMap<string, UserType> {
    return this.#userTypes;
  }

  /** A snapshot that later changes leave alone. */
  records(): RecordLists {
    return {
      file: [...this.#files.values()],
      notice: [...this.#notices.values()],
      type: [...this.#userTypes.values()],
      tag: this.tree.tags(),
    };
  }

  apply(change: Change): TreeUpdate {
    // A change made from an older state would overwrite, unseen, whatever came in between.
    const stale = change.edits.find((edit) => !deepEqual(edit.before, this.#current(edit)));
    if (stale) throw new Error(`“${change.label}” was not done: the ${stale.kind} changed in the meantime.`);
    return finish(this.#applying(change));
  }

  #current(edit: Edit): Edit['before'] {
    const id = editedId(edit);
    if (edit.kind === 'tag') return this.tree.get(id)?.tag;
    return { file: this.#files, notice: this.#notices, type: this.#userTypes }[edit.kind].get(id);
  }

  *#applying(change: Change): Task<TreeUpdate> {
    const tagEdits: EditOf<'tag'>[] = [];
    yield* forEach(change.edits, (edit) => {
      if (edit.kind === 'tag') tagEdits.push(edit);
      else if (edit.kind === 'file') replace(this.#files, editedId(edit), edit.after);
      else if (edit.kind === 'type') replace(this.#userTypes, editedId(edit), edit.after);
      else replace(this.#notices, editedId(edit), edit.after);
    });
    const update = yield* this.tree.update(tagEdits);
    yield* this.links.follow(update);
    return update;
  }
}

function replace<Item>(records: Map<string, Item>, id: string, record: Item | undefined): void {
  if (record) records.set(id, record);
  else records.delete(id);
}
