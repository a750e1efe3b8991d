/**
 * Matches a whole text against a pattern with * and ?. Each piece between stars is placed once, as
 * early as it fits, so no pattern can take more than its length times the text's.
 */
export function compileWildcard(pattern: string): (text: string) => boolean {
  const pieces = pattern.split('*');
  const first = pieces.shift() ?? '';
  const last = pieces.pop();
  if (last === undefined) return (text) => text.length === first.length && fitsAt(text, first, 0);
  const middle = pieces.filter((piece) => piece !== '');
  const [only] = middle;
  // What a search box nearly always gives.
  if (only !== undefined && pattern === `*${only}*` && !only.includes('?')) return (text) => text.includes(only);
  if (pattern === `*${last}` && !last.includes('?')) return (text) => text.endsWith(last);
  const searches = middle.map((piece) => ({ piece, find: piece.includes('?') ? findWithHoles : findExact }));
  return (text) => {
    const end = text.length - last.length;
    if (end < first.length || !fitsAt(text, first, 0) || !fitsAt(text, last, end)) return false;
    let from = first.length;
    for (const { piece, find } of searches) {
      const at = find(text, piece, from);
      from = at + piece.length;
      if (at < 0 || from > end) return false;
    }
    return true;
  };
}

const QUESTION_MARK = 63;

function fitsAt(text: string, piece: string, at: number): boolean {
  for (let index = 0; index < piece.length; index++) {
    const code = piece.charCodeAt(index);
    if (code !== QUESTION_MARK && code !== text.charCodeAt(at + index)) return false;
  }
  return true;
}

export function findExact(text: string, piece: string, from: number): number {
  return text.indexOf(piece, from);
}

export function findWithHoles(text: string, piece: string, from: number): number {
  for (let at = from; at + piece.length <= text.length; at++) if (fitsAt(text, piece, at)) return at;
  return -1;
}

/** What a search box means: text without a wildcard may stand anywhere in the name. */
export function patternFromTyping(typed: string): string {
  return typed === '' || /[*?]/.test(typed) ? typed : `*${typed}*`;
}
