import type { Binding } from '../links/resolver';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { quoted } from '../text';
import { ConfiguredWorld, localClock } from './configured-world';
import { Evaluation } from './evaluate';
import { parse } from './parse';
import type { Result } from './results';
import { firstError, headOf, type Diagnostic, type ReferenceSyntax, type Span } from './syntax';

export interface ResolvedReference extends Span {
  readonly text: string;
  readonly binding: Binding | undefined;
  /** A word without brackets that names nothing, which VTScada refuses unless it is one of its own variables. */
  readonly isUnknownWord: boolean;
}

export interface Examination {
  readonly diagnostics: readonly Diagnostic[];
  readonly references: readonly ResolvedReference[];
  readonly result: Result;
  /** False where some or all of the expression could not be evaluated. */
  readonly isComplete: boolean;
}

/** All that can be said of an expression at a tag, without a plant. */
export function examine(project: Project, at: TagNode, text: string, now = localClock()): Examination {
  const parsed = parse(text);
  const world = new ConfiguredWorld(project, now);
  const diagnostics = [...parsed.diagnostics];
  const warn = ({ from, to }: Span, message: string): number =>
    diagnostics.push({ from, to, severity: 'warning', message });

  const references = parsed.references.map((syntax): ResolvedReference => {
    const { from, to } = syntax;
    const binding = world.resolver.locate(syntax, at);
    const head = headOf(syntax);
    const isUnknownWord = head.kind === 'name' && head.bare && !world.resolver.locate(head, at);
    if (!binding) warn(syntax, whyUnresolved(world, at, syntax, text.slice(from, to), isUnknownWord));
    return { from, to, text: text.slice(from, to), binding, isUnknownWord };
  });
  if (!parsed.syntax || firstError(parsed)) return { diagnostics, references, result: undefined, isComplete: false };

  const evaluation = new Evaluation(parsed.syntax, at, world);
  let result: Result;
  try {
    result = evaluation.run();
  } catch (error) {
    // Expressions that are each within the limit can together outgrow the stack.
    if (!(error instanceof RangeError)) throw error;
    world.remarks.add('The expressions that this depends on nest too deeply to evaluate.');
    world.isComplete = false;
  }
  for (const remark of world.remarks) warn({ from: 0, to: 0 }, remark);
  return {
    diagnostics: diagnostics.concat(evaluation.doubts),
    references,
    result,
    isComplete: evaluation.isComplete && world.isComplete,
  };
}

function whyUnresolved(
  { resolver }: ConfiguredWorld,
  at: TagNode,
  syntax: ReferenceSyntax,
  text: string,
  isUnknownWord: boolean,
): string {
  if (isUnknownWord)
    return `${quoted(text)} is not in scope. A tag's name goes in square brackets, and text in double quotes.`;
  if (syntax.kind === 'path' && syntax.names.length > 1) {
    const owner = resolver.locate({ ...syntax, names: syntax.names.slice(0, -1) }, at);
    const last = syntax.names.at(-1)?.text ?? '';
    if (resolver.member(owner, [last], true))
      return `${last} is a property, so it goes outside the brackets: […]\\${last}.`;
  }
  return `${text} names nothing from here, so it is Invalid.`;
}
