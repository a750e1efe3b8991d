import type { TagNode } from '../../model/tag-node';
import { rowsOf } from '../../model/values';
import { alarmsOf, databaseOf } from '../../rehearsal/alarms/definitions';
import { chooseRoster } from '../../rehearsal/call-out/roster-choice';
import { contactWarning } from '../../tag-types/roster';
import { fold, quoted, compareCodeUnits } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

const reachesAnyone = ({ tag }: TagNode): boolean =>
  rowsOf(tag.params.Contacts).some((contact) => contact.DoNotContact !== true && !contactWarning(contact));

/** The best of each area. An empty roster beside a staffed one is how call-out is turned off by day. */
function rostersByArea(survey: Survey): Map<string, TagNode> {
  const rosters = [...survey.peers(callOutNobody, 'rosters')].sort(
    (a, b) => Number(reachesAnyone(a)) - Number(reachesAnyone(b)) || compareCodeUnits(a.id, b.id),
  );
  return new Map(rosters.map((roster) => [fold(roster.area), roster]));
}

export const callOutNobody: Rule = {
  id: 'call-out-nobody',
  title: 'An alarm that reaches nobody',
  why: 'If no operator is at a screen, it goes unanswered.',
  grade: 'warning',
  group: ({ tag }) => (tag.type === 'Roster' ? 'rosters' : undefined),
  premise: (survey) =>
    [...survey.memo(rostersByArea)]
      .map(([area, roster]) =>
        [area, roster.fullName, reachesAnyone(roster), databaseOf(survey.project, roster)?.id].join(),
      )
      .sort()
      .join(),
  check(node, survey) {
    const lowest = Math.min(2, Number(survey.setting('CallOutPriority') ?? 2));
    const calledOut = alarmsOf(node).find(({ keys }) => {
      const priority = Number(node.tag.params[keys.priority]);
      return priority >= 1 && priority <= lowest && node.tag.params[keys.disable] !== true;
    });
    if (!calledOut) return [];
    for (const above of node.path) if (above.tag.type === 'FlowComputer') survey.uses(above);
    const { roster } = chooseRoster(survey, calledOut, survey.memo(rostersByArea));
    return found(
      'Area',
      !roster
        ? `No roster takes this alarm, in ${node.area === '' ? 'no area' : quoted(node.area)}.`
        : !reachesAnyone(roster) && `No roster of ${quoted(roster.area)} has a contact who can be reached.`,
    );
  },
};
