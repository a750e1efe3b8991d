import { compileFilter } from '../../shared/browse/filter';
import { addressOf, isPlaceholder } from '../../shared/model/records';
import type { TagNode } from '../../shared/model/tag-node';
import { plainText } from '../../shared/model/values';
import { TAG_TYPES } from '../../shared/tag-types';
import { fold } from '../../shared/text';
import { openProject, print, printable } from './output';
import type { ReadingOptions } from './reading-options';

export interface ListOptions extends ReadingOptions {
  area?: string[];
  type?: string[];
  name?: string;
  json?: boolean;
}

const COLUMNS = ['name', 'type', 'area', 'address', 'units', 'description'] as const;
type ListedTag = Record<'id' | (typeof COLUMNS)[number], string> & { placeholder?: true };

function listed(node: TagNode): ListedTag {
  const { tag } = node;
  return {
    id: tag.id,
    name: node.fullName,
    type: tag.type,
    area: node.area,
    description: plainText(tag.params.Description),
    address: addressOf(tag),
    units: plainText(tag.params.Units),
    placeholder: isPlaceholder(tag) || undefined,
  };
}

function table(tags: readonly ListedTag[]): string {
  const cell = (tag: ListedTag, column: (typeof COLUMNS)[number]): string =>
    column === 'type' && tag.placeholder ? '(placeholder)' : printable(tag[column]);
  const rows = [
    COLUMNS.map((column) => column.toUpperCase()),
    ...tags.map((tag) => COLUMNS.map((column) => cell(tag, column))),
  ];
  const widths = COLUMNS.map((column, index) =>
    column === 'description' ? 0 : rows.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0),
  );
  return rows
    .map((row) =>
      row
        .map((text, index) => text.padEnd(widths[index] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export async function list(source: string, options: ListOptions): Promise<void> {
  const { tree } = await openProject(source, options);
  const types = options.type?.map((typed) => TAG_TYPES.find(({ label }) => fold(label) === fold(typed))?.name ?? typed);
  const test = compileFilter({ areas: options.area, types, name: options.name });
  const tags = tree.root
    .descendants()
    .filter((node) => !test || test(node))
    .map(listed);
  print(options.json ? JSON.stringify(tags, null, 2) : table(tags));
}
