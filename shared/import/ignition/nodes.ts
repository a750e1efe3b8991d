import { isRecord } from '../../collections';
import { InputError, messageOf } from '../../errors';
import { MAX_NESTING } from '../../limits';

/** A folder, tag, UDT instance or UDT definition, as Ignition 8 exports it. */
export type IgnitionNode = Readonly<Record<string, unknown>>;

export function childrenOf({ tags }: IgnitionNode): IgnitionNode[] {
  return Array.isArray(tags) ? tags.map((child: unknown) => (isRecord(child) ? child : { value: child })) : [];
}

export function nameOf({ name }: IgnitionNode): string {
  return typeof name === 'string' || typeof name === 'number' ? String(name).trim().normalize() : '';
}

function requireNesting(file: string, text: string): void {
  let depth = 0;
  let isInText = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') isInText = !isInText;
    else if (isInText) continue;
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > MAX_NESTING)
      throw new InputError(file, `its JSON nests deeper than the limit of ${MAX_NESTING}.`, lineAt(text, at));
  }
}

const lineAt = (text: string, position: number): number => text.slice(0, position).split('\n').length;

/** The nodes at the top of an export: of a provider, of one folder or tag, or of several. */
export function readIgnitionJson(file: string, text: string): IgnitionNode[] {
  requireNesting(file, text);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const position =
      /position (\d+)/.exec(messageOf(error))?.[1] ?? (/end of/.test(messageOf(error)) ? text.length : undefined);
    throw new InputError(
      file,
      `this is not valid JSON: ${messageOf(error)}`,
      position === undefined ? undefined : lineAt(text, Number(position)),
    );
  }
  const root = isRecord(json) ? json : { tags: json };
  const nodes = root.tagType === 'Provider' || root.tagType === undefined ? childrenOf(root) : [root];
  if (root.tagType !== 'Provider' && !nodes.some(({ tagType }) => typeof tagType === 'string'))
    throw new InputError(file, 'this is JSON, but not a tag export of Ignition 8: nothing in it has a tagType.');
  return nodes;
}

/** A node with its overrides laid over it. Children and alarms go by name. */
export function overlaid(base: IgnitionNode, over: IgnitionNode): IgnitionNode {
  const byName = (key: string): IgnitionNode[] | undefined => {
    const [under, above] = [base, over].map((node) => childrenOf({ tags: node[key] })) as [
      IgnitionNode[],
      IgnitionNode[],
    ];
    const merged = new Map(under.map((node) => [nameOf(node).toLowerCase(), node]));
    for (const node of above) {
      const earlier = merged.get(nameOf(node).toLowerCase());
      merged.set(nameOf(node).toLowerCase(), earlier ? overlaid(earlier, node) : node);
    }
    return merged.size > 0 ? [...merged.values()] : undefined;
  };
  const parameters = [base, over].map((node) => (isRecord(node.parameters) ? node.parameters : {}));
  return {
    ...base,
    ...over,
    tags: byName('tags'),
    alarms: byName('alarms'),
    parameters: { ...parameters[0], ...parameters[1] },
  };
}
