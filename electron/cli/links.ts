import { Refusal } from '../../shared/errors';
import { examine } from '../../shared/expression/examine';
import { showResult } from '../../shared/expression/results';
import { firstError, located } from '../../shared/expression/syntax';
import { cellName } from '../../shared/links/cells';
import { usedBy } from '../../shared/links/uses';
import { Project } from '../../shared/model/project';
import type { TagNode } from '../../shared/model/tag-node';
import { quoted } from '../../shared/text';
import { openProject, print, printable, warn } from './output';

/** By full name or, failing that, by ID. */
export function tagIn({ tree }: Project, name: string): TagNode {
  const [node = tree.get(name), other] = tree.named(name);
  if (other) throw new Refusal(`Several tags are named ${quoted(name)}. Give the ID of one.`);
  if (!node) throw new Refusal(`There is no tag named ${quoted(name)}. Give its full name, with backslashes.`);
  return node;
}

export async function evaluate(text: string, options: { project?: string; at?: string }): Promise<void> {
  if (options.at !== undefined && options.project === undefined) throw new Refusal('--at needs --project.');
  const project = options.project === undefined ? new Project() : await openProject(options.project);
  const examination = examine(project, options.at === undefined ? project.tree.root : tagIn(project, options.at), text);
  const { diagnostics, references, result, isComplete } = examination;
  const unknownWord = references.find(({ isUnknownWord }) => isUnknownWord);
  const error =
    firstError(examination) ?? diagnostics.find(({ from, to }) => from === unknownWord?.from && to === unknownWord.to);
  if (error) throw new Refusal(located(text, error));
  for (const diagnostic of diagnostics)
    warn(`warning: ${diagnostic.to === 0 ? diagnostic.message : located(text, diagnostic)}`);
  if (!isComplete) warn('warning: Part of the expression was not evaluated, and counted as Invalid.');
  print(showResult(result));
}

export async function uses(source: string, name: string, options: { json?: boolean }): Promise<void> {
  const project = await openProject(source);
  const found = usedBy(project, tagIn(project, name)).map(({ owner, place }) => ({
    tag: owner.fullName,
    field: cellName(place),
  }));
  if (options.json) print(JSON.stringify(found, null, 2));
  else for (const { tag, field } of found) print(`${printable(tag)}\t${printable(field)}`);
}
