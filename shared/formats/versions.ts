import { MIGRATIONS } from './migrations';

export const FORMAT_VERSION = MIGRATIONS.length + 1;

/** A record that an earlier format version wrote, as this one has it. */
export function upgraded(kind: string, record: unknown, version: number): unknown {
  for (let from = version; from < FORMAT_VERSION; from++) record = MIGRATIONS[from - 1]?.(kind, record);
  return record;
}

export function tooNew(version: number): string {
  return `it has format version ${version}, and this Tagwright reads up to version ${FORMAT_VERSION}. Open it with a newer Tagwright.`;
}
