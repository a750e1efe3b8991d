import type { Project } from '../model/project';
import type { Notice, TextFile } from '../model/records';
import { compareNatural } from '../text';
import { isPhraseFile, isSettingsFile } from './application-files';
import { readableText } from './encoding';
import { Notices } from './notices';
import { parsePhrases } from './phrases';
import { parseSettings } from './settings';

const problemsByFile = new WeakMap<TextFile, Notice[]>();

/** A kept file holds its own damaged lines, so these are worked out from it and go once it is mended. */
export function fileProblems(file: TextFile): Notice[] {
  let problems = problemsByFile.get(file);
  if (!problems) {
    const notices = new Notices();
    notices.checkEncoding(file.id, file);
    const damaged = isPhraseFile(file.id)
      ? parsePhrases(readableText(file)).damaged
      : isSettingsFile(file.id)
        ? parseSettings(file.text).damaged
        : [];
    for (const { line, text, cause } of damaged) notices.error({ file: file.id, line, text }, cause);
    problemsByFile.set(file, (problems = notices.all));
  }
  return problems;
}

/** Errors first, then by file and line. */
export function problemsOf(project: Project): Notice[] {
  const all = [...project.notices.values(), ...[...project.files.values()].flatMap(fileProblems)];
  return all.sort((a, b) => compareNatural(a.severity, b.severity) || compareNatural(a.id, b.id));
}

export function problemCount(project: Project): number {
  return [...project.files.values()].reduce((count, file) => count + fileProblems(file).length, project.notices.size);
}
