import type { Project } from '../model/project';
import { PLACEHOLDER_TYPE } from '../model/records';
import { PLACEHOLDER_WORD } from '../formats/tags-ini-syntax';
import { TAG_TYPES } from '../tag-types';
import { DATA_TYPE, io } from '../tag-types/io';
import { bare } from './headings';

/** What a cell of a Type column says. */
export interface TypeWord {
  readonly type: string;
  readonly dataType?: string;
  /** Whether its address is one to read or to write to, where the word says. */
  readonly direction?: 'input' | 'output';
}

const DATA_TYPE_WORDS = {
  Analog:
    'analogue ai ao aq analoginput analogoutput analogin analogout real lreal float double float4 float8 float32 float64',
  Digital: 'di do dq digitalinput digitaloutput digitalin digitalout discreteinput discreteoutput bool boolean bit',
  Discrete:
    'integer int sint dint lint usint uint udint ulint byte char short word long dword lword llong qword bcd lbcd int1 int2 int4 int8 int16 int32 int64 uint8 uint16 uint32 uint64',
  String: 'text wstring',
};

const DATA_TYPES = new Map([
  ...DATA_TYPE.options.map(({ label }) => [bare(label), label] as const),
  ...Object.entries(DATA_TYPE_WORDS).flatMap(([type, words]) => words.split(' ').map((word) => [word, type] as const)),
]);

/** Undefined for an array, a structure or a word that is not known. */
export function dataTypeNamed(text: string): string | undefined {
  // Without its brackets the array INT[16] would pass for Int16. A string's brackets give its length.
  return /[[(]/.test(text) ? (/^w?string\b/i.test(text) ? 'String' : undefined) : DATA_TYPES.get(bare(text));
}

/** Looks up the cells of a Type column: the project's own types, the built-in ones, then data types. */
export function typeWords(project: Project): (text: string) => TypeWord | undefined {
  const names = [
    ...[...project.userTypes.keys(), ...project.tree.types.list().map(({ label }) => label)].map((it) => [it, it]),
    ...TAG_TYPES.flatMap(({ name, label }) => [name, label].map((it) => [it, name])),
  ];
  const types = new Map(names.map(([word = '', type = '']) => [bare(word), { type }]));
  types.delete('');
  const seen = new Map<string, TypeWord | undefined>([[PLACEHOLDER_WORD, { type: PLACEHOLDER_TYPE }]]);
  return (text) => {
    if (!seen.has(text)) {
      const dataType = dataTypeNamed(text);
      const word = bare(text);
      const direction = /^([ad][oq]|\w+out(put)?)$/.test(word)
        ? 'output'
        : /^([ad]i|\w+in(put)?)$/.test(word)
          ? 'input'
          : undefined;
      seen.set(
        text,
        types.get(bare(text)) ?? (dataType === undefined ? undefined : { type: io.name, dataType, direction }),
      );
    }
    return seen.get(text);
  };
}
