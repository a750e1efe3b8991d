import { groupBy } from '../collections';
import { displayValue } from '../model/display';
import type { TagNode } from '../model/tag-node';
import { plainText, rowsOf } from '../model/values';
import { PRIORITY_NAMES, alarmsOf } from '../rehearsal/alarms/definitions';
import { chooseRoster } from '../rehearsal/call-out/roster-choice';
import { describeReading } from '../rehearsal/events';
import type { Rehearsal } from '../rehearsal/rehearsal';
import { escapeMarkup } from '../tables/xml';
import { typeOf } from '../tag-types';
import { contactName, contactWarning } from '../tag-types/roster';
import { targetOf } from '../tag-types/write-list';
import { forEach, type Task } from '../task';
import { compareNatural, fold, grouped } from '../text';
import { MAX_ROWS, omitted, paragraph, subheading, table } from './markup';

const MAX_LISTS = 200;

export function counts(nodes: readonly TagNode[]): string {
  const tally = (heading: string, labelOf: (node: TagNode) => string): string =>
    table(
      [heading, 'Tags'],
      [...groupBy(nodes, (node) => fold(labelOf(node)))].sort(([a], [b]) => compareNatural(a, b)),
      ([, members]) => [members[0] ? labelOf(members[0]) : '', grouped(members.length)],
    );
  return `<div class="pair"><div>${tally('Area', ({ area }) => area || '(no area)')}</div><div>${tally('Type', ({ tag }) => typeOf(tag.type).label)}</div></div>`;
}

/** The branches, with the tags that they hold. A tag with no children is in the dictionary. */
export function hierarchy(nodes: readonly TagNode[]): string {
  const included = new Set(nodes);
  const branches = [
    ...new Set(
      nodes.flatMap((node) =>
        node.children.length > 0 || node.depth === 1 || !included.has(node.parent ?? node) ? node.path : [],
      ),
    ),
  ];
  const lines = branches.slice(0, MAX_ROWS).map((node) => {
    const leaves = node.children.filter((child) => child.children.length === 0 && included.has(child));
    const names =
      leaves
        .slice(0, 30)
        .map(({ tag }) => tag.name)
        .join(', ') + (leaves.length > 30 ? `, and ${grouped(leaves.length - 30)} more` : '');
    const notes = [node.area !== node.parent?.area && node.area, node.tag.disabled && 'disabled']
      .filter(Boolean)
      .join(', ');
    return `<li style="margin-left:${Math.min(node.depth - 1, 20) * 14}px"><b>${escapeMarkup(node.tag.name)}</b>${notes && ` (${escapeMarkup(notes)})`} <i>${escapeMarkup(names)}</i></li>`;
  });
  return lines.length === 0
    ? paragraph('There are no tags.')
    : `<ul class="tree">${lines.join('\n')}</ul>${omitted(branches.length, 'parent')}`;
}

export function writeSequences({ project: { tree } }: Rehearsal, nodes: readonly TagNode[]): string {
  const lists = nodes.filter(({ tag }) => tag.type === 'MultiWrite');
  const blocks = lists.slice(0, MAX_LISTS).map(({ fullName, enabled, tag: { params } }) => {
    const trigger =
      params.Trigger === undefined
        ? 'It has no trigger.'
        : `It is written when this goes from false to true: ${displayValue(tree, params.Trigger)}`;
    const rows = table(
      ['Row', 'Tag', 'Description', 'Value'],
      [...rowsOf(params.WriteList).entries()],
      ([index, row]) => {
        const target = targetOf(tree, row);
        const value =
          target && typeof row.Value === 'number'
            ? describeReading(target, row.Value)
            : displayValue(tree, row.Value) || 'Not set';
        return [String(index + 1), displayValue(tree, row.Tag), plainText(target?.tag.params.Description), value];
      },
      'It writes nothing.',
    );
    return `<div class="block">${subheading(fullName + (enabled ? '' : ' (disabled)'))}${paragraph([plainText(params.Description), trigger].filter(Boolean).join('\n'))}${rows}</div>`;
  });
  return (blocks.join('\n') || paragraph('There are no MultiWrite tags.')) + omitted(lists.length, 'list', MAX_LISTS);
}

export function* callOutCoverage(rehearsal: Rehearsal, nodes: readonly TagNode[]): Task<string> {
  const lowest = Math.min(2, rehearsal.dialer.setting('CallOutPriority'));
  const lines: string[] = [];
  yield* forEach(nodes, (node) => {
    for (const alarm of node.enabled ? alarmsOf(node) : []) {
      const priority = rehearsal.number(node, alarm.keys.priority) ?? -1;
      const roster =
        priority >= 1 && priority <= lowest
          ? (chooseRoster(rehearsal, alarm, rehearsal.dialer.active).roster ?? 'Nobody')
          : 'Not called out';
      lines.push(
        JSON.stringify([
          node.area || '(no area)',
          PRIORITY_NAMES[priority] ?? 'Not set',
          typeof roster === 'string' ? roster : `The active roster of ${roster.area}`,
        ]),
      );
    }
  });
  const coverage = [...groupBy(lines, String)].sort(([a], [b]) => compareNatural(a, b));
  return [
    table(
      ['Area', 'Priority', 'Reaches', 'Alarms'],
      coverage,
      ([line, alike]) => [...(JSON.parse(line) as string[]), grouped(alike.length)],
      'There are no alarms.',
    ),
    subheading('Rosters'),
    table(
      ['Roster', 'Area', 'Activated by', 'Contacts, in order'],
      rehearsal.ofType('Roster'),
      ({ fullName, area, tag: { params } }) => [
        fullName,
        area,
        displayValue(rehearsal.project.tree, params.Trigger),
        rowsOf(params.Contacts)
          .map(
            (it) =>
              `${contactName(it)} (${plainText(it.Method)}${it.DoNotContact === true || contactWarning(it) ? ', passed over' : ''})`,
          )
          .join('\n') || 'Nobody',
      ],
    ),
  ].join('\n');
}
