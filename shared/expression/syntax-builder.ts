import type { SyntaxNode } from '@lezer/common';
import { fold } from '../text';
import { CONSTANTS, callDiagnostic } from './functions';
import { withoutGroups, type Diagnostic, type NameToken, type PathSyntax, type Span, type Syntax } from './syntax';

/** The operators whose rank among each other VTScada does not publish. */
const UNSURE_RANKS: Record<string, string> = { '&&': '&&', '||': '||', '^': '^', '<<': 'a shift', '>>': 'a shift' };

function namesIn(text: string, from: number): NameToken[] {
  let at = from;
  return text.split('\\').map((part) => {
    const start = at + part.length - part.trimStart().length;
    at += part.length + 1;
    return { text: part.trim(), from: start, to: start + part.trim().length };
  });
}

export function pathSyntax(source: string, { from, to }: Span): PathSyntax {
  const absolute = source.startsWith('[<', from);
  const margin = absolute ? 2 : 1;
  const names = namesIn(source.slice(from + margin, to - margin), from + margin);
  let ups = 0;
  while (!absolute && names[ups]?.text === '..') ups++;
  const ancestorKind = !absolute && names[ups]?.text.startsWith('*') ? names[ups]?.text.slice(1) : undefined;
  return {
    kind: 'path',
    from,
    to,
    absolute,
    ups,
    ancestorKind,
    names: names.slice(ancestorKind === undefined ? ups : ups + 1),
  };
}

function selfAt(span: Span): PathSyntax {
  return { kind: 'path', ...span, absolute: false, ups: 0, names: [] };
}

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    if (child.name !== 'Comment') children.push(child);
  return children;
}

/** Turns a parse tree without errors into Syntax, and notes what is wrong or doubtful in it. */
export class SyntaxBuilder {
  readonly diagnostics: Diagnostic[] = [];

  constructor(private readonly source: string) {}

  build(node: SyntaxNode): Syntax {
    const span = { from: node.from, to: node.to };
    const children = childrenOf(node);
    const [first = node, second = node] = children;
    switch (node.name) {
      case 'Number':
        return this.#number(span);
      case 'Text':
        return { kind: 'constant', ...span, value: this.#text(span).slice(1, -1).replaceAll('""', '"') };
      case 'Path':
        return pathSyntax(this.source, span);
      case 'Name':
      case 'Global':
        return this.#name(span, first, node.name === 'Name');
      case 'Member': {
        const between = this.source.slice(first.to, second.from).replace(/\{[^}]*\}/g, '');
        return {
          kind: 'member',
          ...span,
          object: this.build(first),
          local: between.includes('.'),
          names: namesIn(this.#text(second), second.from),
        };
      }
      case 'Index':
        return { kind: 'index', ...span, object: this.build(first), index: this.build(second) };
      case 'Call':
        return this.#call(
          span,
          first,
          children.slice(1).map((child) => this.build(child)),
        );
      case 'Unary':
        return { kind: 'unary', ...span, operator: this.#text(first), operand: this.build(second) };
      case 'Chain':
        return this.#chain(span, children);
      case 'Conditional':
        return { kind: 'conditional', ...span, operands: children.map((child) => this.build(child)) };
      case 'Group':
        return { kind: 'group', ...span, inner: this.build(first) };
      default:
        return this.build(first);
    }
  }

  #text({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  #number(span: Span): Syntax {
    const text = this.#text(span);
    const value = Number(text);
    if (!Number.isFinite(value))
      this.diagnostics.push({ ...span, severity: 'error', message: 'This number is too large.' });
    if (/^0\d/.test(text))
      this.diagnostics.push({
        ...span,
        severity: 'warning',
        message: `${text} is read as ${value} here, but VTScada may take the leading 0 to mean octal.`,
      });
    return { kind: 'constant', ...span, value };
  }

  #name(span: Span, word: Span, bare: boolean): Syntax {
    const key = fold(this.#text(word));
    if (CONSTANTS.has(key)) return { kind: 'constant', ...span, value: CONSTANTS.get(key) };
    return key === 'self' ? selfAt(span) : { kind: 'name', ...span, bare, names: namesIn(this.#text(word), word.from) };
  }

  #call(span: Span, callee: SyntaxNode, args: Syntax[]): Syntax {
    const name = this.#text(callee.name === 'Member' ? callee : (childrenOf(callee)[0] ?? callee));
    const diagnostic = callDiagnostic(name, args.length);
    if (diagnostic) this.diagnostics.push({ from: callee.from, to: callee.to, ...diagnostic });
    // A method is not evaluated, but the tag that it is called on is still a link.
    if (callee.name === 'Member')
      return { kind: 'call', ...span, name, args: [this.build(childrenOf(callee)[0] ?? callee), ...args] };
    return (!diagnostic && this.#asReference(span, fold(name), args)) || { kind: 'call', ...span, name, args };
  }

  /** With quoted text, these functions are references like any other, which a rename can repair. */
  #asReference(span: Span, key: string, [first, second, third]: Syntax[]): Syntax | undefined {
    const quotedNames = (arg: Syntax | undefined): NameToken[] | undefined =>
      arg?.kind === 'constant' && typeof arg.value === 'string'
        ? namesIn(this.#text(arg).slice(1, -1), arg.from + 1)
        : undefined;
    if (key === 'self') return selfAt(span);
    const names = quotedNames(key === 'variable' ? first : second);
    if (key === 'variable') return names && { kind: 'name', ...span, bare: false, names };
    const flag = third && withoutGroups(third);
    if (!['scope', 'localscope'].includes(key) || !first || !names || (flag && flag.kind !== 'constant'))
      return undefined;
    return { kind: 'member', ...span, object: first, names, local: key === 'localscope' || !!flag?.value };
  }

  #chain(span: Span, children: SyntaxNode[]): Syntax {
    const operators = children.filter((_, index) => index % 2 === 1).map((child) => this.#text(child));
    const operands = children.filter((_, index) => index % 2 === 0).map((child) => this.build(child));
    const outer = UNSURE_RANKS[operators[0] ?? ''];
    const inner = operands
      .map((operand) => operand.kind === 'chain' && UNSURE_RANKS[operand.operators[0] ?? ''])
      .find(Boolean);
    if (outer && inner) {
      this.diagnostics.push({
        ...span,
        severity: 'warning',
        message: `Add parentheses: VTScada does not publish whether ${inner} binds tighter than ${outer}, as it does here.`,
      });
    }
    return { kind: 'chain', ...span, operators, operands };
  }
}
