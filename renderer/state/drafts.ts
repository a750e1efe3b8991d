/** Each field that holds typed text which is not committed yet, by the function that commits it. */
export const drafts = new Set<() => void>();

/** Call it before anything that reads, replaces or closes the project. */
export function commitDrafts(): void {
  for (const commit of [...drafts]) commit();
}

let isPointerDown = false;
const afterRelease: (() => void)[] = [];
window.addEventListener('pointerdown', () => (isPointerDown = true), { capture: true });
for (const type of ['pointerup', 'pointercancel']) {
  const release = (): void => {
    isPointerDown = false;
    for (const action of afterRelease.splice(0)) action();
  };
  window.addEventListener(type, release, { capture: true });
}

/** A commit can add or remove a message. In the middle of a click, that would move the target from under the pointer. */
export function whenPointerIsUp(action: () => void): void {
  if (isPointerDown) afterRelease.push(action);
  else action();
}
