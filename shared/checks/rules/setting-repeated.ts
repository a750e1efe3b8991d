import { isFilterSection } from '../../application/known-properties';
import { setFileText } from '../../edits/files';
import { settingsOf } from '../../formats/application-properties';
import { withoutLine } from '../../formats/settings-edits';
import type { TextFile } from '../../model/records';
import { fold } from '../../text';
import { getOrAdd } from '../../collections';
import { eachSetting } from '../application-findings';
import { found, type Rule } from '../rule';

import type { Property } from '../../formats/settings';

const keyOf = ({ section, name }: Property): string => fold(`${section?.name}\n${name}`);
const byFile = new WeakMap<TextFile, Map<string, Property>>();
const firstsIn = (file: TextFile): Map<string, Property> =>
  getOrAdd(
    byFile,
    file,
    () =>
      new Map(
        settingsOf(file)
          .properties.toReversed()
          .map((it) => [keyOf(it), it]),
      ),
  );

export const settingRepeated: Rule = {
  id: 'setting-repeated',
  title: 'A repeated name where no list is meant',
  why: 'VTScada reads the lines as a list, and not as one value.',
  grade: 'warning',
  checkProject: eachSetting((property, file) => {
    const { name, section, value, line } = property;
    const first = firstsIn(file).get(keyOf(property));
    if (!first || first === property || (isFilterSection(section?.name ?? '') && /^(area|name)$/i.test(name)))
      return [];
    const fix =
      first.value === value
        ? {
            label: 'Remove the repeat',
            change: () => setFileText(file, withoutLine(file.text, line), `Remove a repeat of ${name}`),
          }
        : undefined;
    return found(name, `${name} is repeated in this section, with ${fix ? 'the same' : 'another'} value.`, fix);
  }),
};
