export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Diagnostic extends Span {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}

/** One name in a reference, and where it stands. */
export interface NameToken extends Span {
  readonly text: string;
}

/** A reference in square brackets, or Self, which is the path of no steps. */
export interface PathSyntax extends Span {
  readonly kind: 'path';
  readonly absolute: boolean;
  /** How many times it begins with "..". */
  readonly ups: number;
  /** The kind after a star, as in [*Driver]. */
  readonly ancestorKind?: string;
  readonly names: readonly NameToken[];
}

/** Word, \Word or Variable("Word"). Only quoted text can give several names. */
export interface NameSyntax extends Span {
  readonly kind: 'name';
  readonly bare: boolean;
  readonly names: readonly NameToken[];
}

/** A\B, A.B, or Scope and LocalScope with quoted text. */
export interface MemberSyntax extends Span {
  readonly kind: 'member';
  readonly object: Syntax;
  /** It does not climb to the object's parents. */
  readonly local: boolean;
  readonly names: readonly NameToken[];
}

export interface CallSyntax extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Syntax[];
}

export type ReferenceSyntax = PathSyntax | NameSyntax | MemberSyntax;

export type Syntax =
  | ReferenceSyntax
  | CallSyntax
  | (Span &
      (
        | { readonly kind: 'constant'; readonly value: number | string | undefined }
        | { readonly kind: 'group'; readonly inner: Syntax }
        | { readonly kind: 'index'; readonly object: Syntax; readonly index: Syntax }
        | { readonly kind: 'unary'; readonly operator: string; readonly operand: Syntax }
        | { readonly kind: 'chain'; readonly operators: readonly string[]; readonly operands: readonly Syntax[] }
        | { readonly kind: 'conditional'; readonly operands: readonly Syntax[] }
      ));

export interface Parsed {
  /** Undefined where there is a syntax error. */
  readonly syntax: Syntax | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** Each whole reference, in the order of the text. After a syntax error, those in brackets are still found. */
  readonly references: readonly ReferenceSyntax[];
}

export function withoutGroups(syntax: Syntax): Syntax {
  return syntax.kind === 'group' ? withoutGroups(syntax.inner) : syntax;
}

/** What a chain of members starts from. */
export function headOf(syntax: Syntax): Syntax {
  const bare = withoutGroups(syntax);
  return bare.kind === 'member' ? headOf(bare.object) : bare;
}

export function firstError({ diagnostics }: Pick<Parsed, 'diagnostics'>): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === 'error');
}

/** A diagnostic with its place in words. */
export function located(text: string, { from, message }: Diagnostic): string {
  const lines = text.slice(0, from).split('\n');
  const column = `character ${(lines.at(-1)?.length ?? 0) + 1}`;
  return `At ${text.includes('\n') ? `line ${lines.length}, ${column}` : column}: ${message}`;
}
