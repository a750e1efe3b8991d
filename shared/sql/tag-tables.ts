import { getOrAdd, own } from '../collections';
import { isNumeric } from '../fields/edit';
import { DRIVER_FIELDS } from '../history/logged-fields';
import type { Reading } from '../history/series';
import { displayValue } from '../model/display';
import { addressOf } from '../model/records';
import type { TagNode } from '../model/tag-node';
import { isList, isReference } from '../model/values';
import { toReading } from '../rehearsal/point';
import type { Rehearsal } from '../rehearsal/rehearsal';
import { TAG_TYPES, fieldsIn, isKnownType, typeOf } from '../tag-types';
import { START_CONDITION } from '../tag-types/common';
import { typeIn } from '../tag-types/in-project';
import { fold } from '../text';
import { listTable, type ColumnKind, type ListTable } from './table';
import { MAX_QUERY_COLUMNS } from './view-columns';

const ofKind = (kind: string): string[] =>
  TAG_TYPES.filter(({ kinds }) => kinds?.includes(kind)).map(({ name }) => name);

/** VTScada's own lists are not published. These follow the few memberships that its help gives. */
const GROUPS: Record<string, readonly string[]> = {
  Analogs: ['IO', 'AnalogStatus', 'AnalogControl', 'Function'],
  Container: ['ContextTag'],
  Digitals: ['IO', 'DigitalStatus', 'DigitalControl'],
  Drivers: ofKind('Driver'),
  Inputs: ['IO', 'AnalogStatus', 'DigitalStatus'],
  Loggers: ['IO', 'AnalogStatus', 'DigitalStatus', 'Logger'],
  Numeric: ofKind('Numeric'),
  Outputs: ['IO', 'AnalogControl', 'DigitalControl', 'MultiWrite'],
  Ports: ofKind('Port'),
  Trenders: ['IO', 'AnalogStatus', 'DigitalStatus', 'AnalogControl', 'DigitalControl', 'Function'],
};

type Columns<Item> = Record<string, readonly [ColumnKind, (item: Item) => Reading]>;

/** The tables about tags and their types. */
export class TagTables {
  readonly #types: readonly string[];
  readonly #groups: ReadonlyMap<string, readonly string[]>;

  constructor(private readonly rehearsal: Rehearsal) {
    const { tree, userTypes } = rehearsal.project;
    this.#types = [
      ...new Set([
        ...TAG_TYPES.map(({ name }) => name),
        ...userTypes.keys(),
        ...tree.types.list().map(({ label }) => label),
      ]),
    ]
      .filter(Boolean)
      .sort();
    this.#groups = new Map(
      Object.entries({ ...GROUPS, Container: [...(GROUPS.Container ?? []), ...userTypes.keys()] }),
    );
  }

  get parmsNames(): string[] {
    return ['AllTypes', ...this.#types, ...this.#groups.keys()].map((name) => `Parms_${name}`);
  }

  lists(): ListTable[] {
    const { tree, userTypes } = this.rehearsal.project;
    const pairs = (name: string, first: string, second: string, rows: () => (readonly [string, string])[]): ListTable =>
      listTable(name, rows, { [first]: ['text', ([a]) => a], [second]: ['text', ([, b]) => b] });
    const logged = (type: string): readonly string[] =>
      ofKind('Driver').includes(type)
        ? DRIVER_FIELDS
        : ofKind('Numeric').includes(type) || !(isKnownType(type) || userTypes.has(type) || type === 'MenuItemTag')
          ? ['Value']
          : [];
    return [
      listTable('TagTypes', () => this.#types, {
        TagType: ['text', (type) => type],
        Label: ['text', (type) => typeOf(type).label],
        InUse: ['number', (type) => Number(tree.types.count(type) > 0)],
      }),
      pairs('TagGroups', 'TagGroup', 'Label', () => [...this.#groups.keys()].map((group) => [group, group])),
      pairs('TagGroupMembers', 'TagGroup', 'TagType', () =>
        [...this.#groups].flatMap(([group, types]) => types.map((type) => [group, type] as const)),
      ),
      pairs('TagLoggedFields', 'TagType', 'LoggedField', () =>
        this.#types.flatMap((type) => logged(type).map((field) => [type, field] as const)),
      ),
    ];
  }

  /** VTScada's help spells the prefix both ways. */
  parms(name: string): ListTable | undefined {
    const wanted = fold(/^Parms?_(.+)$/is.exec(name)?.[1] ?? '');
    const type = this.#types.find((it) => fold(it) === wanted);
    const types = type
      ? [type]
      : wanted === 'alltypes'
        ? this.#types
        : [...this.#groups].find(([group]) => fold(group) === wanted)?.[1];
    if (!types) return undefined;
    const nodes = this.rehearsal.project.tree.root
      .descendants()
      .filter(({ tag, enabled }) => enabled && types.includes(tag.type));
    const whyNotAll = types.includes('IO')
      ? `VTScada’s I/O tag has more than ${MAX_QUERY_COLUMNS} parameters. Name the columns, which GET COLUMNS ${name} lists.`
      : undefined;
    return { ...listTable(name, () => nodes, this.#parmsColumns(types, nodes)), whyNotAll };
  }

  #parmsColumns(types: readonly string[], nodes: readonly TagNode[]): Columns<TagNode> {
    const { rehearsal } = this;
    const extras: Columns<TagNode> = {
      TagType: ['text', ({ tag }) => tag.type],
      TagTypeLabel: ['text', ({ tag }) => typeOf(tag.type).label],
      UniqueID: ['text', ({ id }) => id],
      ShortName: ['text', ({ tag }) => tag.name],
      Value: ['number', (node) => rehearsal.point(node).reading],
      DisplayAddress: ['text', ({ tag }) => addressOf(tag) || undefined],
      NChildren: ['number', ({ children }) => children.length],
    };
    const kinds = new Map<string, ColumnKind>();
    const links = new Set<string>();
    for (const type of types)
      for (const field of fieldsIn(typeIn(rehearsal.project, type)).values()) {
        if (field !== START_CONDITION)
          getOrAdd(kinds, field.key, () => (isNumeric(field) || field.kind === 'flag' ? 'number' : 'text'));
        if (field.kind === 'tag') links.add(field.key);
      }
    for (const { tag } of nodes)
      for (const key of Object.keys(tag.params)) if (key !== START_CONDITION.key) getOrAdd(kinds, key, () => 'text');
    const read = (node: TagNode, key: string): Reading => {
      const value = own(node.tag.params, key);
      if (isReference(value) || isList(value)) return displayValue(rehearsal.project.tree, value);
      if (value === undefined && links.has(key)) return rehearsal.linked(node, key)?.fullName;
      return typeof value === 'string' ? value : toReading(rehearsal.parameter(node, key));
    };
    const parameters = [...kinds].filter(([key]) => !['Name', 'Area'].includes(key) && !Object.hasOwn(extras, key));
    return {
      Name: ['text', ({ fullName }) => fullName],
      Area: ['text', ({ area }) => area || undefined],
      ...Object.fromEntries(
        parameters.map(([key, kind]) => [key, [kind, (node: TagNode) => read(node, key)] as const]),
      ),
      ...extras,
    };
  }
}
