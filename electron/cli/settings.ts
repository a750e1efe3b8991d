import { InputError, Refusal } from '../../shared/errors';
import { decodeText, encodeText } from '../../shared/formats/encoding';
import { fileProblems } from '../../shared/formats/problems';
import { findProperties, parseSettings } from '../../shared/formats/settings';
import { valueWarning, withSetting } from '../../shared/formats/settings-edits';
import { requireSettings } from '../../shared/formats/source';
import type { TextFile } from '../../shared/model/records';
import { causeOf, ifPresent } from '../disk/disk-errors';
import { readBytes } from '../disk/read-source';
import { planWrite, writeFiles } from '../disk/write-files';
import { print, warn, warnOf } from './output';

async function readSettings(id: string): Promise<TextFile | undefined> {
  const bytes = await ifPresent(readBytes(id)).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new InputError(id, causeOf(error));
  });
  if (!bytes) return undefined;
  const file = { id, ...decodeText(id, bytes) };
  requireSettings(file);
  warnOf(fileProblems(file));
  return file;
}

/** Prints each value of a repeated name on a line of its own. */
export async function getSetting(location: string, section: string, name: string): Promise<void> {
  const file = await readSettings(location);
  if (!file) throw new InputError(location, 'there is no such file.');
  const found = findProperties(parseSettings(file.text), section, name);
  for (const { value } of found) print(value);
  if (found.length > 0) return;
  warn(`${location}: there is no ${name} in the section ${section}.`);
  process.exitCode = 1;
}

export async function setSetting(
  location: string,
  section: string,
  name: string,
  value: string,
  options: { occurrence?: number },
): Promise<void> {
  const existing = await readSettings(location);
  const file = existing ?? { text: '', encoding: 'utf-8', bom: false };
  let bytes: Uint8Array;
  try {
    bytes = encodeText({ ...file, text: withSetting(file.text, section, name, value, options.occurrence) });
  } catch (error) {
    throw error instanceof Refusal ? new InputError(location, error.message) : error;
  }
  for (const backup of await writeFiles([await planWrite(location, bytes)]))
    warn(`The earlier file is kept as ${backup}`);
  // A mistyped name adds a line that VTScada ignores, so an addition is never silent.
  if (!existing) warn(`${location} did not exist, and was created.`);
  else if (findProperties(parseSettings(file.text), section, name).length === 0)
    warn(`${name} was not in the section ${section}, and was added.`);
  const warning = valueWarning(value);
  if (warning) warn(warning);
}
