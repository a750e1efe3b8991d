import { unlessSecretLine } from '../application/secret-lines';
import { deepEqual, own } from '../collections';
import { isPhraseFile, isSettingsFile } from '../formats/application-files';
import { splitLines } from '../formats/encoding';
import { parsePhrases } from '../formats/phrases';
import { canonical } from '../formats/project-file';
import { parseSettings, sectionHeader } from '../formats/settings';
import { OWNER, itemName, itemTypeOf } from '../items';
import { editedId, type Edit } from '../model/change';
import type { Project } from '../model/project';
import {
  isConfiguration,
  type ConfigurationKind,
  type Item,
  type Records,
  type TextFile,
  type UserType,
} from '../model/records';
import { isList, rowsOf, type Params } from '../model/values';
import type { Scenario } from '../rehearsal/scenario';
import { compareFolded, fold } from '../text';
import {
  alignedDifferences,
  masked,
  rowDifferences,
  valueWords,
  type FieldDifference,
  type Sides,
} from './field-differences';
import type { Field } from '../fields/field';

type Other = Exclude<ConfigurationKind, 'tag'>;

/** A difference in a file, a user-defined type, a scenario or an item. */
export interface RecordDifference {
  readonly kind: 'added' | 'changed' | 'removed';
  readonly of: Other;
  readonly id: string;
  readonly name: string;
  readonly fields: FieldDifference[];
}

/** The one field of a file that differs in none of its values. */
export const LAYOUT = 'Comments, layout or encoding';

const differing = (
  label: string,
  before: string | undefined,
  after: string | undefined,
  key = label,
): FieldDifference => ({ field: label, key, tab: '', label, before, after });

function mapDifferences(before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): FieldDifference[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) =>
    before.get(key) === after.get(key) ? [] : masked(differing(key, before.get(key), after.get(key))),
  );
}

/** By "[Section] Name", with a number after each repeat of a name. Keys are folded. */
export function settingsByName(
  text: string,
): Map<string, { label: string; section: string; name: string; value: string; line: number }> {
  const found: ReturnType<typeof settingsByName> = new Map();
  const counts = new Map<string, number>();
  for (const { section: header, name, value, line } of parseSettings(text).properties) {
    const section = header ? sectionHeader(header) : '';
    const stem = `${section} ${name}`.trim();
    const count = (counts.get(fold(stem)) ?? 0) + 1;
    counts.set(fold(stem), count);
    const label = count === 1 ? stem : `${stem} (${count})`;
    found.set(fold(label), { label, section, name, value, line });
  }
  return found;
}

function fileFields(id: string, before = '', after = ''): FieldDifference[] {
  if (isPhraseFile(id)) return mapDifferences(parsePhrases(before).texts, parsePhrases(after).texts);
  if (!isSettingsFile(id)) {
    const [old, next] = [splitLines(before), splitLines(after)];
    const shown = (line: string | undefined): string | undefined => line && unlessSecretLine(line);
    return alignedDifferences(old, next).map(([a, b]) =>
      differing(`Line ${(b ?? a ?? 0) + 1}`, shown(old[a ?? -1]), shown(next[b ?? -1])),
    );
  }
  const [old, next] = [settingsByName(before), settingsByName(after)];
  return [...new Map([...old, ...next])].flatMap(([key, { label, section, name }]) => {
    const [a, b] = [old.get(key)?.value, next.get(key)?.value];
    return a === b ? [] : masked(differing(label, a, b, name), section);
  });
}

export function paramFields(fields: readonly Field[], before: Params, after: Params, sides: Sides): FieldDifference[] {
  return [...new Set([...fields.map(({ key }) => key), ...Object.keys(before), ...Object.keys(after)])].flatMap(
    (key) => {
      const [old, next, field] = [own(before, key), own(after, key), fields.find((it) => it.key === key)];
      if (deepEqual(old, next)) return [];
      if (isList(old) || isList(next)) return rowDifferences(key, field, rowsOf(old), rowsOf(next), sides);
      const [a, b] = [
        old === undefined ? old : valueWords(field, old, sides.before),
        next === undefined ? next : valueWords(field, next, sides.after),
      ];
      return masked({ ...differing(field?.label ?? key, a, b, key), field: key });
    },
  );
}

function typeFields(before: UserType | undefined, after: UserType | undefined, sides: Sides): FieldDifference[] {
  const members = (type: UserType | undefined): Map<string, UserType['members'][number]> =>
    new Map(type?.members.map((it) => [it.id, it]));
  const [old, next] = [members(before), members(after)];
  return [...new Map([...old, ...next])].flatMap(([id, { name }]) => {
    const [a, b] = [old.get(id), next.get(id)];
    if (!a || !b || a.name !== b.name) return differing('Member', a?.name, b?.name);
    return paramFields([], a.params, b.params, sides).map((it) => ({
      ...it,
      field: `${name}.${it.field}`,
      label: `${name}, ${it.label}`,
    }));
  });
}

function scenarioFields(before: Scenario | undefined, after: Scenario | undefined, sides: Sides): FieldDifference[] {
  const params = (scenario: Scenario | undefined): Params => {
    const { id, steps = [], ...rest } = scenario ?? {};
    const rows = steps.map((step) =>
      Object.entries(step).map(([key, value]: [string, unknown]) => [
        key,
        key === 'tag' ? { ref: value } : (value ?? 'Invalid'),
      ]),
    );
    return JSON.parse(canonical({ ...rest, steps: rows.map((row) => Object.fromEntries(row) as unknown) })) as Params;
  };
  return paramFields([], params(before), params(after), sides);
}

function describe(
  of: Other,
  id: string,
  before: unknown,
  after: unknown,
  sides: Sides,
): Pick<RecordDifference, 'name' | 'fields'> {
  if (of === 'type') return { name: `Type ${id}`, fields: typeFields(before as UserType, after as UserType, sides) };
  if (of === 'scenario')
    return { name: `Scenario ${id}`, fields: scenarioFields(before as Scenario, after as Scenario, sides) };
  if (of === 'file') {
    const fields = fileFields(id, (before as TextFile | undefined)?.text, (after as TextFile | undefined)?.text);
    return {
      name: id,
      fields: fields.length > 0 || !before || !after ? fields : [differing(LAYOUT, 'As before', 'Changed')],
    };
  }
  const item = (after ?? before) as Item;
  const type = itemTypeOf(item.type);
  return {
    name: `${type.label}: ${itemName(item, (tag) => sides.after.nameOf(tag) ?? sides.before.nameOf(tag))}`,
    fields: paramFields(
      type.fields,
      (before as Item | undefined)?.params ?? {},
      (after as Item | undefined)?.params ?? {},
      sides,
    ).filter(({ key }) => key !== OWNER),
  };
}

export function recordDifference(
  of: Other,
  id: string,
  before: unknown,
  after: unknown,
  sides: Sides,
): RecordDifference {
  return { kind: !before ? 'added' : after ? 'changed' : 'removed', of, id, ...describe(of, id, before, after, sides) };
}

/** Between the project with the `from` edits made and the project with the `to` edits made. */
export function recordDifferences(
  project: Project,
  from: readonly Edit[],
  to: readonly Edit[],
  sides: Sides,
): RecordDifference[] {
  const pairs = new Map<string, { of: Other; id: string; before?: Records[Other]; after?: Records[Other] }>();
  for (const [edits, side] of [
    [from, 'before'],
    [to, 'after'],
  ] as const)
    for (const edit of edits) {
      if (edit.kind === 'tag' || !isConfiguration(edit.kind)) continue;
      const [of, id] = [edit.kind, editedId(edit)];
      const current = project.record(of, id);
      pairs.set(`${of}:${id}`, {
        ...(pairs.get(`${of}:${id}`) ?? { of, id, before: current, after: current }),
        [side]: edit.after,
      });
    }
  return [...pairs.values()]
    .filter(({ before, after }) => !deepEqual(before, after))
    .map(({ of, id, before, after }) => recordDifference(of, id, before, after, sides))
    .sort((a, b) => compareFolded(a.name, b.name));
}
