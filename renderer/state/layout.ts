import { Observable } from './observable';

export type View = 'tags' | 'grid' | 'settings' | 'rehearsal' | 'audit' | 'application';

/** Which parts of the window are on show. */
export class Layout extends Observable {
  view: View = 'tags';
  drawer: 'problems' | 'history' | undefined;
  /** The settings file on show. */
  file: string | undefined;
  line: number | undefined;
  /** The page of a view that has several, and the item on it. */
  page: string | undefined;
  item: string | undefined;
  /** In audit mode nothing edits the project. */
  isAuditing = false;
  /** Whether the properties stand beside the grid, which otherwise takes their room. */
  hasGridEditor = false;

  /** Going from tag to tag stays on the same tab, which suits checking one field down a list. */
  editorTab = 'ID';
  /** The field that is to get the focus, until it has, as in "WriteList.2.Value". */
  wantedField: string | undefined;

  get showsTags(): boolean {
    return this.view === 'tags' || this.view === 'grid';
  }

  show(parts: Partial<Omit<Layout, keyof Observable | 'show' | 'showsTags'>>): void {
    Object.assign(this, parts);
    this.notify();
  }
}
