/** Between a cell's text and its border, on each side. */
export const CELL_PADDING = 7;
const CELL_BORDER = 1;
const [SPACE, TILDE] = [32, 126];

let widths: readonly number[] | undefined;

/** Of each printable ASCII character in the page's font, upright or italic, whichever is wider. */
function measureCharacters(): number[] {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return [];
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  const [upright = [], italic = []] = ['normal', 'italic'].map((style) => {
    context.font = `${style} ${fontSize} ${fontFamily}`;
    const widthAt = (offset: number): number => context.measureText(String.fromCharCode(SPACE + offset)).width;
    return Array.from({ length: TILDE - SPACE + 1 }, (_, offset) => widthAt(offset));
  });
  return upright.map((width, offset) => Math.max(width, italic[offset] ?? 0));
}

/**
 * Whether a cell is sure to show all of a text, found without laying it out. Kerning and zoom can add a pixel or two,
 * which the padding takes up. Beyond ASCII, a character's width may depend on its neighbours, so the answer is no.
 */
export function fitsCell(text: string, cellWidth: number): boolean {
  widths ??= measureCharacters();
  let room = cellWidth - 2 * (CELL_PADDING + CELL_BORDER);
  for (let index = 0; index < text.length && room >= 0; index++)
    room -= widths[text.charCodeAt(index) - SPACE] ?? Infinity;
  return room >= 0;
}
