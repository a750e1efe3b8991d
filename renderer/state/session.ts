import type { Change } from '../../shared/model/change';
import { History } from '../../shared/model/history';
import type { Project } from '../../shared/model/project';
import type { TagTree } from '../../shared/model/tag-tree';

import type { Unlock } from '../storage/locks';
import type { ProjectWriter } from '../storage/project-writer';
import { Browsing } from './browsing';
import type { Feedback } from './feedback';
import { Observable } from './observable';
import { keepingOriginals } from '../../shared/model/originals';

export class Layout extends Observable {
  view: 'tags' | 'settings' = 'tags';
  drawer: 'problems' | 'history' | undefined;
  /** The settings file on show. */
  file: string | undefined;

  show(parts: Partial<Pick<Layout, 'view' | 'drawer' | 'file'>>): void {
    Object.assign(this, parts);
    this.notify();
  }
}

/** One open project. Every edit passes through here: into memory, to the store, then to the views. */
export class Session extends Observable {
  readonly history = new History();
  readonly layout = new Layout();
  readonly browsing: Browsing;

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
    this.#apply(change, change.label, () => this.history.record(change));
  }

  undo(): void {
    const change = this.history.undo();
    if (change) this.#apply(change, `Undone: ${change.label}`);
  }

  redo(): void {
    const change = this.history.redo();
    if (change) this.#apply(change, `Redone: ${change.label}`);
  }

  async close(): Promise<void> {
    await this.writer.close();
    this.unlock();
  }

  #apply(change: Change, status: string, onApplied?: () => void): void {
    const update = this.project.apply(change);
    onApplied?.();
    this.writer.append(change);
    this.browsing.follow(update);
    this.feedback.say(status);
    this.notify();
  }
}
