import { Resolver } from '../links/resolver';
import type { Project } from '../model/project';
import type { TagNode } from '../model/tag-node';
import { bindingOfText } from '../links/repair';
import { fieldsOf, propertyKeys, typeOf } from '../tag-types';
import { fold } from '../text';
import { CONSTANTS, FUNCTIONS } from './functions';

const MAX_OFFERED = 200;
const KINDS = ['Driver', 'Port', 'Numeric'];

export interface Suggestion {
  readonly label: string;
  readonly detail: string;
  /** What to insert. */
  readonly apply: string;
}

/** What could replace the text from `from` to the end of `before`, which is all that stands before the cursor. */
export function suggestionsFor(
  project: Project,
  at: TagNode,
  before: string,
  next: string,
): { from: number; options: Suggestion[] } | undefined {
  const outside = before.replace(/"[^"]*"|\{[^}]*\}|\[[^\]]*\]/g, (closed) => ' '.repeat(closed.length));
  const opening = /["{[]/.exec(outside);
  if (opening && opening[0] !== '[') return undefined;
  const resolver = new Resolver(project);
  const offer = (typed: string, options: Iterable<Suggestion>): ReturnType<typeof suggestionsFor> => {
    const found = new Map<string, Suggestion>();
    const wanted = fold(typed);
    for (const option of options) {
      const key = fold(option.label);
      if (key.includes(wanted) && !found.has(key)) found.set(key, option);
      if (found.size >= MAX_OFFERED) break;
    }
    return { from: before.length - typed.length, options: [...found.values()] };
  };

  if (opening) {
    const [, start = '', typed = ''] = /^(\[<?(?:.*\\)?)(.*)$/s.exec(before.slice(opening.index)) ?? [];
    const close = start.startsWith('[<') ? '>]' : ']';
    const isOpenName = /^\[(\.\.\\)*$/.test(start);
    const ending = next.startsWith(close) ? '' : close;
    if (isOpenName && typed.startsWith('*'))
      return offer(
        typed,
        KINDS.map((kind) => ({ label: `*${kind}`, detail: 'the nearest one', apply: `*${kind}${ending}` })),
      );
    const nearestFirst = [project.tree.root, ...at.path].reverse().slice(isOpenName ? (start.length - 1) / 3 : 0);
    const parents = isOpenName
      ? nearestFirst
      : start === '[<'
        ? [project.tree.root]
        : [bindingOfText(resolver, at, start.slice(0, -1) + close)?.node];
    return offer(typed, childrenOf(parents, ending));
  }

  const typed = /[\w#]*$/.exec(outside.slice(-64))?.[0] ?? '';
  const object = /(\[[^[\]]*\])[\\.]$/.exec(before.slice(0, before.length - typed.length))?.[1];
  const owner = object === undefined ? undefined : bindingOfText(resolver, at, object)?.node;
  if (owner) {
    const keys = ['Value', 'Name', 'ShortName', ...propertyKeys(owner.tag), ...fieldsOf(owner.tag.type).keys()];
    return offer(
      typed,
      keys.map((label) => ({ label, detail: 'property', apply: label })),
    );
  }
  // A word that already means something is finished, and Enter should commit it, not complete it.
  const isFinished = CONSTANTS.has(fold(typed)) || (typed !== '' && bindingOfText(resolver, at, typed) !== undefined);
  if (object !== undefined || /^\d/.test(typed) || isFinished) return undefined;
  return offer(
    typed,
    [...FUNCTIONS.values()].map(({ name, parameters }) => ({
      label: name,
      detail: `(${parameters})`,
      apply: parameters === '' ? `${name}()` : `${name}(`,
    })),
  );
}

/** A tag without children ends the path, so the bracket is closed for it. */
function* childrenOf(parents: readonly (TagNode | undefined)[], close: string): Generator<Suggestion> {
  for (const { tag, children } of parents.flatMap((parent) => parent?.children ?? [])) {
    yield { label: tag.name, detail: typeOf(tag.type).label, apply: tag.name + (children.length > 0 ? '' : close) };
  }
}
