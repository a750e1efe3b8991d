import { isMisplaced, knownProperty } from '../../application/known-properties';
import { placeOfFile } from '../../application/properties';
import { settingsOf } from '../../formats/application-properties';
import { sectionHeader } from '../../formats/settings';
import { fold } from '../../text';
import { eachSetting } from '../application-findings';
import { found, type Rule } from '../rule';

export const settingMisplaced: Rule = {
  id: 'setting-misplaced',
  title: 'A known property in the wrong section or file',
  why: 'VTScada ignores it there.',
  grade: 'warning',
  checkProject: eachSetting((property, file) => {
    const { name } = property;
    const [known, kind] = [knownProperty(name, property.section?.name), placeOfFile(file.id)?.kind];
    const isWrong = ({ section }: typeof property): boolean =>
      !!kind && isMisplaced({ known, kind, section: section ? sectionHeader(section) : '' });
    // VTScada itself writes some a second time, in another section, as a mark that it has upgraded the application.
    const isAstray =
      isWrong(property) &&
      settingsOf(file).properties.every((other) => fold(other.name) !== fold(name) || isWrong(other));
    return found(name, isAstray && `${name} belongs in ${known?.section} of a ${known?.file} file.`);
  }),
};
