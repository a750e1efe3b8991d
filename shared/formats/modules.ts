import { fold } from '../text';

// The little of VTScada's source files that describes configuration: AppRoot.SRC's declarations and a type's parameters.

export const APP_ROOT = 'AppRoot.SRC';

/** Comments become spaces, and quoted text is left alone. */
function withoutComments(source: string): string {
  return source.replace(/"[^"]*"|\{[^}]*\}?/g, (piece) => (piece.startsWith('{') ? ' ' : piece));
}

export interface ModuleDeclaration {
  readonly name: string;
  readonly file: string;
  /** The block that holds it, such as POINTS or PLUGINS, in upper case; empty outside any. */
  readonly block: string;
}

export function declaredModules(appRoot: string): ModuleDeclaration[] {
  const declarations: ModuleDeclaration[] = [];
  const blocks: string[] = [];
  const pieces = /\[(?:\s*\(\s*(\w+)\s*\))?|(\])|(?<![\w#])([\w#]+)\s+Module\s+("[^"]*"|[^\s;"]+)|"[^"]*"/gi;
  for (const [piece, block = '', close, name, file] of withoutComments(appRoot).matchAll(pieces)) {
    if (name && file) declarations.push({ name, file: file.replaceAll('"', ''), block: blocks.at(-1) ?? '' });
    else if (close) blocks.pop();
    else if (piece.startsWith('[')) blocks.push(block.toUpperCase());
  }
  return declarations;
}

/** The file that holds a custom type: as POINTS declares it, or else the type's own name. */
export function typeFileName(appRoot: string, type: string): string {
  return (
    declaredModules(appRoot).find(({ name, block }) => block === 'POINTS' && fold(name) === fold(type))?.file ??
    `${type}.SRC`
  );
}

export interface DeclaredParameter {
  readonly name: string;
  /** Undefined where the parameter has no TagField. */
  readonly sqlType?: string;
  readonly fieldName?: string;
}

/** The parameters in the round brackets that open a type's file, in the order of their TagField indexes. */
export function declaredParameters(source: string): DeclaredParameter[] {
  const list =
    /^[\s<]*(?:[\w#]+\s*)?\(((?:"[^"]*"|\((?:"[^"]*"|[^()"])*\)|[^()"])*)\)/.exec(withoutComments(source))?.[1] ?? '';
  const declarations = (list.match(/(?:"[^"]*"|[^;"])+/g) ?? []).flatMap((declaration) => {
    const name = /^\s*([\p{L}\p{M}\w#]+)/u.exec(declaration)?.[1];
    const [, sqlType, fieldName, index] =
      /TagField\s*\(\s*"([^"]*)"(?:\s*,\s*(?:"([^"]*)"|Invalid))?(?:\s*,\s*(\d+))?/i.exec(declaration) ?? [];
    return name ? [{ name, sqlType, fieldName, index }] : [];
  });
  return declarations
    .map(({ index, ...parameter }, position) => ({ parameter, order: index === undefined ? position : Number(index) }))
    .sort((a, b) => a.order - b.order)
    .map(({ parameter }) => parameter);
}
