import { expect, test } from 'vitest';
import { HeldRows } from '../../renderer/grid/held-rows';
import { projectOf } from '../support/projects';

test('held rows show nothing of the longer ones whose array they took over', () => {
  const nodes = projectOf({ A: {}, B: {}, C: {} }).tree.root.children;
  const [a, , c] = nodes;
  const all = HeldRows.none().replaceWith((take) => nodes.forEach(take));
  expect(all.slice(1).map(({ id }) => id)).toEqual(['B', 'C']);

  const one = all.replaceWith((take) => take(a!));
  expect(one.slice(0, 3).map(({ id }) => id)).toEqual(['A']);
  expect([one.length, one.at(1), one.indexOf(a!), one.indexOf(c!)]).toEqual([1, undefined, 0, -1]);
  expect([all.length, all.at(0), all.indexOf(a!)]).toEqual([0, undefined, -1]);
});
