import { place } from '../../errors';
import { splitLines } from '../../formats/encoding';
import { MERGE_MARKER } from '../../formats/settings';
import type { TextFile } from '../../model/records';
import { getOrAdd } from '../../collections';
import type { Finding, Rule } from '../rule';

const byFile = new WeakMap<TextFile, Finding[]>();

function markersIn({ id, text }: TextFile): Finding[] {
  const lines = splitLines(text).map((line) => line.trim());
  // A source file may rule off its parts with equals signs.
  const mayHaveRules = /\.src$/i.test(id) && !lines.some((line) => line.startsWith('<<<<<<<'));
  return lines.flatMap((line, at) =>
    !mayHaveRules && MERGE_MARKER.test(line)
      ? [
          {
            field: '',
            message: 'A merge left this marker behind.',
            subject: place(id, at + 1),
            file: id,
            line: at + 1,
            text: line,
          },
        ]
      : [],
  );
}

export const mergeMarker: Rule = {
  id: 'merge-marker',
  title: 'Markers that a merge left in a file',
  why: 'The file holds both sides’ lines, and nobody has chosen between them.',
  grade: 'error',
  checkProject: ({ project }) =>
    [...project.files.values()].flatMap((file) => getOrAdd(byFile, file, () => markersIn(file))),
};
