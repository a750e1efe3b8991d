import { place } from '../errors';
import { settingsOf } from '../formats/application-properties';
import type { Property } from '../formats/settings';
import { itemNameIn, itemTypeOf, itemsOf } from '../items';
import type { ItemType } from '../items/item-type';
import type { Item, TextFile } from '../model/records';
import type { Finding, Rule } from './rule';
import type { Survey } from './survey';

/** For a rule about each property of each settings file. */
export function eachSetting(
  check: (property: Property, file: TextFile, survey: Survey) => Finding[],
): Rule['checkProject'] {
  return (survey) =>
    [...survey.project.files.values()].flatMap((file) =>
      settingsOf(file).properties.flatMap((property) =>
        check(property, file, survey).map((finding) => ({
          ...finding,
          subject: place(file.id, property.line),
          file: file.id,
          line: property.line,
        })),
      ),
    );
}

/** For a rule about each item of a type. */
export function eachItem(type: ItemType, check: (item: Item, survey: Survey) => Finding[]): Rule['checkProject'] {
  return (survey) =>
    itemsOf(survey.project, type).flatMap((item) =>
      check(item, survey).map((finding) => ({
        ...finding,
        item: item.id,
        subject: `${itemTypeOf(item.type).label}: ${itemNameIn(survey.project, item)}`,
      })),
    );
}
