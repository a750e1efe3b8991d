import { InputError, Refusal } from '../../shared/errors';
import { decodeText, encodeText } from '../../shared/formats/encoding';
import { fileProblems } from '../../shared/formats/problems';
import { findProperties, parseSettings } from '../../shared/formats/settings';
import { valueWarning, withSetting } from '../../shared/formats/settings-edits';
import { requireSettings } from '../../shared/formats/source';
import type { TextFile } from '../../shared/model/records';
import { causeOf, ifPresent } from '../disk/disk-errors';
import { readBytes } from '../disk/read-source';
import { FOUND, print, warn, warnOf, writeOutput } from './output';
import type { ReadingOptions } from './reading-options';
import { writableCodePage } from '../../shared/formats/code-pages';

async function readSettings(id: string, { encoding }: ReadingOptions): Promise<TextFile | undefined> {
  const bytes = await ifPresent(readBytes(id)).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new InputError(id, causeOf(error));
  });
  if (!bytes) return undefined;
  const file = { id, ...decodeText(id, bytes, writableCodePage(encoding)) };
  requireSettings(file);
  warnOf(fileProblems(file));
  return file;
}

/** Prints each value of a repeated name on a line of its own. */
export async function getSetting(
  location: string,
  section: string,
  name: string,
  options: ReadingOptions,
): Promise<void> {
  const file = await readSettings(location, options);
  if (!file) throw new InputError(location, 'there is no such file.');
  const found = findProperties(parseSettings(file.text), section, name);
  for (const { value } of found) print(value);
  if (found.length > 0) return;
  warn(`${location}: there is no ${name} in the section ${section}.`);
  process.exitCode = FOUND;
}

export async function setSetting(
  location: string,
  section: string,
  name: string,
  value: string,
  options: ReadingOptions & { occurrence?: number },
): Promise<void> {
  const existing = await readSettings(location, options);
  const file = existing ?? { text: '', encoding: 'utf-8', bom: false };
  let bytes: Uint8Array;
  try {
    bytes = encodeText({ ...file, text: withSetting(file.text, section, name, value, options.occurrence) });
  } catch (error) {
    throw error instanceof Refusal ? new InputError(location, error.message) : error;
  }
  await writeOutput(location, bytes);
  // A mistyped name adds a line that VTScada ignores, so an addition is never silent.
  if (!existing) warn(`${location} did not exist, and was created.`);
  else if (findProperties(parseSettings(file.text), section, name).length === 0)
    warn(`${name} was not in the section ${section}, and was added.`);
  const warning = valueWarning(value);
  if (warning) warn(warning);
}
