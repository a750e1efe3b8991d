import { deepEqual, isRecord } from '../../collections';
import { InputError } from '../../errors';
import { Notices } from '../../formats/notices';
import { MAX_NESTING, requireTagCount } from '../../limits';
import { Project } from '../../model/project';
import type { UserType } from '../../model/records';
import { TYPE_NAMES } from '../../model/reserved-words';
import type { TagNode } from '../../model/tag-node';
import { alarm } from '../../tag-types/alarm';
import { context } from '../../tag-types/context';
import { io } from '../../tag-types/io';
import type { Task } from '../../task';
import { compareCodeUnits, counted, fold, quoted } from '../../text';
import { MAX_TYPE_NAME, capture } from '../../user-types/define';
import type { IncomingList, IncomingTag, Repair } from '../incoming';
import { hashOf } from '../name-repair';
import { planImport } from '../plan';
import { conditionsOf, fillAlarm, fillGroup, fillTag, resolved, type FillContext } from './fill';
import { childrenOf, nameOf, overlaid, type IgnitionNode } from './nodes';

const TYPES_FOLDER = '_types_';
/** The name of a definition's own tag while its members are worked out. */
const PATTERN = 'Pattern';

const typeKey = (typeId: unknown): string => fold(String(typeId ?? '')).replace(/^(\[[^\]]*\])?(_types_\/)?/, '');

class IgnitionReader {
  /** By path. */
  readonly #definitions = new Map<string, IgnitionNode>();
  readonly #tagNames = new Set<string>();
  /** Undefined while a type is being built, which shows one that contains itself. */
  readonly #types = new Map<string, UserType | undefined>();
  readonly #typeNames = new Set<string>();
  readonly #undefinedTypes = new Set<string>();
  readonly #repairs: Repair[] = [];
  #count = 0;

  constructor(
    private readonly project: Project,
    private readonly file: string,
    private readonly notices: Notices,
  ) {}

  *read(nodes: readonly IgnitionNode[]): Task<IncomingList> {
    const { file, notices } = this;
    for (const node of nodes) this.#survey(node, []);
    if (this.#definitions.size > 0) for (const { key } of this.project.tree.root.descendants()) this.#tagNames.add(key);
    for (const key of [...this.#definitions.keys()].sort(compareCodeUnits)) yield* this.#type(key, 0);
    const tags: IncomingTag[] = [];
    for (const node of nodes) yield* this.#walk(node, [], { parameters: {}, isComplete: true }, tags);
    if (this.#undefinedTypes.size > 0)
      notices.warning(
        { file },
        `The file lacks ${counted(this.#undefinedTypes.size, 'UDT definition')}, such as ${quoted([...this.#undefinedTypes].sort()[0] ?? '')}. Their instances become Contexts, and their members have no data type or address unless they override it. Export the definitions with the tags to get those.`,
      );
    return { tags, notices, types: this.#builtTypes(), repairs: this.#repairs };
  }

  #builtTypes(): UserType[] {
    return [...this.#types.values()].filter((type) => type !== undefined);
  }

  #survey(node: IgnitionNode, path: readonly string[]): void {
    const here = nameOf(node) === TYPES_FOLDER ? [] : [...path, nameOf(node)];
    if (node.tagType === 'UdtType') this.#definitions.set(typeKey(here.join('/')), node);
    else this.#tagNames.add(fold(nameOf(node)));
    for (const child of childrenOf(node)) this.#survey(child, here);
  }

  /** An export of one folder of definitions lacks the folders above it, so the end of a path will do where it is unique. */
  #definitionKey(typeId: unknown): string | undefined {
    const wanted = typeKey(typeId);
    const keys = this.#definitions.has(wanted)
      ? [wanted]
      : [...this.#definitions.keys()].filter((key) => wanted.endsWith(`/${key}`));
    return keys.length === 1 ? keys[0] : undefined;
  }

  /** A definition with what it inherits. */
  #flattened(key: string, depth = 0): IgnitionNode {
    if (depth > MAX_NESTING) throw new InputError(this.file, `the UDT ${quoted(key)} inherits from itself.`);
    const node = this.#definitions.get(key) ?? {};
    const parent = this.#definitionKey(node.typeId);
    if (node.typeId && !parent) this.#undefinedTypes.add(String(node.typeId));
    return { ...(parent ? overlaid(this.#flattened(parent, depth + 1), node) : node), typeId: undefined };
  }

  /** A type is one word, and no tag or other type may share it. Ignition allows both. */
  #typeName(original: string): string {
    const stem = (original.match(/\w+/g) ?? ['Udt']).join('_').replace(/^\d/, '_$&');
    const { tree, userTypes } = this.project;
    const isTaken = (name: string): boolean =>
      [this.#tagNames, this.#typeNames, TYPE_NAMES].some((names) => names.has(fold(name))) ||
      (tree.types.count(name) > 0 && !userTypes.has(name));
    let name = stem.slice(0, MAX_TYPE_NAME);
    for (let copy = 1; isTaken(name); copy++) {
      const suffix = copy === 1 ? 'Type' : `Type${copy}`;
      name = stem.slice(0, MAX_TYPE_NAME - suffix.length) + suffix;
    }
    this.#typeNames.add(fold(name));
    const reason = 'A type’s name is one word, which no tag or other type has.';
    if (name !== original && !userTypes.has(name))
      this.#repairs.push({ file: this.file, original, repaired: name, reason });
    return name;
  }

  *#type(key: string, depth: number): Task<UserType> {
    const { file, notices } = this;
    const known = this.#types.get(key);
    if (known) return known;
    if (this.#types.has(key) || depth > MAX_NESTING)
      throw new InputError(file, `the UDT ${quoted(key)} contains itself.`);
    this.#types.set(key, undefined);
    const definition = this.#flattened(key);
    const name = this.#typeName(nameOf(definition));
    const tags: IncomingTag[] = [];
    const root = {
      ...definition,
      name: PATTERN,
      tagType: 'Folder',
      UdtName: name === nameOf(definition) ? undefined : nameOf(definition),
    };
    yield* this.#walk(root, [], { parameters: undefined, isComplete: true }, tags, depth + 1);

    const inType = (text: string): string => text.replace(PATTERN, name);
    const plan = yield* planImport(
      new Project(),
      { tags, types: this.#builtTypes(), notices: new Notices() },
      { label: name },
    );
    for (const notice of plan.notices)
      notices.keep({ ...notice, message: `In the type ${name}: ${inType(notice.message)}` });
    this.#repairs.push(...plan.repairs.map((repair) => ({ ...repair, repaired: inType(repair.repaired) })));
    const pattern = yield* Project.from(plan.change);
    const [top] = pattern.tree.root.children;
    if (!top) throw new InputError(file, `the UDT ${quoted(key)} cannot be read: ${plan.notices[0]?.message}`);
    const { type } = capture(pattern, top, name, (node: TagNode) => `tw:${hashOf(fold(node.fullName))}`);
    const present = this.project.userTypes.get(name);
    if (present && !deepEqual(present, type))
      notices.warning(
        { file },
        `The project's type ${name} differs from the file's, and stays. What differs becomes an override on each instance; use Redefine type to adopt it.`,
      );
    this.#types.set(key, present ?? type);
    return present ?? type;
  }

  *#walk(
    written: IgnitionNode,
    above: readonly string[],
    outer: FillContext,
    into: IncomingTag[],
    depth = 0,
  ): Task<void> {
    const { file } = this;
    if (written.tagType === 'UdtType' || (nameOf(written) === TYPES_FOLDER && above.length === 0)) return;
    const isInstance = written.tagType === 'UdtInstance';
    const key = isInstance ? this.#definitionKey(written.typeId) : undefined;
    const type = key === undefined ? undefined : yield* this.#type(key, depth);
    if (isInstance && !type && written.typeId) this.#undefinedTypes.add(String(written.typeId));
    const node = key === undefined ? written : { ...overlaid(this.#flattened(key), written), typeId: undefined };
    const path = [...above, nameOf(node)];
    const text = (): string => JSON.stringify({ ...node, tags: undefined });
    const isGroup = isInstance || node.tagType === 'Folder' || (node.tagType === undefined && node.tags !== undefined);
    const isTag = !isGroup && (node.tagType ?? 'AtomicTag') === 'AtomicTag';
    if (nameOf(node) === '' || !(isGroup || isTag)) {
      const cause =
        nameOf(node) === '' ? 'has no name' : `has the tagType ${quoted(String(node.tagType))}, which is not known`;
      return this.notices.error(
        { file, text: JSON.stringify(node) },
        `A node at ${quoted(path.join('/'))} ${cause}. It was left out.`,
      );
    }
    const own = Object.entries(isRecord(node.parameters) ? node.parameters : {}).flatMap(([name, value]) => {
      const text = resolved(value, outer.parameters);
      return text === undefined ? [] : [[name, text] as const];
    });
    const inner: FillContext = {
      parameters:
        outer.parameters &&
        (isInstance
          ? { ...outer.parameters, InstanceName: nameOf(node), ...Object.fromEntries(own) }
          : outer.parameters),
      isComplete: isInstance ? type !== undefined : outer.isComplete,
    };
    const hasSubstance = Object.keys(node).some(
      (key) => !['name', 'tagType', 'tags'].includes(key) && node[key] !== undefined,
    );
    // Of all that Ignition has as a folder, only one that says something of itself can clash.
    const isEmptyShell = isGroup && !isInstance && !hasSubstance;
    into.push({
      file,
      path,
      type: type?.id ?? (isGroup ? context.name : io.name),
      disabled: node.enabled === undefined ? undefined : node.enabled === false,
      isFolder: isEmptyShell,
      text,
      fill: (draft, warn) => (isGroup ? fillGroup : fillTag)(node, inner, draft, warn),
    });
    for (const each of isTag ? childrenOf({ tags: node.alarms }) : [])
      for (const condition of conditionsOf(each))
        into.push({
          file,
          path: [...path, `${nameOf(each) || 'Alarm 1'}${condition.suffix}`],
          type: alarm.name,
          text: () => JSON.stringify(each),
          fill: (draft, warn) => fillAlarm(each, condition, inner, draft, warn),
        });
    requireTagCount(++this.#count, file);
    if (this.#count % 500 === 0) yield;
    for (const child of childrenOf(node)) yield* this.#walk(child, path, inner, into, depth);
  }
}

/** Folders become Contexts, UDT definitions user-defined types, and each alarm an Alarm tag beneath its tag. */
export function ignitionList(
  project: Project,
  file: string,
  nodes: readonly IgnitionNode[],
  notices: Notices,
): Task<IncomingList> {
  return new IgnitionReader(project, file, notices).read(nodes);
}
