/** Gives a record as the next format version has it. It must cope with a damaged record, which is checked afterwards. */
export type Migration = (kind: string, record: unknown) => unknown;

/** The first leads from version 1 to version 2. Adding one raises the version of both the project file and the store. */
export const MIGRATIONS: readonly Migration[] = [];
