import { quoted } from '../text';
import type { Value } from '../model/values';
import { refused, type Entry } from './edit';

/** Reads #RRGGBB or VTScada's <AARRGGBB>, and gives the latter. */
export function parseColour(typed: string): Entry {
  const text = typed.trim().toUpperCase();
  if (text === '') return { ok: true, value: undefined };
  if (/^<[\dA-F]{8}>$/.test(text)) return { ok: true, value: text };
  const rgb = /^#?([\dA-F]{6})$/.exec(text)?.[1];
  return rgb
    ? { ok: true, value: `<FF${rgb}>` }
    : refused(`${quoted(typed)} is not a colour. Write #RRGGBB or <AARRGGBB>.`);
}

/** #rrggbb, or undefined where the value is not a colour. */
export function cssColour(value: Value | undefined): string | undefined {
  const rgb = typeof value === 'string' ? /^<[\da-f]{2}([\da-f]{6})>$/i.exec(value)?.[1] : undefined;
  return rgb && `#${rgb.toLowerCase()}`;
}

/** True where black text on this colour has less than WCAG's contrast of 4.5 to 1. */
export function isTooDarkForBlack(css: string): boolean {
  const linear = (at: number): number => {
    const channel = parseInt(css.slice(at, at + 2), 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  };
  const luminance = 0.2126 * linear(1) + 0.7152 * linear(3) + 0.0722 * linear(5);
  return (luminance + 0.05) / 0.05 < 4.5;
}
