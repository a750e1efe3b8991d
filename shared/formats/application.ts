import { InputError, messageOf } from '../errors';
import { fromStoredText } from '../fields/stored-text';
import { ROOT_ID, noRecords, type CodePage, type RecordLists, type TextFile } from '../model/records';
import type { Value } from '../model/values';
import { fieldsOf } from '../tag-types';
import { forEach, type Task } from '../task';
import { counted, detached, fold } from '../text';
import {
  TAGS_INI,
  isKeptFile,
  isPhraseFile,
  isSafeFileId,
  isTagsIni,
  tagTypeOfFile,
  type SourceFile,
} from './application-files';
import { decodeText, readableText } from './encoding';
import { repairHierarchy } from './hierarchy';
import { Notices } from './notices';
import { parsePhrases } from './phrases';
import { NAME_PARAMETERS, readTagLines, type StoredTag } from './tag-lines';
import { lastPart, placeTags, type LooseTag } from './tag-placement';
import { readTagsIni } from './tags-ini-reader';

const PHRASE_PARAMETERS = ['Description', 'Units'];
const GENERATED_KEY = /^[A-Za-z\d+/]{9}$/;

/** Reads a VTScada application, its Tags folder alone, or a folder that Tagwright exported. */
export function* readApplication(name: string, sources: readonly SourceFile[], codePage?: CodePage): Task<RecordLists> {
  if (sources.length === 0) {
    throw new InputError(
      name,
      `this folder has no Tags folder, no settings files and no ${TAGS_INI}. Choose a VTScada application folder.`,
    );
  }
  const notices = new Notices();
  const files: TextFile[] = [];
  const stored = new Map<string, StoredTag>();
  let tagsIni: TextFile | undefined;

  for (const [index, source] of sources.entries()) {
    const file = decodeSource(source, notices, codePage);
    const type = tagTypeOfFile(source.path);
    if (file && type) {
      notices.checkEncoding(file.id, file);
      if (file.text.trim() === '')
        notices.warning(
          { file: file.id },
          'This file is empty. VTScada writes no empty tag files, so tags may be missing.',
        );
      for (const steps = readTagLines(file.id, type, readableText(file), stored, notices); !steps.next().done;)
        yield index / sources.length;
    } else if (file && isTagsIni(file.id)) tagsIni = file;
    else if (file && isSafeFileId(file.id)) files.push(file);
    else if (file && isKeptFile(file.id))
      notices.error({ file: file.id }, 'Windows does not allow this file name, so the file was left out.');
  }

  if (tagsIni && stored.size === 0) return { ...(yield* readTagsIni(tagsIni, notices)), file: files };
  if (tagsIni)
    notices.warning(
      { file: tagsIni.id },
      'The tags were read from the Tags folder, not from this file. To see its tags, open it on its own.',
    );
  if (stored.size === 0) {
    notices.warning(
      { file: 'Tags' },
      'There are no tag files. VTScada writes them only while the setting ExportTagFilesToUser is on.',
    );
  }
  const tags = yield* placeTags(yield* toLooseTags([...stored.values()], files, notices), notices);
  return { ...noRecords(), file: files, tag: yield* repairHierarchy(name, tags, notices), notice: notices.all };
}

function decodeSource(source: SourceFile, notices: Notices, codePage?: CodePage): TextFile | undefined {
  try {
    if ('error' in source) throw new Error(source.error);
    return { id: source.path, ...decodeText(source.path, source.bytes, codePage) };
  } catch (error) {
    const cause = messageOf(error).replace(`${source.path}: `, '');
    notices.error({ file: source.path }, `This could not be read, so what it holds is missing: ${cause}`);
    return undefined;
  }
}

function phraseTexts(files: readonly TextFile[], notices: Notices): ReadonlyMap<string, string> {
  const languages = files.filter((file) => isPhraseFile(file.id));
  const english = languages.find((file) => fold(file.id) === 'languages/en.csv');
  const chosen = english ?? languages[0];
  if (chosen && !english && languages.length > 1)
    notices.warning({ file: chosen.id }, 'There is no EN.CSV, so descriptions come from this language.');
  return parsePhrases(chosen ? readableText(chosen) : '').texts;
}

function* toLooseTags(stored: readonly StoredTag[], files: readonly TextFile[], notices: Notices): Task<LooseTag[]> {
  const texts = phraseTexts(files, notices);
  const loose: LooseTag[] = [];
  let unresolved = 0;

  yield* forEach(stored, ({ id, type, lines }) => {
    const [idLine, shortName, auditName] = NAME_PARAMETERS.map((key) => lines.get(key));
    const place = auditName ?? shortName ?? idLine;
    if (!place) {
      for (const line of lines.values()) notices.error(line, 'No line gives a name to a tag with this ID.');
      return;
    }
    if (idLine && idLine.value !== id)
      notices.warning(
        { ...idLine, tag: id },
        'Name should repeat the ID at the start of the line, and does not. That ID is the one used.',
      );
    if (!shortName?.value && !auditName?.value)
      notices.warning(
        { ...place, tag: id },
        'This tag has no ShortName or AuditName, so its ID stands in for its name.',
      );

    const params: [string, Value][] = [];
    const phrases: [string, string][] = [];
    const stamps: [string, string][] = [];
    for (const [key, { stamp }] of lines) if (stamp !== undefined) stamps.push([key, detached(stamp)]);
    for (const [key, line] of lines) {
      if (NAME_PARAMETERS.includes(key)) continue;
      const value = detached(line.value);
      const field = fieldsOf(type).get(key);
      const mayBePhrase = PHRASE_PARAMETERS.includes(key) || (!field && GENERATED_KEY.test(value));
      const text = mayBePhrase ? texts.get(value.trim()) : undefined;
      if (text !== undefined) phrases.push([key, value.trim()]);
      else if (key === 'Description' && value !== '') unresolved++;
      params.push([key, text ?? fromStoredText(field, value)]);
    }
    loose.push({
      place,
      tag: {
        id: detached(id),
        parent: ROOT_ID,
        name: detached(shortName?.value || lastPart(auditName?.value || id)),
        type,
        params: Object.fromEntries(params),
        override: auditName && !shortName ? true : undefined,
        auditName: auditName?.value ? detached(auditName.value) : undefined,
        stamps: stamps.length > 0 ? Object.fromEntries(stamps) : undefined,
        phrases: phrases.length > 0 ? Object.fromEntries(phrases) : undefined,
      },
    });
  });

  if (unresolved > 0) {
    const advice = texts.size === 0 ? ' Open the whole application folder to get the words.' : '';
    notices.warning(
      { file: 'Languages' },
      `No phrase was found for ${counted(unresolved, 'description')}, so the stored key is shown.${advice}`,
    );
  }
  return loose;
}
