import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIST_COLUMNS } from '../../shared/browse/columns';
import { compileFilter, type TagFilter } from '../../shared/browse/filter';
import { FilteredTree } from '../../shared/browse/filtered-tree';
import { SortedTags } from '../../shared/browse/sorted-tags';
import { compileWildcard, patternFromTyping } from '../../shared/browse/wildcard';
import { duplicateTags } from '../../shared/edits/copy';
import { setParameter } from '../../shared/edits/parameters';
import { addTag, deleteTags, moveTags, renameTag, setEnabled } from '../../shared/edits/tags';
import { Refusal } from '../../shared/errors';
import { invert, type Change } from '../../shared/model/change';
import type { TagNode } from '../../shared/model/tag-node';
import { finish, sorted } from '../../shared/task';
import { SEEDED, at, fileText, projectFrom, projectOf, sampleProject } from '../support/projects';

const ids = (nodes: readonly TagNode[]) => nodes.map((node) => node.id);

function listedIds(view: FilteredTree) {
  const found: string[] = [];
  view.eachMatchBelow(view.tree.root, ({ id }) => found.push(id));
  return found;
}

const expressionOf = (pattern: string, flags = '') =>
  new RegExp(`^${pattern.replaceAll('\\', '\\\\').replaceAll('*', '.*').replaceAll('?', '.')}$`, flags);

test('wildcards agree with a regular expression, and cannot blow up', () => {
  const text = (alphabet: string) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 7 });
  fc.assert(
    fc.property(text('ab*?'), text('ab'), (pattern, subject) => {
      expect(compileWildcard(pattern)(subject)).toBe(expressionOf(pattern).test(subject));
    }),
    { ...SEEDED, numRuns: 5000 },
  );
  expect(compileWildcard(`${'*a'.repeat(100)}*b*`)('a'.repeat(250))).toBe(false);
});

test('filters combine, and a match keeps its ancestors in view', () => {
  const project = projectOf({
    N: { Area: 'North' },
    'N\\P1': { type: 'IO', EquipmentType: 'Pump', Description: 'Lead pump', ReadAddress: '40001' },
    'N\\P2': { type: 'IO', Area: 'Spare', WriteAddress: '40002' },
    S: { Area: 'South' },
    'S\\P10': { type: 'IO', EquipmentType: 'Pump' },
  });
  project.apply(setEnabled([at(project, 'S')], false));
  const found = (filter: TagFilter) =>
    project.tree.root
      .descendants()
      .filter(compileFilter(filter)!)
      .map((node) => node.id);
  expect(found({ areas: ['north', 'South'], types: ['IO'] })).toEqual(['N\\P1', 'S\\P10']);
  expect(found({ equipmentTypes: ['Pump'], hideDisabled: true })).toEqual(['N\\P1']);
  expect(found({ name: 'p?' })).toEqual(['N\\P1', 'N\\P2']);
  expect(found({ name: 's\\*' })).toEqual(['S\\P10']);
  expect(found({ text: '4000' })).toEqual(['N\\P1', 'N\\P2']);
  expect(found({ text: 'PUMP 40001' })).toEqual(['N\\P1']);
  const view = new FilteredTree(project.tree);
  view.setFilter({ areas: ['Spare'] });
  expect(
    view
      .treeRows()
      .slice(0, 9)
      .map((node) => node.id),
  ).toEqual(['N', 'N\\P2']);
});

test('a filter finds the same whatever was typed before it', () => {
  const names = ['a', 'ab', 'b a', 'ba', 'aab', 'a1', '1ab2'];
  const paths = [...names, ...names.flatMap((parent) => names.map((name) => `${parent}\\${name}`))];
  const project = projectOf(
    Object.fromEntries(
      paths.map((path, at) => [path, { Description: paths[(at * 11) % paths.length]!, Area: 'xy'[at % 2]! }]),
    ),
  );
  project.apply(setEnabled([at(project, 'ba')], false));
  const nodes = project.tree.root.descendants();
  const key = fc.tuple(fc.constantFrom('name', 'text'), fc.constantFrom(...'aAb12 *?\\', '', '', ''));
  const tick = fc.constantFrom<TagFilter>(
    { areas: ['x'] },
    { areas: [] },
    { hideDisabled: true },
    { hideDisabled: false },
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(key, key, key, tick), { minLength: 20, maxLength: 60 }), (actions) => {
      const view = new FilteredTree(project.tree);
      let typed: TagFilter = {};
      for (const action of actions) {
        if (Array.isArray(action)) {
          const [box, letter] = action;
          const text = typed[box] ?? '';
          typed = { ...typed, [box]: letter ? text + letter : text.slice(0, -2) };
        } else typed = { ...typed, ...action };
        const filter = { ...typed, name: patternFromTyping(typed.name ?? '') };
        view.setFilter(filter);
        const expression = expressionOf(filter.name || '*', 'i');
        const expected = nodes.filter(
          ({ tag, fullName, area, enabled }) =>
            expression.test(filter.name.includes('\\') ? fullName : tag.name) &&
            (typed.text ?? '')
              .split(' ')
              .every((word) => String(tag.params.Description).includes(word.toLowerCase())) &&
            (!typed.areas?.length || area === 'x') &&
            (enabled || !typed.hideDisabled),
        );
        expect(listedIds(view)).toEqual(expected.map(({ id }) => id));
      }
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test('a full-name pattern finds what a regular expression does, at any depth and with a backslash in a short name', () => {
  const below = (paths: string[]) => paths.flatMap((path) => ['a', 'b', 'ab'].map((name) => `${path}\\${name}`));
  const paths = ['a', 'b'].flatMap((top) => [top, ...below([top]), ...below(below([top]))]);
  const plain = projectOf(Object.fromEntries(paths.map((path) => [path, {}])));
  const odd = projectFrom({
    tag: plain.tree.root.descendants().map(({ tag }) => (tag.name === 'ab' ? { ...tag, name: 'a\\b' } : tag)),
  });
  const piece = fc.string({ unit: fc.constantFrom(...'ab*?\\'), maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(plain, odd), piece, piece, ({ tree }, start, end) => {
      const name = `${start}\\${end}`;
      const expression = expressionOf(name);
      const nodes = tree.root.descendants();
      expect(nodes.filter(compileFilter({ name })!).map(({ id }) => id)).toEqual(
        nodes.filter(({ fullName }) => expression.test(fullName)).map(({ id }) => id),
      );
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test('a sorted list shows nothing of a wider filter before it', () => {
  const project = projectOf({ P1: {}, P2: {}, Q1: {}, Q2: {} });
  const view = new FilteredTree(project.tree);
  const order = finish(SortedTags.by(project.tree, LIST_COLUMNS[0]!, true));
  order.pick(view);
  view.setFilter({ name: '*2' });
  order.pick(view);
  const handed: string[] = [];
  order.each(({ id }) => handed.push(id));
  expect(handed).toEqual(['Q2', 'P2']);
  expect(order.slice(0, 9).map(({ id }) => id)).toEqual(['Q2', 'P2']);
  expect([order.length, order.indexOf(at(project, 'P1'))]).toEqual([2, -1]);
});

test('a sorted list gives the same rows whichever part is asked for first', () => {
  const names = Array.from({ length: 60 }, (_, index) => `T${index + 10}`);
  const project = projectOf(Object.fromEntries(names.map((name) => [name, {}])));
  const view = new FilteredTree(project.tree);
  const order = finish(SortedTags.by(project.tree, LIST_COLUMNS[0]!, true));
  const isEven = (slot: number) => /[02468]$/.test(project.tree.columns.node[slot]!.id);
  const looks = fc.array(fc.tuple(fc.nat(20), fc.nat(20), fc.option(fc.constantFrom(...names))), { maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom('', '1', '3', '9', 'x'), fc.boolean(), looks, (part, evenOnly, looks) => {
      view.setFilter({ name: `*${part}*` });
      order.pick(view, evenOnly ? isEven : undefined);
      const expected = names
        .filter((name) => name.includes(part) && !(evenOnly && Number(name.slice(1)) % 2))
        .reverse();
      expect(order.length).toBe(expected.length);
      for (const [start, count, sought] of looks) {
        expect(ids(order.slice(start, start + count))).toEqual(expected.slice(start, start + count));
        if (sought) expect(order.indexOf(at(project, sought))).toBe(expected.indexOf(sought));
      }
    }),
    SEEDED,
  );
});

test('a long search that rules out one tag at a time, and its erasing, find the right tags', () => {
  const words = Array.from({ length: 20 }, (_, index) => 'x'.repeat(index + 1));
  const view = new FilteredTree(projectOf(Object.fromEntries(words.map((word) => [word, {}]))).tree);
  for (const word of [...words, ...words.toReversed()]) {
    view.setFilter({ name: `*${word}*` });
    expect(listedIds(view)).toEqual(words.slice(word.length - 1));
  }
});

test('the sliced sort agrees with the built-in one', () => {
  const numbers = fc.sample(fc.nat(500), { seed: 1, numRuns: 5000 }).map((value, index) => ({ value, index }));
  const byValue = (a: { value: number }, b: { value: number }) => a.value - b.value;
  expect(finish(sorted(numbers, byValue))).toEqual(numbers.toSorted(byValue));
});

test('after any edits, the indexes and views equal ones made afresh, and undoing all restores the bytes', () => {
  const step = fc.record({
    kind: fc.nat(8),
    a: fc.nat(),
    b: fc.nat(),
    word: fc.constantFrom('Pump 7', 'Intake', 'Zed', 'a', ''),
  });
  const filters = fc.constantFrom<TagFilter>(
    {},
    { areas: ['Intake', 'Zed'] },
    { name: '*pump*' },
    { name: '*7\\*', hideDisabled: true },
    { text: 'zed' },
  );
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 5, maxLength: 14 }),
      filters,
      fc.constantFrom(...LIST_COLUMNS.slice(0, 4)),
      (steps, filter, column) => {
        const project = sampleProject();
        const { tree } = project;
        const original = fileText(project);
        const passes = compileFilter(filter) ?? (() => true);
        const view = new FilteredTree(tree);
        view.setFilter(filter);
        const order = finish(SortedTags.by(tree, column, false));
        order.pick(view);
        const isDeep = (node: TagNode) => node.depth > 2;
        const deepOrder = finish(SortedTags.by(tree, column, false));
        deepOrder.pick(view, (slot) => isDeep(tree.columns.node[slot]!));
        const done: Change[] = [];

        const applyAndCheck = (change: Change) => {
          const update = project.apply(change);
          view.follow(update);
          order.follow(update);
          deepOrder.follow(update);
          const fresh = projectFrom(project.records()).tree;
          const facts = (node: TagNode) =>
            `${node.id}|${node.columns.fullName[node.slot]}|${node.area}|${node.enabled}|${node.searchText}`;
          expect(tree.root.descendants().map(facts)).toEqual(fresh.root.descendants().map(facts));
          expect(tree.areas.list()).toEqual(fresh.areas.list());

          const matching = tree.root.descendants().filter(passes);
          expect(ids(view.matchesBelow(tree.root).slice(0, 1e6))).toEqual(ids(matching));
          expect(listedIds(view)).toEqual(ids(matching));
          const shown = tree.root
            .descendants()
            .filter(
              (node) => node.subtree().some(passes) && node.parent!.path.every((above) => view.isOpen(above.slot)),
            );
          const rows = view.treeRows();
          expect([rows.length, ids(rows.slice(3, 40))]).toEqual([shown.length, ids(shown.slice(3, 40))]);
          expect(tree.root.descendants().map((node) => rows.indexOf(node))).toEqual(
            tree.root.descendants().map((node) => shown.indexOf(node)),
          );
          const freshOrder = finish(SortedTags.by(fresh, column, false));
          freshOrder.pick(new FilteredTree(fresh), (slot) => passes(fresh.columns.node[slot]!));
          expect(ids(order.slice(0, 1e6))).toEqual(ids(freshOrder.slice(0, 1e6)));
          expect(ids(deepOrder.slice(0, 1e6))).toEqual(ids(freshOrder.slice(0, 1e6).filter(isDeep)));
        };

        for (const { kind, a, b, word } of steps) {
          const branches = tree.root.descendants().filter((node, index) => node.children.length > 0 || index % 9 === 0);
          if (branches.length === 0) break;
          const [x, y] = [branches[a % branches.length]!, branches[b % branches.length]!];
          if (kind >= 7) view.setOpen(x.path, b % 3 > 0);
          if (b % 5 === 0) view.setFilter(filter);
          const make = [
            () => addTag(tree, x, { name: word, type: 'IO', params: {} }),
            () => renameTag(tree, x, word),
            () => moveTags([x], y),
            () => deleteTags([x]),
            () => duplicateTags(project, [x]).change,
            () => setEnabled([x, y].slice(x === y ? 1 : 0), b % 3 === 0),
            () => setParameter(x, 'Area', b % 4 === 0 ? undefined : word),
          ][kind];
          try {
            done.push(make ? make() : setParameter(x, 'Description', word));
          } catch (error) {
            if (error instanceof Refusal) continue;
            throw error;
          }
          applyAndCheck(done.at(-1)!);
        }
        for (const change of done.reverse()) applyAndCheck(invert(change));
        expect(fileText(project)).toBe(original);
      },
    ),
    { ...SEEDED, numRuns: 30 },
  );
});
