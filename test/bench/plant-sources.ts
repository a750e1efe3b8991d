import { groupBy } from '../../shared/collections';
import { withParameter } from '../../shared/edits/parameters';
import type { Tag } from '../../shared/model/records';
import { EXPORT_INFO, workbookOf } from '../support/workbooks';
import { plantFileOf } from './plant';

const TAGS_PER_FILE = 1000;
const doubled = (text: string) => text.replaceAll('\\', '\\\\');

/** VTScada's forms of lists and expressions are not known, so these sources have the constants alone. */
const constantsOf = (tag: Tag) =>
  Object.entries(tag.params).filter((entry): entry is [string, string | number] => typeof entry[1] !== 'object');

/** The files of the plant as a VTScada application. */
export function applicationFolder(tags: readonly Tag[]) {
  const linesOf = (tag: Tag) =>
    [['Name', tag.id], ['ShortName', tag.name], ['AuditName', tag.auditName], ...constantsOf(tag)]
      .map(([key, value]) => {
        const stamp = tag.stamps?.[key!];
        return `${tag.id},${key}${stamp ? `<${stamp}>` : ''},${doubled(String(value))}\r\n`;
      })
      .join('');
  const files = groupBy(
    tags.entries(),
    ([index, { type }]) => `Tags/${type}_16/${Math.floor(index / TAGS_PER_FILE)}.tag`,
  );
  return Object.fromEntries([...files].map(([file, some]) => [file, some.map(([, tag]) => linesOf(tag)).join('')]));
}

/** The plant as VTScada's Export/Sync Tags gives it. */
export function exportWorkbook(tags: readonly Tag[]) {
  const sheetOf = (some: Tag[]) => {
    const keys = [...new Set(some.flatMap((tag) => constantsOf(tag).map(([key]) => key)))];
    const rowOf = (tag: Tag) => {
      const constants = new Map(constantsOf(tag));
      return [doubled(tag.id), tag.auditName, ...keys.map((key) => constants.get(key)), tag.auditName, tag.name];
    };
    return [[EXPORT_INFO, 'Name', ...keys, 'AuditName', 'Original Shortname'], ...some.map(rowOf)];
  };
  return workbookOf(
    Object.fromEntries([...groupBy(tags, ({ type }) => type)].map(([type, some]) => [type, sheetOf(some)])),
  );
}

/** A colleague's project file, in which one tag of 100 has other units. */
export function colleaguesFile(tags: readonly Tag[]) {
  return plantFileOf(tags.map((tag, index) => (index % 100 === 7 ? withParameter(tag, 'Units', 'bar') : tag)));
}
