import type { CopiedTags } from '../../shared/edits/copy';
import type { Host } from '../../shared/host';
import { Library } from '../storage/library';
import { Dialogs } from './dialogs';
import { Feedback } from './feedback';
import { Observable } from './observable';
import type { Session } from './session';

/** Cut tags stay where they are until they are pasted. Copied ones can go into another project. */
export type Clipboard =
  { readonly kind: 'cut'; readonly ids: ReadonlySet<string> } | { readonly kind: 'copy'; readonly copied: CopiedTags };

/** All that one window holds. */
export class Studio extends Observable {
  readonly library = new Library();
  readonly feedback = new Feedback();
  readonly dialogs = new Dialogs();
  session: Session | undefined;
  clipboard: Clipboard | undefined;
  /** Whether the next project opens in audit mode. */
  opensForAudit = false;

  constructor(readonly host: Host) {
    super();
  }

  setSession(session: Session | undefined): void {
    this.session = session;
    if (this.clipboard?.kind === 'cut') this.clipboard = undefined;
    this.notify();
  }

  setOpensForAudit(isOn: boolean): void {
    this.opensForAudit = isOn;
    this.notify();
  }

  setClipboard(clipboard: Clipboard | undefined): void {
    this.clipboard = clipboard;
    this.notify();
  }
}
