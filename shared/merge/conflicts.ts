import { deepEqual } from '../collections';
import type { Notice } from '../model/records';

export type Side = 'ours' | 'theirs';
export type Choice = Side | 'both';

export interface Conflict {
  /** The same each time that these three sources are merged. */
  readonly id: string;
  readonly kind: 'field' | 'deleted' | 'added twice' | 'name' | 'loop';
  /** What it is in: a tag's full name, a file, an item. */
  readonly name: string;
  readonly field: string;
  readonly base: string;
  readonly ours: string;
  readonly theirs: string;
  /** For one that is in a tag. */
  readonly tag?: string;
}

/** Lists each conflict as it is met, and answers it from the choices made so far. Ours stands until there is one. */
export class Decisions {
  readonly conflicts = new Map<string, Conflict>();

  constructor(private readonly choiceFor: (id: string) => Choice | undefined) {}

  chosen(id: string): Choice | undefined {
    return this.choiceFor(id);
  }

  decide(conflict: Conflict): Side {
    this.conflicts.set(conflict.id, conflict);
    return this.choiceFor(conflict.id) === 'theirs' ? 'theirs' : 'ours';
  }
}

/** The side whose value stands, where at most one has changed it or both agree. */
export function soleChanger(base: unknown, ours: unknown, theirs: unknown): Side | undefined {
  if (deepEqual(base, theirs) || deepEqual(ours, theirs)) return 'ours';
  return deepEqual(base, ours) ? 'theirs' : undefined;
}

/** What was not taken stays in the project, as a problem, until someone has looked at it. */
export function noticeOf({ id, name, field, ours, theirs, tag }: Conflict): Notice {
  return {
    id: `merge:${id}`,
    severity: 'error',
    file: 'Merge',
    tag,
    message: `Conflict in ${name}, ${field}. Ours stands: ${ours}\nTheirs was: ${theirs}`,
  };
}

export function isConflictNotice({ id }: Notice): boolean {
  return id.startsWith('merge:');
}
