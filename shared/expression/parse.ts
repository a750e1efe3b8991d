import type { Tree } from '@lezer/common';
import { MAX_EXPRESSION_LENGTH, MAX_NESTING } from '../limits';
import { grouped, quoted } from '../text';
import { expressionParser } from './grammar';
import { headOf, type Diagnostic, type Parsed, type ReferenceSyntax, type Syntax } from './syntax';
import { SyntaxBuilder, pathSyntax } from './syntax-builder';

const MAX_REMEMBERED = 5000;
const remembered = new Map<string, Parsed>();

/** A project repeats its expressions from one station to the next, so recent ones are remembered. */
export function parse(text: string): Parsed {
  let parsed = remembered.get(text);
  if (!parsed) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(text, (parsed = parseAfresh(text)));
  }
  return parsed;
}

function parseAfresh(text: string): Parsed {
  const failure = (error: Omit<Diagnostic, 'severity'>, references: ReferenceSyntax[] = []): Parsed => ({
    syntax: undefined,
    references,
    diagnostics: [{ ...error, severity: 'error' }],
  });
  if (text.length > MAX_EXPRESSION_LENGTH) {
    return failure({
      from: MAX_EXPRESSION_LENGTH,
      to: text.length,
      message: `An expression has at most ${grouped(MAX_EXPRESSION_LENGTH)} characters.`,
    });
  }
  const tree = expressionParser().parse(text);
  const { errorAt, tooDeepAt, paths } = survey(text, tree);
  if (tooDeepAt !== undefined)
    return failure(
      { from: tooDeepAt, to: tooDeepAt + 1, message: `This nests deeper than the limit of ${MAX_NESTING}.` },
      paths,
    );
  if (errorAt !== undefined) return failure(explain(text, errorAt), paths);
  const builder = new SyntaxBuilder(text);
  const syntax = builder.build(tree.topNode);
  return { syntax, diagnostics: builder.diagnostics, references: referencesIn(syntax, []) };
}

const NESTS = new Set(['Group', 'Call', 'Index', 'Unary', 'Conditional', 'Member']);

function survey(text: string, tree: Tree): { errorAt?: number; tooDeepAt?: number; paths: ReferenceSyntax[] } {
  const found: ReturnType<typeof survey> = { paths: [] };
  let depth = 0;
  tree.iterate({
    enter(node) {
      if (node.type.isError) found.errorAt ??= node.from;
      if (node.name === 'Path') found.paths.push(pathSyntax(text, node));
      if (NESTS.has(node.name) && ++depth > MAX_NESTING) found.tooDeepAt ??= node.from;
    },
    leave: (node) => void (NESTS.has(node.name) && depth--),
  });
  return found;
}

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^=/, 'A single = does not compare, and an expression cannot assign. Use ==.'],
  [/^[&|]/, 'Write && or || for logic, and And() or Or() for bits.'],
  [/^['‘’“”]/, 'Text goes in straight double quotes.'],
  [/^"[^"]*$/, 'This text has no closing quote.'],
  [/^\{/, 'This comment has no closing brace.'],
  [/^\[(?![^\n]+\])|^\[<(?!.*>\])/, 'This tag reference is empty or not closed.'],
  [/^;/, 'A comment goes in braces: { like this }.'],
];

function explain(text: string, at: number): Omit<Diagnostic, 'severity'> {
  const rest = text.slice(at).trimStart();
  const from = text.length - rest.length;
  if (rest === '') {
    const message =
      text.trim() === ''
        ? 'The expression is empty.'
        : 'The expression stops short: a value, a closing parenthesis or the : of a ? is missing.';
    return { from: text.trimEnd().length, to: text.trimEnd().length, message };
  }
  const token = /^(?:[\w#]+|\[[^\]]*\]|.)/su.exec(rest)?.[0] ?? '';
  const hint = /^\s*if\b/i.test(text)
    ? 'There is no IF. Write “condition ? a : b”.'
    : HINTS.find(([pattern]) => pattern.test(rest))?.[1];
  return { from, to: from + token.length, message: hint ?? `${quoted(token)} was not expected here.` };
}

function referencesIn(syntax: Syntax, found: ReferenceSyntax[]): ReferenceSyntax[] {
  const within = (...inner: readonly Syntax[]): void => inner.forEach((each) => referencesIn(each, found));
  if (syntax.kind === 'path' || syntax.kind === 'name') found.push(syntax);
  else if (syntax.kind === 'member') {
    const head = headOf(syntax);
    if (head.kind === 'path' || head.kind === 'name') found.push(syntax);
    else within(head);
  } else if (syntax.kind === 'group') within(syntax.inner);
  else if (syntax.kind === 'index') within(syntax.object, syntax.index);
  else if (syntax.kind === 'unary') within(syntax.operand);
  else if (syntax.kind === 'call') within(...syntax.args);
  else if (syntax.kind === 'chain' || syntax.kind === 'conditional') within(...syntax.operands);
  return found;
}
