import { addressOf } from '../../model/records';
import { autoLinksOf, isKnownType, isOfKind, fieldsOf } from '../../tag-types';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';

export const noDriver: Rule = {
  id: 'no-driver',
  title: 'I/O with no driver',
  why: 'It has an address, but nothing to read it from or write it to.',
  grade: 'warning',
  check(node, survey) {
    const { tag } = node;
    if (addressOf(tag) === '' || !fieldsOf(tag.type).has('DeviceTag')) return [];
    const driver = survey.linked(node, 'DeviceTag');
    if (driver)
      return found(
        'DeviceTag',
        isKnownType(driver.tag.type) &&
          !isOfKind(driver.tag, 'Driver') &&
          `${quoted(driver.fullName)} is not a driver.`,
      );
    return found(
      'DeviceTag',
      autoLinksOf(tag).some(({ key }) => key === 'DeviceTag') &&
        'No I/O device is set, and no driver that Tagwright knows stands above this tag.',
    );
  },
};
