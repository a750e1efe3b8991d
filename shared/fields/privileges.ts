import { findFile } from '../formats/application-files';
import { settingsOf } from '../formats/application-properties';
import type { Project } from '../model/project';
import { fold } from '../text';
import type { Option } from './field';

export const FIRST_CUSTOM_PRIVILEGE = 16;
export const PRIVILEGE_SECTION = '<SECURITYMANAGER-PRIVAPP>';

export interface Privilege {
  readonly number: number;
  readonly name: string;
  readonly position: number;
}

/** The application's custom privileges in their display order. Each PrivDescN holds "name,position". */
export function privilegesOf(project: Project): Privilege[] {
  const file = findFile(project, 'Settings.Dynamic');
  return (file ? settingsOf(file).properties : [])
    .flatMap(({ section, name: key, value }) => {
      const index = /^PrivDesc(\d+)$/i.exec(key)?.[1];
      if (index === undefined || fold(`<${section?.name}>`) !== fold(PRIVILEGE_SECTION)) return [];
      const [, name = value, position = index] = /^(.*),\s*(\d+)$/.exec(value) ?? [];
      return [{ number: FIRST_CUSTOM_PRIVILEGE + Number(index), name, position: Number(position) }];
    })
    .sort((a, b) => a.position - b.position);
}

export function customPrivileges(project: Project): Option[] {
  return privilegesOf(project).map(({ number, name }) => ({ value: number, label: `${name} (${number})` }));
}
