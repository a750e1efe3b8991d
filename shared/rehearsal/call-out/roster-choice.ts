import type { TagNode } from '../../model/tag-node';
import { flowComputer } from '../../tag-types/flow-computer';
import { fold, quoted } from '../../text';
import { watchedTag } from '../alarms/alarm';
import { SYSTEM_DATABASE, databaseOf, type AlarmDefinition } from '../alarms/definitions';
import type { Plant } from '../plant';
import { inherited } from './templates';

const DEFAULT_AREA = 'Default';

export interface RosterChoice {
  readonly roster: TagNode | undefined;
  /** Each area that was tried, and what came of it. */
  readonly reasons: readonly string[];
}

/** All that choosing needs, which a check can give without a rehearsal. */
export type Surroundings = Pick<Plant, 'project' | 'text' | 'linked' | 'setting'>;

function areasToTry(plant: Surroundings, definition: AlarmDefinition): [whose: string, area: string | undefined][] {
  const { node } = definition;
  const watched = watchedTag(plant, definition);
  const computer = node.path.findLast(
    ({ tag }) => tag.type === flowComputer.name && tag.params.NotificationArea !== undefined,
  );
  return [
    computer
      ? ['Its Flow Computer’s notification area', plant.text(computer, 'NotificationArea')]
      : ['Its own area', node.area],
    ['The area of the tag that triggers it', watched === node ? undefined : watched?.area],
    ['The driver’s area', watched && plant.linked(watched, 'DeviceTag')?.area],
    ['The last resort, the area', DEFAULT_AREA],
  ];
}

/** `active` holds the one active roster of each area, by folded name. */
export function chooseRoster(
  plant: Surroundings,
  definition: AlarmDefinition,
  active: ReadonlyMap<string, TagNode>,
): RosterChoice {
  const reasons: string[] = [];
  const tried = new Set(['']);
  const database = databaseOf(plant.project, definition.node);
  for (const [whose, area = ''] of areasToTry(plant, definition)) {
    if (tried.has(fold(area))) continue;
    tried.add(fold(area));
    const roster = active.get(fold(area));
    const own = roster && databaseOf(plant.project, roster);
    const limit =
      roster && (inherited(plant, roster, 'LimitRosterToParentDB')?.text ?? plant.setting('LimitRosterToParentDB'));
    const subject = `${whose} ${quoted(area)}`;
    if (!roster) reasons.push(`${subject} has no roster.`);
    else if (own && own !== database && !/^(0|false)$/i.test(limit ?? ''))
      reasons.push(
        `${subject} has ${roster.fullName}, which serves only ${own.fullName}. This alarm is in ${database?.fullName ?? SYSTEM_DATABASE}.`,
      );
    else return { roster, reasons: [...reasons, `${subject} has the active roster ${roster.fullName}.`] };
  }
  return {
    roster: undefined,
    reasons: [...reasons, 'That leaves VTScada’s Default Call-Out Off Roster, which contacts nobody.'],
  };
}
