import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copyTags, duplicateTags, pasteTags } from '../../shared/edits/copy';
import { renameProperty, setParameter } from '../../shared/edits/parameters';
import { addTag, deleteTags, moveTags, renameTag } from '../../shared/edits/tags';
import { Refusal } from '../../shared/errors';
import { cellLabel, cellName } from '../../shared/links/cells';
import { linksOf } from '../../shared/links/links';
import { Resolver } from '../../shared/links/resolver';
import { review, type Copying, type Review } from '../../shared/links/review';
import { usedBy, usesOf } from '../../shared/links/uses';
import { invert, type Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import { plainText, type Params } from '../../shared/model/values';
import { SEEDED, at, fileText, projectFrom, projectOf } from '../support/projects';

const calc = (expr: string): Params => ({ type: 'IO', DataType: 'Calculation', Calculation: { expr } });
const plant = () =>
  projectOf({
    Stn1: { Area: 'North', Stn: '1' },
    'Stn1\\PLC': { type: 'ModbusDriver' },
    'Stn1\\PLC\\P1': {},
    'Stn1\\PLC\\P1\\Cmd': { type: 'IO', WriteAddress: '1' },
    'Stn1\\PLC\\P1\\Calc': calc('[cmd]  +{ [Cmd] }[Level] * [<Stn1\\PLC\\P1\\Cmd>] + [Stn] + StrLen("[P1]")'),
    'Stn1\\PLC\\P10': {},
    'Stn1\\PLC\\P10\\Cmd': { type: 'IO' },
    'Stn1\\PLC\\Level': { type: 'IO' },
    'Stn1\\PLC\\Both': calc('[p1\\Cmd]\\Area + [P10\\Cmd] + P1.Cmd + Scope(Self, "P1\\Cmd")'),
    Stn2: { Area: 'South', Stn: '2' },
    'Stn2\\RTU': { type: 'GenericDriver' },
    'Stn2\\RTU\\Level': { type: 'IO' },
    Halt: {
      type: 'MultiWrite',
      WriteList: [{ Tag: { ref: 'Stn1\\PLC\\P1\\Cmd' }, Value: { expr: '[Stn1\\PLC\\Level]' } }],
    },
    Report: { type: 'SQLView', ViewName: 'R', Queries: [{ Name: 'Stn1\\*\\Cmd' }] },
  });
const textAt = (project: Project, name: string) => plainText(at(project, name).tag.params.Calculation);
const lines = (findings: Review['repairs']) =>
  findings.map(({ tag, field, message }) => `${tag}, ${field}: ${message}`).sort();

/** Reviews, checks that reviewing changed nothing, and applies. */
function reviewed(project: Project, change: Change, copying?: Copying) {
  const before = fileText(project);
  const result = review(project, change, copying);
  expect(fileText(project)).toBe(before);
  project.apply(result.change);
  return result;
}

test('a tag knows what it uses and what uses it', () => {
  const project = plant();
  const users = (name: string) =>
    usedBy(project, at(project, name)).map(({ owner, place }) => `${owner.tag.name} ${cellName(place)}`);
  expect(users('Stn1\\PLC\\P1\\Cmd')).toEqual([
    'Halt WriteList.1.Tag',
    'Report Queries.1',
    'Both Calculation',
    'Calc Calculation',
  ]);
  expect(users('Stn1\\PLC\\Level')).toEqual(['Halt WriteList.1.Value', 'Calc Calculation']);
  expect(users('Stn2\\RTU\\Level')).toEqual([]);
  expect(users('Stn1\\PLC')).toEqual(['Cmd DeviceTag']);
  expect(users('Stn1')).toEqual(['Calc Calculation']);
  expect(usesOf(project, at(project, 'Report')).map(({ binding }) => binding!.node!.id)).toEqual([
    'Stn1\\PLC\\P1\\Cmd',
    'Stn1\\PLC\\P10\\Cmd',
  ]);
});

describe('a rename', () => {
  test('changes only the name in each reference, leaving comments, texts and similar names', () => {
    const project = plant();
    const { shifts, breaks } = reviewed(project, renameTag(project.tree, at(project, 'Stn1\\PLC\\P1'), 'Lead'));
    expect(textAt(project, 'Stn1\\PLC\\Lead\\Calc')).toBe(
      '[cmd]  +{ [Cmd] }[Level] * [<Stn1\\PLC\\Lead\\Cmd>] + [Stn] + StrLen("[P1]")',
    );
    expect(textAt(project, 'Stn1\\PLC\\Both')).toBe(
      '[Lead\\Cmd]\\Area + [P10\\Cmd] + Lead.Cmd + Scope(Self, "Lead\\Cmd")',
    );
    expect([shifts, breaks]).toEqual([[], []]);
  });

  test('uses the absolute form where the new name cannot stand in the old place', () => {
    const project = plant();
    reviewed(project, renameTag(project.tree, at(project, 'Stn1\\PLC\\P1'), 'P[1] A'));
    const cmd = '[<Stn1\\PLC\\P[1] A\\Cmd>]';
    expect(textAt(project, 'Stn1\\PLC\\Both')).toBe(`${cmd}\\Area + [P10\\Cmd] + ${cmd} + Scope(Self, "P[1] A\\Cmd")`);
  });

  test('keeps a reference relative where a member has to move inside the brackets', () => {
    const project = plant();
    project.apply(
      setParameter(at(project, 'Stn1\\PLC\\Both'), 'Calculation', {
        expr: '[..]\\Level + [*Driver].Level\\Area + [PLC]\\Level',
      }),
    );
    reviewed(project, renameTag(project.tree, at(project, 'Stn1\\PLC\\Level'), 'Wet Well'));
    expect(textAt(project, 'Stn1\\PLC\\Both')).toBe('[..\\Wet Well] + [*Driver\\Wet Well]\\Area + [PLC\\Wet Well]');
  });

  test('says which tags leave a view, and which reference a nearer tag would capture', () => {
    const project = plant();
    const { shifts } = reviewed(project, renameTag(project.tree, at(project, 'Stn1\\PLC\\P1\\Cmd'), 'Level'));
    expect(lines(shifts)).toEqual([
      'Report, Saved queries: Leaving the view: Stn1\\PLC\\P1\\Level.',
      'Stn1\\PLC\\P1\\Calc, Calculation: Stn1\\PLC\\P1\\Level would capture [Level], so it is rewritten to keep Stn1\\PLC\\Level.',
    ]);
    expect(textAt(project, 'Stn1\\PLC\\P1\\Calc')).toMatch(/^\[Level\] {2}\+\{ \[Cmd\] \}\[<Stn1\\PLC\\Level>\] \*/);
  });
});

test('a move repairs names, and reports another driver, property, area and view', () => {
  const project = plant();
  const { shifts } = reviewed(project, moveTags([at(project, 'Stn1\\PLC\\P1')], at(project, 'Stn2\\RTU')));
  expect(textAt(project, 'Stn2\\RTU\\P1\\Calc')).toBe(
    '[cmd]  +{ [Cmd] }[<Stn1\\PLC\\Level>] * [<Stn2\\RTU\\P1\\Cmd>] + [Stn] + StrLen("[P1]")',
  );
  expect(lines(shifts)).toEqual([
    'Report, Saved queries: Leaving the view: Stn2\\RTU\\P1\\Cmd.',
    'Stn2\\RTU\\P1, Area: It inherited “North”, and will inherit “South”.',
    'Stn2\\RTU\\P1\\Calc, Calculation: Stn2\\RTU\\Level would capture [Level], so it is rewritten to keep Stn1\\PLC\\Level.',
    'Stn2\\RTU\\P1\\Calc, Calculation: [Stn] was Stn of Stn1, and will be Stn of Stn2.',
    'Stn2\\RTU\\P1\\Cmd, I/O device: The nearest match was Stn1\\PLC, and will be Stn2\\RTU.',
  ]);
});

test('a delete lists what breaks, and what would fall through to another tag', () => {
  const project = plant();
  expect(
    lines(review(project, deleteTags([at(project, 'Stn1\\PLC\\P1')])).breaks).map((line) => line.split(':')[0]),
  ).toEqual(['Halt, Write List, row 1, Tag', ...Array(3).fill('Stn1\\PLC\\Both, Calculation')]);
  project.apply(addTag(project.tree, at(project, 'Stn1'), { name: 'Level', type: 'IO', params: {} }));
  expect(lines(review(project, deleteTags([at(project, 'Stn1\\PLC\\Level')])).shifts)).toEqual([
    'Stn1\\PLC\\P1\\Calc, Calculation: [Level] was Stn1\\PLC\\Level, and will be Stn1\\Level.',
  ]);
});

test('adding a tag, and renaming or removing a property, are reviewed too', () => {
  const project = plant();
  expect(
    lines(
      review(project, addTag(project.tree, at(project, 'Stn1\\PLC\\P1'), { name: 'Level', type: 'IO', params: {} }))
        .repairs,
    ),
  ).toEqual([expect.stringContaining('[Level] becomes [<Stn1\\PLC\\Level>]')]);
  expect(lines(review(project, renameProperty(at(project, 'Stn1'), 'Stn', 'Number')).repairs)).toEqual([
    expect.stringContaining('[Stn] becomes [Number]'),
  ]);
  expect(lines(review(project, setParameter(at(project, 'Stn1'), 'Stn', undefined)).breaks)).toEqual([
    expect.stringContaining('[Stn] was Stn of Stn1, and will lead nowhere'),
  ]);
});

test("a copy's inner references point into the copy, and its outer ones stay", () => {
  const project = plant();
  const twin = duplicateTags(project, [at(project, 'Stn1\\PLC\\P1')]);
  reviewed(project, twin.change, twin.copying);
  expect(textAt(project, 'Stn1\\PLC\\P1 (2)\\Calc')).toContain('[cmd]  +{ [Cmd] }[Level] * [<Stn1\\PLC\\P1 (2)\\Cmd>]');
  const far = pasteTags(project, copyTags(project, [at(project, 'Stn1\\PLC\\P1')]), at(project, 'Stn2\\RTU'));
  reviewed(project, far.change, far.copying);
  expect(textAt(project, 'Stn2\\RTU\\P1\\Calc')).toContain('[<Stn1\\PLC\\Level>] * [<Stn2\\RTU\\P1\\Cmd>]');
});

test.each([0, 1])(
  'with sibling linking %i: after any renames, moves and copies, each link means what it did or was in the preview',
  (siblings) => {
    const name = fc.constantFrom('A', 'B', 'C', 'D', 'a b', 'x]y', 'Stn');
    const step = fc.record({ kind: fc.nat(5), a: fc.nat(), b: fc.nat(), name });
    const seedTag = fc.record({
      parent: fc.nat(),
      name,
      type: fc.constantFrom('ContextTag', 'IO', 'IO', 'ModbusDriver'),
      refs: fc.array(fc.tuple(fc.nat(), fc.nat(9), fc.nat(3)), { maxLength: 3 }),
    });
    const totals = { repairs: 0, shifts: 0, links: 0 };

    fc.assert(
      fc.property(
        fc.array(seedTag, { minLength: 8, maxLength: 18 }),
        fc.array(step, { minLength: 4, maxLength: 10 }),
        (seeds, steps) => {
          const project = projectFrom({
            file: [
              {
                id: 'Settings.Dynamic',
                encoding: 'utf-8',
                bom: false,
                text: `[System]\nEnableSiblingTagAutoLinking=${siblings}`,
              },
            ],
          });
          const { tree } = project;
          const pick = (n: number) => tree.root.subtree()[n % (tree.size + 1)]!;
          const pickTag = (n: number) => tree.root.descendants()[n % tree.size]!;
          for (const { parent, name, type } of seeds) {
            if (pick(parent).childrenNamed(name).length === 0)
              project.apply(
                addTag(tree, pick(parent), {
                  name,
                  type,
                  params: type === 'IO' ? { ReadAddress: '1' } : parent % 2 ? { Stn: '1' } : {},
                }),
              );
          }
          tree.root.descendants().forEach((node, index) => {
            const references = seeds[index]!.refs.map(([target, form, length]) => {
              const names = pickTag(target).path.map(({ tag }) => tag.name);
              const tail = names.slice(-1 - length).join('\\');
              const words = tail.replace(/[ \]]/g, '');
              const path = tail.replaceAll(']', '');
              return [
                `[<${names.join('\\')}>]`,
                `[${path}]`,
                `[${path}]\\Area`,
                `[..\\${path}]`,
                words,
                `[*Driver]\\${words}`,
                `Scope(Self, "${tail}")`,
                `[${path}]\\Stn`,
                index % 2 ? '[..]' : `[..]\\${words}`,
                `([${path}]).A`,
              ][form];
            });
            project.apply(
              setParameter(
                node,
                'StartCondition',
                references.length > 0 ? { expr: references.join(' + ') } : undefined,
              ),
            );
            if (index % 3 === 0) project.apply(setParameter(node, 'HelpKey', { ref: pickTag(index * 7).id }));
          });
          const original = fileText(project);

          // Every link of every tag, found by a scan and not through the index.
          const everyLink = () => {
            const resolver = new Resolver(project);
            return new Map(
              tree.root.descendants().map((node) => [
                node.id,
                linksOf(resolver, node).map(({ place, binding }) => ({
                  field: cellLabel(node.tag, place),
                  target: binding?.node?.id,
                  property: binding?.property,
                })),
              ]),
            );
          };
          const done: Change[] = [];
          for (const { kind, a, b, name } of steps) {
            if (tree.size === 0 || tree.size > 80) break;
            const before = everyLink();
            let proposal: { change: Change; copying?: Copying };
            try {
              proposal =
                kind <= 1
                  ? { change: renameTag(tree, pickTag(a), name) }
                  : kind === 2
                    ? { change: moveTags([pickTag(a)], pick(b)) }
                    : kind === 3
                      ? duplicateTags(project, [pickTag(a)])
                      : kind === 4
                        ? pasteTags(project, copyTags(project, [pickTag(a)]), pick(b))
                        : { change: deleteTags([pickTag(a)]) };
            } catch (error) {
              if (error instanceof Refusal) continue;
              throw error;
            }
            const { change, repairs, shifts, breaks } = reviewed(project, proposal.change, proposal.copying);
            done.push(change);
            const after = everyLink();
            const unrepaired = [...shifts, ...breaks].filter(({ message }) => !message.includes('rewritten'));
            const expectKept = (from: string, to: string, ids?: ReadonlyMap<string, string>) => {
              const links = before.get(from)!;
              expect(after.get(to)).toHaveLength(links.length);
              const changed = links.filter(
                (link, index) =>
                  after.get(to)![index]!.target !== (ids?.get(link.target!) ?? link.target) ||
                  after.get(to)![index]!.property !== link.property,
              );
              expect(changed.map(({ field }) => field).sort()).toEqual(
                unrepaired
                  .filter(({ id, field }) => id === to && field !== 'Area')
                  .map(({ field }) => field)
                  .sort(),
              );
              totals.links += links.length;
            };
            for (const id of before.keys()) if (after.has(id)) expectKept(id, id);
            for (const [from, to] of proposal.copying?.copyIds ?? []) expectKept(from, to, proposal.copying!.copyIds);
            for (const node of tree.root.descendants()) {
              const users = [...after]
                .filter(([id, links]) =>
                  links.some(({ target, property }) => target === node.id && !(id === node.id && property)),
                )
                .map(([id]) => id);
              expect(usedBy(project, node).map(({ owner }) => owner.id)).toEqual(expect.arrayContaining(users));
            }
            totals.repairs += repairs.length;
            totals.shifts += shifts.length;
          }
          for (const change of done.reverse()) project.apply(invert(change));
          expect(fileText(project)).toBe(original);
        },
      ),
      { ...SEEDED, numRuns: Number(process.env.LINK_RUNS ?? 150) },
    );
    expect(Math.min(...Object.values(totals))).toBeGreaterThan(100);
  },
);
