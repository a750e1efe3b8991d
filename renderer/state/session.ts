import { isLarge, type Change } from '../../shared/model/change';
import { History } from '../../shared/model/history';
import type { Project } from '../../shared/model/project';
import type { TagTree, TreeUpdate } from '../../shared/model/tag-tree';

import type { Unlock } from '../storage/locks';
import type { ProjectWriter } from '../storage/project-writer';
import { Browsing } from './browsing';
import type { Feedback } from './feedback';
import { Observable } from './observable';
import { keepingOriginals } from '../../shared/model/originals';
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
  /** Counts the changes to what a plant would run, which a scenario is no part of. */
  configurationVersion = 0;

  constructor(
    readonly name: string,
    readonly project: Project,
    readonly writer: ProjectWriter,
    private readonly feedback: Feedback,
    private readonly unlock: Unlock,
  ) {
    super();
    this.browsing = new Browsing(project.tree);
  }

  get tree(): TagTree {
    return this.project.tree;
  }

  commit(proposed: Change): void {
    if (proposed.edits.length === 0) return;
    const change = keepingOriginals(this.project, proposed);
    const update = this.project.apply(change);
    this.history.record(change);
    this.#announce(change, update, change.label);
  }

  /** The same, without freezing the window where the change is large. A small one is made before this returns. */
  async commitAnySize(proposed: Change): Promise<void> {
    if (!isLarge(proposed)) return this.commit(proposed);
    const change = keepingOriginals(this.project, proposed);
    const update = await this.changing(change.label, this.project.applying(change));
    this.history.record(change);
    this.#announce(change, update, change.label);
  }

  /** Undoes or redoes until this many steps are done. */
  async goTo(step: number): Promise<void> {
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

  /** Shows a tag's editor, at a parameter if one is given. */
  openEditor({ id, tag }: TagNode, key?: string): void {
    const editorTab = key === undefined ? this.layout.editorTab : tabFinder(typeIn(this.project, tag.type))(key);
    this.browsing.reveal([id]);
    this.layout.show({ view: 'tags', editorTab, wantedField: key });
  }

  async close(): Promise<void> {
    await this.writer.close();
    this.unlock();
  }

  #announce(change: Change, update: TreeUpdate, status: string): void {
    this.writer.append(change);
    if (change.edits.some(({ kind }) => kind !== 'scenario')) this.configurationVersion++;
    this.browsing.follow(update);
    this.feedback.say(status);
    this.notify();
  }
}
