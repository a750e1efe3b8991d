import { getOrAdd } from '../collections';
import { place } from '../errors';
import { requireTagCount } from '../limits';
import { forEach, type Task } from '../task';
import { quoted } from '../text';
import { splitLines } from './encoding';
import type { Notices, Place } from './notices';

/** One parameter, as a .tag file gives it. */
export interface TagLine extends Place {
  readonly value: string;
  readonly stamp: string | undefined;
}

export interface StoredTag {
  readonly id: string;
  readonly type: string;
  readonly lines: Map<string, TagLine>;
}

export const NAME_PARAMETERS = ['Name', 'ShortName', 'AuditName'];

// IDs can begin with ; or #, so no line is a comment.
const LINE = /^([^,]+),([^,<]+)(?:<([^>]*)>)?(?:,(.*))?$/s;

/** Adds the lines of one .tag file to the tags read so far. */
export function* readTagLines(
  file: string,
  type: string,
  content: string,
  tags: Map<string, StoredTag>,
  notices: Notices,
): Task<void> {
  const lines = splitLines(content);
  yield* forEach(lines, (text, index) => {
    if (text.trim() === '' || text === '\x1a') return;
    const here = { file, line: index + 1, text };
    const [, id, name, stamp, stored] = LINE.exec(text.trimStart()) ?? [];
    if (id === undefined || name === undefined || /\p{Cc}/u.test(id + name)) {
      notices.error(here, 'This is not a line of the form “ID,parameter,value”.');
      return;
    }
    const tag = getOrAdd(tags, id, () => ({ id, type, lines: new Map<string, TagLine>() }));
    requireTagCount(tags.size, file);
    if (tag.type !== type) {
      notices.error({ ...here, tag: id }, `This ID already belongs to a tag of type ${tag.type}.`);
      return;
    }
    const hasUnknownEscape = stored?.replaceAll('\\\\', '').includes('\\');
    const exact = (hasUnknownEscape ? stored : stored?.replaceAll('\\\\', '\\')) ?? '';
    // No name ends in a space, so there a space was added by an editor.
    const value = NAME_PARAMETERS.includes(name) ? exact.trimEnd() : exact;
    const earlier = tag.lines.get(name);
    const warn = (message: string): void => notices.warning({ ...here, tag: id }, message);
    if (earlier) {
      if (earlier.value === value) return;
      notices.error(
        { ...here, tag: id },
        `${name} is given twice. The value used is ${quoted(earlier.value)}, from ${place(earlier.file, earlier.line)}.`,
      );
      return;
    }
    tag.lines.set(name, { ...here, value, stamp });
    if (stored === undefined) warn(`${name} has no value on this line, and was read as empty.`);
    else if (hasUnknownEscape)
      warn(`${name} has a single backslash, whose meaning is not known. The value is kept as written.`);
    else if (index === lines.length - 1) warn('The file ends without a line break, so this value may be cut short.');
  });
}
