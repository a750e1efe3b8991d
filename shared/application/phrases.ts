import Papa from 'papaparse';
import { getOrAdd } from '../collections';
import { setFileText } from '../edits/files';
import { Refusal } from '../errors';
import { findFile, isPhraseFile } from '../formats/application-files';
import { readableText } from '../formats/encoding';
import { parsePhrases, type Phrases } from '../formats/phrases';
import { spliceLines } from '../formats/settings-edits';
import { makeChange, tagEdit, type Change } from '../model/change';
import type { Project } from '../model/project';
import type { TextFile } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { compareCodeUnits, fold, quoted } from '../text';

const byFile = new WeakMap<TextFile, Phrases>();

export function phrasesIn(file: TextFile): Phrases {
  return getOrAdd(byFile, file, () => parsePhrases(readableText(file)));
}

export const languageOf = ({ id }: Pick<TextFile, 'id'>): string => id.replace(/^.*\/|\.csv$/gi, '');

/** The one that tags take their words from comes first. */
export function languageFiles({ files }: Project): TextFile[] {
  const isEnglish = (file: TextFile): number => Number(fold(languageOf(file)) === 'en');
  return [...files.values()]
    .filter(({ id }) => isPhraseFile(id))
    .sort((a, b) => isEnglish(b) - isEnglish(a) || compareCodeUnits(a.id, b.id));
}

export interface PhraseUse {
  readonly node: TagNode;
  readonly parameter: string;
}

export function phraseUses({ tree }: Project): Map<string, PhraseUse[]> {
  const uses = new Map<string, PhraseUse[]>();
  for (const node of tree.root.descendants())
    for (const [parameter, key] of node.tag.phrases ? Object.entries(node.tag.phrases) : [])
      if (key !== '') getOrAdd(uses, key, () => []).push({ node, parameter });
  return uses;
}

/** Only that row changes. A new one goes in VTScada's order, by key. Empty words remove it. */
function withPhraseText(file: TextFile, key: string, words: string, number: string): string {
  const { rows, delimiter } = phrasesIn(file);
  const old = rows.get(key);
  const cells = Papa.unparse([[key, words, old?.number ?? number]], { delimiter, newline: '\n' });
  const next = [...rows].find(([other]) => compareCodeUnits(other, key) > 0)?.[1];
  const last = [...rows.values()].at(-1);
  const line = old?.line ?? next?.line ?? (last ? last.line + last.count : 1);
  return spliceLines(file.text, line, old?.count ?? 0, words === '' ? [] : cells.split('\n'));
}

/** The key stays, so every tag that uses the phrase gets the new words. */
export function setPhrase(project: Project, file: TextFile, key: string, words: string): Change {
  const [first] = languageFiles(project);
  if (words === (phrasesIn(file).texts.get(key) ?? '')) return makeChange('', []);
  if (words === '' && file === first) throw new Refusal(`A phrase needs its words in ${languageOf(file)}.`);
  const number = (first && phrasesIn(first).rows.get(key)?.number) ?? '0';
  const { label, edits } = setFileText(file, withPhraseText(file, key, words, number), `Set the phrase ${quoted(key)}`);
  const users = new Set(
    file === first
      ? phraseUses(project)
          .get(key)
          ?.map(({ node }) => node.tag)
      : [],
  );
  const worded = [...users].map((tag) => {
    const own = Object.entries(tag.phrases ?? {}).flatMap(([parameter, its]) =>
      its === key ? [[parameter, words] as const] : [],
    );
    return tagEdit(tag, { ...tag, params: { ...tag.params, ...Object.fromEntries(own) } });
  });
  return makeChange(label, [...edits, ...worded]);
}

export function addLanguage(project: Project, code: string): Change {
  if (!/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(code.trim()))
    throw new Refusal(`${quoted(code)} is not a language code such as FR or PT-BR.`);
  const id = `Languages/${code.trim().toUpperCase()}.CSV`;
  if (findFile(project, id)) throw new Refusal(`The project already has ${id}.`);
  return makeChange(`Add ${id}`, [{ kind: 'file', after: { id, text: '', encoding: 'utf-8', bom: true } }]);
}
