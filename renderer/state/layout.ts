import { Observable } from './observable';

export type View = 'tags' | 'grid' | 'settings' | 'rehearsal';

/** Which parts of the window are on show. */
export class Layout extends Observable {
  view: View = 'tags';
  drawer: 'problems' | 'history' | undefined;
  /** The settings file on show. */
  file: string | undefined;
  /** Whether the properties stand beside the grid, which otherwise takes their room. */
  hasGridEditor = false;

  /** Going from tag to tag stays on the same tab, which suits checking one field down a list. */
  editorTab = 'ID';
  /** The parameter whose field is to get the focus, until it has. */
  wantedField: string | undefined;

  get showsTags(): boolean {
    return this.view === 'tags' || this.view === 'grid';
  }

  show(parts: Partial<Pick<Layout, 'view' | 'drawer' | 'file' | 'hasGridEditor' | 'editorTab' | 'wantedField'>>): void {
    Object.assign(this, parts);
    this.notify();
  }
}
