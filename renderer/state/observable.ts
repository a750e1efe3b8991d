import { useSyncExternalStore } from 'react';

/** Mutable state that components can follow. Copying it for each change would cost too much at this size. */
export class Observable {
  #version = 0;
  readonly #listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly getVersion = (): number => this.#version;

  protected notify(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }
}

/** Renders the component again on each change. The number it gives suits a memo's dependencies. */
export function useObserved(observable: Observable): number {
  return useSyncExternalStore(observable.subscribe, observable.getVersion);
}

/** Renders again only when the picked value changes. */
export function usePicked<Source extends Observable, Picked>(
  observable: Source,
  pick: (source: Source) => Picked,
): Picked {
  return useSyncExternalStore(observable.subscribe, () => pick(observable));
}
