import { findFile } from '../formats/application-files';
import { parseSettings } from '../formats/settings';
import type { Project } from '../model/project';
import { fold } from '../text';
import type { Option } from './field';

const FIRST_CUSTOM_PRIVILEGE = 16;

/** The application's custom privileges in their display order. Each PrivDescN holds "name,position". */
export function customPrivileges(project: Project): Option[] {
  const text = findFile(project, 'Settings.Dynamic')?.text ?? '';
  return parseSettings(text)
    .properties.flatMap(({ section, name, value }) => {
      const index = /^PrivDesc(\d+)$/i.exec(name)?.[1];
      if (index === undefined || fold(section?.name ?? '') !== 'securitymanager-privapp') return [];
      const [, label = value, position = index] = /^(.*),\s*(\d+)$/.exec(value) ?? [];
      return [{ value: FIRST_CUSTOM_PRIVILEGE + Number(index), label, position: Number(position) }];
    })
    .sort((a, b) => a.position - b.position)
    .map(({ value, label }) => ({ value, label: `${label} (${value})` }));
}
