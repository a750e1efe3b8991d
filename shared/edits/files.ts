import { Refusal } from '../errors';
import { findFile, isSafeFileId } from '../formats/application-files';
import { encodeText } from '../formats/encoding';
import { makeChange, type Change } from '../model/change';
import type { Project } from '../model/project';
import type { Notice, TextFile } from '../model/records';
import { counted } from '../text';

export function setFileText(file: TextFile, text: string, action: string): Change {
  const after = { ...file, text };
  // Encoding now refuses a character that the file cannot hold while the user can still change it.
  encodeText(after);
  return makeChange(`${action} in ${file.id}`, [{ kind: 'file', before: file, after }]);
}

export function addSettingsFile(project: Project, id: string): Change {
  if (!isSafeFileId(id)) throw new Refusal('A computer name cannot be empty or contain \\ / : * ? " < > or |.');
  if (findFile(project, id)) throw new Refusal(`The project already has ${id}.`);
  return makeChange(`Add ${id}`, [{ kind: 'file', after: { id, text: '', encoding: 'utf-8', bom: false } }]);
}

export function dismissNotices(notices: readonly Notice[]): Change {
  return makeChange(
    `Dismiss ${counted(notices.length, 'problem')}`,
    notices.map((before) => ({ kind: 'notice', before })),
  );
}
