const SMALL_A = 97;

/** A bit for each of a to z that a folded text has. Testing these spares a search from fetching most texts. */
export function lettersOf(text: string): number {
  let letters = 0;
  for (let index = 0; index < text.length; index++) {
    const place = text.charCodeAt(index) - SMALL_A;
    if (place >= 0 && place < 26) letters |= 1 << place;
  }
  return letters;
}
