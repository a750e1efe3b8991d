import { unlessSecretLine } from '../application/secret-lines';
import { isPhraseFile, isSettingsFile } from '../formats/application-files';
import { parseSettings } from '../formats/settings';
import type { TextFile } from '../model/records';
import { MASK, isSecret } from '../secrets';
import { fold } from '../text';
import type { Decisions } from './conflicts';
import { mergeSequences } from './sequences';

/** With their line ends, so that a merge changes no other byte. */
const linesOf = (text: string): string[] => text.match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+/g) ?? [];

export function mergeFile(
  base: TextFile | undefined,
  ours: TextFile,
  theirs: TextFile,
  decisions: Decisions,
): TextFile {
  const { id } = ours;
  const separator = isSettingsFile(id) ? '=' : isPhraseFile(id) ? ',' : undefined;
  const nameOf = (line: string): string | undefined =>
    separator && line.includes(separator) && !/^\s*;/.test(line)
      ? fold(line.split(separator)[0]?.trim() ?? '')
      : undefined;
  const { sections } = parseSettings(isSettingsFile(id) ? (base?.text ?? '') : '');
  const lines = mergeSequences(
    { base: linesOf(base?.text ?? ''), ours: linesOf(ours.text), theirs: linesOf(theirs.text) },
    (clash, start) => {
      const names = new Set(clash.ours.map(nameOf));
      const opensSection = (line: string): boolean => /^\s*[[<]/.test(line);
      const [first, second] = clash.ours.some(opensSection) ? [clash.theirs, clash.ours] : [clash.ours, clash.theirs];
      const areSeparateAdditions =
        separator &&
        clash.base.length === 0 &&
        /[\r\n]$/.test(first.at(-1) ?? '') &&
        clash.theirs.every((line) => nameOf(line) === undefined || !names.has(nameOf(line)));
      // Lines that belong to the section above must come before any that open another.
      if (
        areSeparateAdditions &&
        (!first.some(opensSection) || opensSection(second.find((line) => line.trim() !== '') ?? ''))
      )
        return [...first, ...second];
      const section = sections.findLast(({ line }) => line <= start)?.name ?? '';
      const shown = (part: string[]): string => {
        const within = [section, ...part.filter(opensSection)].join();
        return part
          .map((line) => {
            const name = nameOf(line);
            if (name === undefined) return unlessSecretLine(line.trim(), within);
            return isSecret(name, line, within) ? `${line.split(separator ?? '')[0]?.trim()} = ${MASK}` : line.trim();
          })
          .join('\n');
      };
      const field = [
        section,
        clash.base
          .find(nameOf)
          ?.split(separator ?? '')[0]
          ?.trim(),
        `line ${start + 1}`,
      ]
        .filter(Boolean)
        .join(', ');
      return clash[
        decisions.decide({
          id: `file:${id}:${start}`,
          kind: 'field',
          name: id,
          field,
          base: shown(clash.base),
          ours: shown(clash.ours),
          theirs: shown(clash.theirs),
        })
      ];
    },
  );
  return {
    ...(ours.encoding === base?.encoding && ours.bom === base.bom ? theirs : ours),
    text: lines?.join('') ?? ours.text,
  };
}
