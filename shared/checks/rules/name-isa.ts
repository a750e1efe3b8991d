import { addressOf } from '../../model/records';
import { decodeIsa } from '../isa';
import { found, type Rule } from '../rule';

export const nameIsa: Rule = {
  id: 'name-isa',
  title: 'An I/O tag whose name is not ISA-5.1',
  why: 'On a site that follows the standard, the letters say what the instrument is.',
  grade: 'off',
  types: ['IO', 'AnalogStatus', 'AnalogControl', 'DigitalStatus', 'DigitalControl'],
  check: ({ tag }) => found('Name', addressOf(tag) !== '' && decodeIsa(tag.name).error),
};
