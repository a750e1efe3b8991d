import { phrasesIn, setPhrase } from '../application/phrases';
import { own, withEntry } from '../collections';
import { deleteTags, withDescendants } from '../edits/tags';
import { Refusal } from '../errors';
import { isPhraseFile, isSettingsFile } from '../formats/application-files';
import { parseSettings } from '../formats/settings';
import { withNewProperty, withValue, withoutLine } from '../formats/settings-edits';
import { OWNER, removeItem, withItemValue } from '../items';
import { editedId, makeChange, tagEdit, type Change, type Edit } from '../model/change';
import { placementError } from '../model/names';
import type { Project } from '../model/project';
import type { Tag, TextFile } from '../model/records';
import { fold, quoted } from '../text';
import type { FieldDifference } from './field-differences';
import { LAYOUT, settingsByName, type RecordDifference } from './record-differences';
import type { Snapshot } from './snapshot';

/** A parameter's stamp and phrase go where its value goes. */
export function withParameterOf(tag: Tag, source: Tag, key: string): Tag {
  const marks = (part: 'stamps' | 'phrases'): Tag['stamps'] => {
    const taken = withEntry(tag[part], key, own(source[part], key));
    return Object.keys(taken).length > 0 ? taken : undefined;
  };
  return {
    ...tag,
    params: withEntry(tag.params, key, own(source.params, key)),
    stamps: marks('stamps'),
    phrases: marks('phrases'),
  };
}

function withField(tag: Tag, source: Tag, { field, key }: FieldDifference): Tag {
  if (key !== undefined) return withParameterOf(tag, source, key);
  return {
    ...tag,
    ...{
      Name: { name: source.name, parent: source.parent },
      Type: { type: source.type },
      Enabled: { disabled: source.disabled },
    }[field],
  };
}

/** Makes one tag of the project, or one field of it, as the other side has it. A new tag brings its branch and its missing parents. */
export function takeTag({ tree }: Project, other: Snapshot, id: string, field?: FieldDifference): Change {
  const [node, source] = [tree.get(id), other.tag(id)];
  const label = `Take ${field ? `${field.label} of ` : ''}${quoted(other.nameOf(id) ?? node?.fullName ?? id)} from the comparison`;
  if (!source) {
    const gone = withDescendants(node ? [node] : []);
    const kept = gone.find((it) => other.tag(it.id));
    if (kept) throw new Refusal(`${quoted(kept.fullName)} is elsewhere on the other side. Take its move first.`);
    return deleteTags(node ? [node] : []);
  }
  const wanted = node && field ? withField(node.tag, source, field) : source;
  const isPlaced = wanted.name !== node?.tag.name || wanted.parent !== node.tag.parent;
  const path = isPlaced ? other.path(id) : [];
  const lastPresent = path.findLastIndex((tag) => tag.id !== id && tree.get(tag.id));
  const anchor = tree.get(path[lastPresent]?.id ?? '') ?? tree.root;
  const top = path[lastPresent + 1];
  if (node && isPlaced && anchor.isWithin(node))
    throw new Refusal(
      `That would put ${quoted(node.fullName)} beneath itself. Take the move of ${quoted(anchor.fullName)} first.`,
    );
  const error = top && placementError(anchor, top.name, top.id === id ? node : undefined);
  if (error) throw new Refusal(error);
  const isBeneath = (tag: Tag | undefined): boolean =>
    !!tag && !tree.get(tag.id) && (tag.parent === id || isBeneath(other.tag(tag.parent)));
  const added = [...path.slice(lastPresent + 1, -1), ...(node ? [] : [...other.replaced.values()].filter(isBeneath))];
  return makeChange(label, [tagEdit(node?.tag, wanted), ...added.map((tag) => tagEdit(undefined, tag))]);
}

function withSettingOf(file: TextFile, source: TextFile, label: string): TextFile {
  const [ours, theirs] = [file, source].map(({ text }) => settingsByName(text).get(fold(label)));
  const property = parseSettings(file.text).properties.find(({ line }) => line === ours?.line);
  if (!theirs) return property ? { ...file, text: withoutLine(file.text, property.line) } : file;
  return {
    ...file,
    text: property
      ? withValue(file.text, property, theirs.value)
      : withNewProperty(file.text, theirs.section, theirs.name, theirs.value),
  };
}

/** Whether one field of a record can be taken without the rest. */
export function canTakeAlone({ of, id }: RecordDifference, { label }: FieldDifference): boolean {
  if (of !== 'file') return of === 'item';
  return isPhraseFile(id) ? label !== LAYOUT : isSettingsFile(id) && /^[[<]/.test(label);
}

/** A grant or an operation that has no owner shows nowhere, so it comes and goes with its owner. */
function ownershipEdits(
  project: Project,
  { before, after }: Extract<Edit, { kind: 'item' }>,
  all: readonly Edit[],
): Edit[] {
  if (!after) return before ? removeItem(project, before).edits.filter((it) => editedId(it) !== before.id) : [];
  return all.filter(
    (it) =>
      it.kind === 'item' &&
      !it.before &&
      (it.after?.id === after.params[OWNER] || (!before && it.after?.params[OWNER] === after.id)),
  );
}

/** `all` turn the project's records into the other side's. `field` narrows it to one setting, phrase or parameter. */
export function takeRecord(
  project: Project,
  { name, of, id }: RecordDifference,
  all: readonly Edit[],
  field?: FieldDifference,
): Change {
  const label = `Take ${field ? `${field.label} of ` : ''}${quoted(name)} from the comparison`;
  const edit = all.find((it) => it.kind === of && editedId(it) === id);
  if (field && edit?.kind === 'file' && edit.before && edit.after) {
    if (!isPhraseFile(id))
      return makeChange(label, [{ ...edit, after: withSettingOf(edit.before, edit.after, field.label) }]);
    const words = phrasesIn(edit.after).texts.get(field.label) ?? '';
    return { ...setPhrase(project, edit.before, field.label, words), label };
  }
  if (edit?.kind !== 'item') return makeChange(label, edit ? [edit] : []);
  const { before, after } = edit;
  return makeChange(
    label,
    field?.key !== undefined && before && after
      ? [{ ...edit, after: withItemValue(before, field.key, own(after.params, field.key)) }]
      : [edit, ...ownershipEdits(project, edit, all)],
  );
}
