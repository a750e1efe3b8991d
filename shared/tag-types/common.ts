import type { EditField, Field, SimpleField, SuggestField, TagField } from '../fields/field';
import type { Tally } from '../model/facets';
import { isPlaceholder } from '../model/records';
import type { TagNode } from '../model/tag-node';

export function labelsOf(tally: Tally): string[] {
  return tally.list().flatMap((facet) => (facet.label === '' ? [] : [facet.label]));
}

export const AREA: SuggestField = {
  kind: 'suggest',
  key: 'Area',
  label: 'Area',
  sorted: true,
  suggestions: (tree) => labelsOf(tree.areas),
  help: 'Groups tags for filters, reports and rosters. Pick an area from the list, or type a new one.',
};

export const COMMON_FIELDS: readonly Field[] = [
  AREA,
  {
    kind: 'edit',
    key: 'Description',
    label: 'Description',
    type: 'text',
    high: 65_500,
    multiline: true,
    help: 'What operators see in tool tips and hear in alarm calls.',
  },
  {
    kind: 'edit',
    key: 'HelpKey',
    label: 'Help search key',
    type: 'text',
    help: 'Only for an application with its own help file.',
  },
];

export function privilegeField(label: string, help: string): SimpleField {
  return { kind: 'privilege', key: 'Privilege', label, help };
}

export function secondsField(key: string, label: string, help?: string): EditField {
  return { kind: 'edit', key, label, help, type: 'double', low: 0, suffix: 's', align: 'right' };
}

const NOT_SERVICES = new Set(['ContextTag', 'IO', 'MultiWrite', 'WellTest', 'SQLView', 'MenuItemTag', 'StyleSettings']);

/** The stored names of drivers and historians are not known, so this only rules out what is neither. */
export function mayBeService(node: TagNode): boolean {
  return !isPlaceholder(node.tag) && !NOT_SERVICES.has(node.tag.type);
}

export const HISTORIAN: TagField = {
  kind: 'tag',
  key: 'Historian',
  label: 'Historian',
  placeholder: 'System Historian',
  accepts: mayBeService,
  help: 'Leave it empty to use the System Historian.',
};
