import { deepEqual, getOrAdd, groupBy } from '../../collections';
import type { TagNode } from '../../model/tag-node';
import { isExpression, isReference, rowsOf } from '../../model/values';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

/** The trigger with each reference as what it stands for, since two lists can word one trigger differently, and two alike. */
function triggerKey({ tag: { params } }: TagNode, { links }: Survey): string | undefined {
  const { Trigger } = params;
  if (!isExpression(Trigger)) return isReference(Trigger) ? `<${Trigger.ref}>` : undefined;
  const mentions = links
    .filter(({ place: cell }) => cell.key === 'Trigger')
    .toSorted((a, b) => (b.mention?.from ?? 0) - (a.mention?.from ?? 0));
  return mentions
    .reduce(
      (text, { mention, binding }) =>
        mention && binding?.node
          ? `${text.slice(0, mention.from)}<${binding.node.id}${binding.property === 'Value' ? '' : (binding.property ?? '')}>${text.slice(mention.to)}`
          : text,
      Trigger.expr,
    )
    .replace(/<[^>]*>|\s+/g, (part) => part.trim());
}

interface Write {
  readonly list: TagNode;
  readonly target: string;
  readonly value: unknown;
}

const writesOf = (list: TagNode): Write[] =>
  rowsOf(list.tag.params.WriteList).map(({ Tag, Value }) => ({
    list,
    target: isReference(Tag) ? Tag.ref : list.id,
    value: Value,
  }));
const writesByGroup = (): Map<readonly TagNode[], Map<string, Write[]>> => new Map();

export const writeSharedTrigger: Rule = {
  id: 'write-shared-trigger',
  title: 'Lists that share a trigger and disagree',
  why: 'Which of them writes last is not defined.',
  grade: 'error',
  types: ['MultiWrite'],
  group: triggerKey,
  check(node, survey) {
    const peers = survey.peers(writeSharedTrigger, triggerKey(node, survey));
    if (peers.length < 2) return [];
    const writes = getOrAdd(survey.memo(writesByGroup), peers, () =>
      groupBy(peers.flatMap(writesOf), ({ target }) => target),
    );
    return writesOf(node).flatMap(({ target, value }, index) => {
      const rival = writes.get(target)?.find((other) => other.list !== node && !deepEqual(other.value, value));
      return found(
        `WriteList.${index + 1}.Value`,
        rival &&
          `Row ${index + 1}: ${quoted(rival.list.fullName)} has the same trigger, and writes another value to this target.`,
      );
    });
  },
};
