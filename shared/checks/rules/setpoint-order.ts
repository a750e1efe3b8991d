import { setpointWarnings } from '../../tag-types/common';
import { isNumeric } from '../../tag-types/io';
import { found, type Rule } from '../rule';

const LOWEST_FIRST = ['AlarmLoLo', 'AlarmLo', 'AlarmHi', 'AlarmHiHi'];

export const setpointOrder: Rule = {
  id: 'setpoint-order',
  title: 'Setpoints out of order',
  why: 'The graver alarm sounds first, or high and low sound together.',
  grade: 'error',
  types: ['IO', 'AnalogStatus'],
  check({ tag: { params } }) {
    const [message] = isNumeric(params) ? setpointWarnings(params, LOWEST_FIRST) : [];
    return found(LOWEST_FIRST.find((key) => params[key] !== undefined) ?? '', message);
  },
};
