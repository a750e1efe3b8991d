/**
 * Outside a text box these events go to the page, not to what has the focus, and they are the only way to the
 * clipboard that needs no permission. Gives the function that stops listening.
 */
export function listenToClipboard(
  types: readonly ('copy' | 'cut' | 'paste')[],
  listener: (event: ClipboardEvent) => void,
): () => void {
  const listening = new AbortController();
  for (const type of types) document.addEventListener(type, listener, { signal: listening.signal });
  return () => listening.abort();
}
