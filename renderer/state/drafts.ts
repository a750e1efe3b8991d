/** Each field that holds typed text which is not committed yet, by the function that commits it. */
export const drafts = new Set<() => void>();

/** Call it before anything that reads, replaces or closes the project. */
export function commitDrafts(): void {
  for (const commit of [...drafts]) commit();
}
