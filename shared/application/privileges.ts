import { groupBy } from '../collections';
import { Refusal } from '../errors';
import { FIRST_CUSTOM_PRIVILEGE, PRIVILEGE_SECTION, privilegesOf, type Privilege } from '../fields/privileges';
import { withSetting } from '../formats/settings-edits';
import type { Change } from '../model/change';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { plainText } from '../model/values';
import { isOutput } from '../tag-types/write-list';
import { fold, quoted } from '../text';
import { editSettings } from './properties';
import { propertiesIn } from './sections';

// A privilege's number is its index, and accounts hold the number. So none is ever removed or given another.

const FILE = 'Settings.Dynamic';

function written(text: string, { number, name, position }: Privilege): string {
  return withSetting(text, PRIVILEGE_SECTION, `PrivDesc${number - FIRST_CUSTOM_PRIVILEGE}`, `${name},${position}`, 1);
}

function checkedName(project: Project, typed: string, self?: Privilege): string {
  const name = typed.trim();
  if (name === '') throw new Refusal('A privilege needs a name.');
  if (name.includes(',')) throw new Refusal('A privilege’s name cannot have a comma, which ends it in the file.');
  if (privilegesOf(project).some((it) => it.number !== self?.number && fold(it.name) === fold(name)))
    throw new Refusal(`There is already a privilege named ${quoted(name)}.`);
  return name;
}

export function addPrivilege(project: Project, typed: string): Change {
  const name = checkedName(project, typed);
  return editSettings(project, FILE, `Add the privilege ${quoted(name)}`, (text) => {
    const properties = propertiesIn(text, PRIVILEGE_SECTION);
    const total = Math.floor(Number(properties.find((it) => fold(it.name) === 'privbitstotal')?.value)) || 0;
    const index = Math.max(total, ...privilegesOf(project).map(({ number }) => number - FIRST_CUSTOM_PRIVILEGE + 1));
    // Separators take up positions too.
    const position = Math.max(-1, ...properties.map(({ value }) => Number(/,\s*(\d+)$/.exec(value)?.[1] ?? -1))) + 1;
    return written(withSetting(text, PRIVILEGE_SECTION, 'PrivBitsTotal', String(index + 1), 1), {
      number: FIRST_CUSTOM_PRIVILEGE + index,
      name,
      position,
    });
  });
}

export function renamePrivilege(project: Project, privilege: Privilege, typed: string): Change {
  const name = checkedName(project, typed, privilege);
  return editSettings(project, FILE, `Rename privilege ${privilege.number}`, (text) =>
    written(text, { ...privilege, name }),
  );
}

export function swapPrivileges(project: Project, a: Privilege, b: Privilege): Change {
  return editSettings(project, FILE, `Move the privilege ${quoted(a.name)}`, (text) =>
    written(written(text, { ...a, position: b.position }), { ...b, position: a.position }),
  );
}

const KINDS = new Map([
  ['MultiWrite', 'Write lists'],
  ['SQLView', 'Views'],
  ['WellTest', 'Well tests'],
]);
export const GUARDED_KINDS = ['Outputs', ...KINDS.values(), 'Others'];

export function guardedKindOf({ tag }: TagNode): string | undefined {
  return KINDS.get(tag.type) ?? (isOutput(tag) ? 'Outputs' : tag.params.Privilege === undefined ? undefined : 'Others');
}

/** The tags that can be guarded, by their privilege as text. Those with none are under the empty text. */
export function guardedTags({ tree }: Project): Map<string, TagNode[]> {
  return groupBy(tree.root.descendants().filter(guardedKindOf), ({ tag }) => plainText(tag.params.Privilege));
}
