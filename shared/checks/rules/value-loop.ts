import type { TagNode } from '../../model/tag-node';
import { quoted } from '../../text';
import { found, type Rule } from '../rule';
import type { Survey } from '../survey';

/** The parameters from which a tag's value is worked out at once. A trigger or an alarm remembers, so it may feed back. */
const VALUE_KEYS = /^(Calculation|Parameter\d+)$/;

function inputs(node: TagNode, survey: Survey): { field: string; target: TagNode }[] {
  if (node.tag.params.Calculation === undefined && node.tag.type !== 'Function') return [];
  return survey.links.flatMap(({ place: cell, binding }) =>
    binding?.node && (binding.property ?? 'Value') === 'Value' && VALUE_KEYS.test(cell.key)
      ? [{ field: cell.key, target: binding.node }]
      : [],
  );
}

export const valueLoop: Rule = {
  id: 'value-loop',
  title: 'A value that depends on itself',
  why: 'It stays Invalid, or never settles.',
  grade: 'error',
  edges: (node, survey) => inputs(node, survey).map(({ target }) => target),
  check(node, survey) {
    const loop = survey.loopThrough(valueLoop, node);
    const next = loop && inputs(node, survey).find(({ target }) => survey.loopThrough(valueLoop, target) === loop);
    return next
      ? found(
          next.field,
          `Its value depends on itself${next.target === node ? '' : `, through ${quoted(next.target.fullName)}`}.`,
        )
      : [];
  },
};
