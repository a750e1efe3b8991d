import { isLarge, type Change } from '../../shared/model/change';
import { History } from '../../shared/model/history';
import type { Project } from '../../shared/model/project';
import type { TagTree, TreeUpdate } from '../../shared/model/tag-tree';

import type { Unlock } from '../storage/locks';
import type { ProjectWriter } from '../storage/project-writer';
import { Browsing } from './browsing';
import type { Feedback } from './feedback';
import { Observable } from './observable';
import { Refusal } from '../../shared/errors';
import { itemTypeOf } from '../../shared/items';
import { remembered } from '../../shared/log/change-log';
import type { Item } from '../../shared/model/records';
import { isReference, plainText } from '../../shared/model/values';
import { Checks } from './checks';
import { signature } from './user';
import { Layout } from './layout';
import type { TagNode } from '../../shared/model/tag-node';
import { tabFinder } from '../../shared/tag-types';
import { typeIn } from '../../shared/tag-types/in-project';
import type { Task } from '../../shared/task';

/** One open project. Every edit passes through here: into memory, to the store, then to the views. */
export class Session extends Observable {
  readonly history = new History();
  readonly layout = new Layout();
  readonly browsing: Browsing;
  readonly checks: Checks;
  /** Counts the changes to what a plant would run, which scenarios and items are no part of. */
  configurationVersion = 0;
  filesVersion = 0;

  constructor(
    readonly name: string,
    readonly project: Project,
    readonly writer: ProjectWriter,
    private readonly feedback: Feedback,
    private readonly unlock: Unlock,
  ) {
    super();
    this.browsing = new Browsing(project.tree);
    this.checks = new Checks(project, feedback, writer);
  }

  get tree(): TagTree {
    return this.project.tree;
  }

  commit(proposed: Change): void {
    if (proposed.edits.length === 0) return;
    const change = this.#prepared(proposed);
    const update = this.project.apply(change);
    this.history.record(change);
    this.#announce(change, update, change.label);
  }

  /** The same, without freezing the window where the change is large. A small one is made before this returns. */
  async commitAnySize(proposed: Change): Promise<void> {
    if (!isLarge(proposed)) return this.commit(proposed);
    const change = this.#prepared(proposed);
    const update = await this.changing(change.label, this.project.applying(change));
    this.history.record(change);
    this.#announce(change, update, change.label);
  }

  /** Undoes or redoes until this many steps are done. */
  async goTo(step: number): Promise<void> {
    this.#requireEditing();
    const { history, project } = this;
    while (history.done.length !== step) {
      const isUndo = history.done.length > step;
      const change = isUndo ? history.undo() : history.redo();
      if (!change) return;
      const status = `${isUndo ? 'Undone' : 'Redone'}: ${change.label}`;
      const update = isLarge(change)
        ? await this.changing(isUndo ? 'Undoing' : 'Redoing', project.applying(change))
        : project.apply(change);
      this.#announce(change, update, status);
    }
  }

  /** Runs a task that changes the project, or tries a change on it. The store must not take a snapshot meanwhile. */
  changing<Result>(label: string, task: Task<Result>): Promise<Result> {
    return this.feedback.busy(label, ({ run }) => this.writer.flush().then(() => run(task)), false);
  }

  /** Shows a tag's editor, at a field if one is given, named as a Finding names it. */
  openEditor({ id, tag }: TagNode, field?: string): void {
    const [key = '', within] = field?.split('.') ?? [];
    const tab = { Name: 'ID', Control: 'Control' }[key] ?? tabFinder(typeIn(this.project, tag.type))(key);
    this.browsing.reveal([id]);
    this.layout.show({
      view: 'tags',
      editorTab: field === undefined ? this.layout.editorTab : tab,
      wantedField: key === 'Control' ? within : field,
    });
  }

  openItem({ id, type, params: { Tag, Owner } }: Item): void {
    const page = this.project.items.get(plainText(Owner))?.type ?? type;
    const node = type === 'Specification' && isReference(Tag) ? this.tree.get(Tag.ref) : undefined;
    if (node) this.openEditor(node, 'Control.Conditions');
    else this.layout.show({ view: itemTypeOf(type).enteredAt ? 'application' : 'audit', page, item: id });
  }

  async close(): Promise<void> {
    this.checks.close();
    await this.writer.close();
    this.unlock();
  }

  #requireEditing(): void {
    if (this.layout.isAuditing) throw new Refusal('Nothing can be edited in audit mode.');
  }

  #prepared(proposed: Change): Change {
    this.#requireEditing();
    return remembered(this.project, proposed, signature());
  }

  #announce(change: Change, update: TreeUpdate, status: string): void {
    this.writer.append(change);
    if (change.edits.some(({ kind }) => kind === 'tag' || kind === 'file' || kind === 'type'))
      this.configurationVersion++;
    if (change.edits.some(({ kind }) => kind === 'file')) this.filesVersion++;
    this.browsing.follow(update);
    this.checks.follow(change, update);
    this.feedback.say(status);
    this.notify();
  }
}
