/** Which of `count` characters from `first` on a text has, as bits. A search need not read a text that lacks one. */
function bitsOf(text: string, first: number, count: number): number {
  let bits = 0;
  for (let index = 0; index < text.length; index++) {
    const place = text.charCodeAt(index) - first;
    if (place >= 0 && place < count) bits |= 1 << place;
  }
  return bits;
}

const SMALL_A = 97;
const ZERO = 48;

export const lettersOf = (folded: string): number => bitsOf(folded, SMALL_A, 26);
export const digitsOf = (text: string): number => bitsOf(text, ZERO, 10);
