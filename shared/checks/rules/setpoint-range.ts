import { alarmsOf } from '../../rehearsal/alarms/definitions';
import { found, type Rule } from '../rule';

export const setpointRange: Rule = {
  id: 'setpoint-range',
  title: 'A setpoint outside its tag’s range',
  why: 'The alarm never sounds, or never clears.',
  grade: 'warning',
  check: (node, survey) =>
    alarmsOf(node).flatMap(({ level, keys }) => {
      const setpoint = node.tag.params[keys.setpoint];
      const { ScaledMin: a, ScaledMax: b } =
        (level === '' ? survey.linked(node, 'TriggeredBy') : node)?.tag.params ?? {};
      if (typeof setpoint !== 'number' || typeof a !== 'number' || typeof b !== 'number' || level === 'State')
        return [];
      return found(
        keys.setpoint,
        (setpoint < Math.min(a, b) || setpoint > Math.max(a, b)) &&
          `The setpoint ${setpoint} is outside the range, ${a} to ${b}.`,
      );
    }),
};
