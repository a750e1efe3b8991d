import type { CommandId } from './commands';
import type { OutputFile } from './formats/export';
import type { Source } from './formats/source';

/** What the host, and not the page, asks for: a menu item, a second start with a file, closing the window. */
export type HostEvent =
  | { readonly kind: 'command'; readonly id: CommandId }
  | { readonly kind: 'open'; readonly source: Source }
  | { readonly kind: 'closing' }
  | { readonly kind: 'error'; readonly message: string };

export interface Backup {
  readonly file: string;
  readonly project: string;
  readonly time: number;
}

export interface RecentSource {
  readonly name: string;
  readonly path: string;
}

/**
 * The page's only way to the outside. A call that shows a dialog gives undefined if the user cancels.
 * The save calls give a sentence that says where the output went. A browser has none of the optional calls.
 */
export interface Host {
  /** True in the desktop app, which has native menus and writes into folders. */
  readonly isDesktop: boolean;
  pickSource(kind: Source['kind']): Promise<Source | undefined>;
  recentSources?(): Promise<RecentSource[]>;
  openRecent?(path: string): Promise<Source>;
  saveFile(file: OutputFile): Promise<string | undefined>;
  saveFolder(name: string, files: readonly OutputFile[]): Promise<string | undefined>;
  keepBackup?(project: string, bytes: Uint8Array): Promise<void>;
  listBackups?(): Promise<Backup[]>;
  openBackup?(file: string): Promise<Source>;
  setEnabledCommands?(ids: readonly CommandId[]): void;
  /** The reply to a `closing` event. A host that waits too long for it closes the window anyway. */
  answerClosing?(mayClose: boolean): void;
  /** Call it once, when the page can act on events. */
  listen(listener: (event: HostEvent) => void): void;
}

/** The name under which the preload script offers the desktop's Host. */
export const DESKTOP_HOST_KEY = 'tagwrightDesktop';
/** The ID of the element in which the fallback server hands a source to the page. */
export const LAUNCH_ELEMENT_ID = 'tagwright-launch';
