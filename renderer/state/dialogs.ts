import type { ReactNode } from 'react';
import { Observable } from './observable';

/** Without a result it means that the user cancelled. */
export type Close<Result> = (result?: Result) => void;

/** The open dialogs, the last on top. */
export class Dialogs extends Observable {
  open: readonly { readonly key: number; readonly content: ReactNode; cancel(): void }[] = [];

  ask<Result = true>(render: (close: Close<Result>) => ReactNode): Promise<Result | undefined> {
    return new Promise((resolve) => {
      const key = this.getVersion();
      const close: Close<Result> = (result) => {
        this.open = this.open.filter((dialog) => dialog.key !== key);
        this.notify();
        resolve(result);
      };
      this.open = [...this.open, { key, content: render(close), cancel: () => close() }];
      this.notify();
    });
  }
}
