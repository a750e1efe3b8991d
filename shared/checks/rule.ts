import type { Change } from '../model/change';
import type { TagNode } from '../model/tag-node';
import type { Survey } from './survey';

export const SEVERITIES = ['error', 'warning', 'note'] as const;
export type Severity = (typeof SEVERITIES)[number];
export type Grade = Severity | 'off';

export interface Fix {
  readonly label: string;
  /** It may throw a Refusal. */
  change(): Change;
}

export interface Finding {
  /** As Tags.ini names it, such as "WriteList.2.Value". "Name" is the tag's name. */
  readonly field: string;
  readonly message: string;
  readonly fix?: Fix;
  /** For one that is not in a tag: what it is in, in words. */
  readonly subject?: string;
  readonly file?: string;
  readonly line?: number;
  readonly item?: string;
  /** Where it holds for one workstation only. */
  readonly workstation?: string;
  /** The line of a file that could not be used. */
  readonly text?: string;
  readonly node?: TagNode;
  /** Where the findings of one rule differ in weight. */
  readonly severity?: Severity;
}

/**
 * A rule is checked again for a tag when that tag is edited, or any that it reached through the survey.
 * `groups`, `edges`, `affects` and `premise` declare whatever else it depends on.
 */
export interface Rule {
  readonly id: string;
  readonly title: string;
  /** Why it matters. */
  readonly why: string;
  readonly grade: Grade;
  /** The types of tag that it looks at. By default, all. */
  readonly types?: readonly string[];
  /** Whether it looks at disabled tags too. */
  readonly includesDisabled?: boolean;
  check?(node: TagNode, survey: Survey): Finding[];
  /** For what is not in a tag. It runs after every edit, so it must be quick. */
  checkProject?(survey: Survey): Finding[];
  /** The key under which `survey.peers` finds this tag. */
  group?(node: TagNode, survey: Survey): string | undefined;
  /** The tags that this one leads to, for `survey.loopThrough`. */
  edges?(node: TagNode, survey: Survey): TagNode[];
  /** Other tags to check again now that this one is edited. `isPlaced` says that it is new, renamed or moved. */
  affects?(node: TagNode, survey: Survey, isPlaced: boolean): Iterable<TagNode>;
  /** When this changes, every tag is checked again. */
  premise?(survey: Survey): string;
}

export interface Problem extends Finding {
  readonly rule: Rule;
  readonly severity: Severity;
}

/** One finding, where there is a message. */
export function found(field: string, message: string | false | undefined, fix?: Fix): Finding[] {
  return message ? [{ field, message, fix }] : [];
}

export function subjectOf({ node, subject }: Finding): string {
  return subject ?? node?.fullName ?? '';
}
