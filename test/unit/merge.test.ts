import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editsBetween } from '../../shared/compare/diff';
import { setParameter } from '../../shared/edits/parameters';
import { addTag, deleteTags, moveTags, renameTag } from '../../shared/edits/tags';
import { remembered, signatureOf } from '../../shared/log/change-log';
import { addCheckpoint, checkpointsOf, configurationAt, restoreCheckpoint } from '../../shared/log/checkpoints';
import type { Choice } from '../../shared/merge/conflicts';
import { merge } from '../../shared/merge/merge';
import { mergeLists } from '../../shared/merge/sequences';
import type { Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import { finish } from '../../shared/task';
import { CLI, tagwright } from '../support/files';
import {
  SEEDED,
  at,
  fileText,
  namesOf,
  openFile,
  openFolder,
  projectOf,
  sampleProject,
  scratchFolder,
} from '../support/projects';
import { edited, smallPlant, someEdits } from '../support/random-edits';

type Edits = ((project: Project) => Change)[];

function merged(make: () => Project, our: Edits, their: Edits, choice?: Choice) {
  const [base, ours, theirs] = [[], our, their].map((edits) =>
    edits.reduce((project, edit) => (project.apply(edit(project)), project), make()),
  ) as [Project, Project, Project];
  const { change, conflicts } = finish(merge({ base, ours, theirs }, () => choice));
  ours.apply(change);
  return { project: ours, names: namesOf(ours), conflicts };
}

const set = (name: string, key: string, value: string | number) => (project: Project) =>
  setParameter(at(project, name), key, value);
const add = (parent: string, name: string) => (project: Project) =>
  addTag(project.tree, at(project, parent), { name, type: 'ContextTag', params: {} });
const move = (name: string, parent: string) => (project: Project) => moveTags([at(project, name)], at(project, parent));
const rename = (name: string, to: string) => (project: Project) => renameTag(project.tree, at(project, name), to);
const remove = (name: string) => (project: Project) => deleteTags([at(project, name)]);
const tree = () => projectOf({ A: {}, 'A\\X': {}, 'A\\Y': {}, B: {} });

describe('any merge', () => {
  test('of edits to different fields loses none', () => {
    const edit = fc.tuple(
      fc.nat(11),
      fc.constantFrom('Description', 'Units', 'HelpKey', '@name', '@enabled'),
      fc.boolean(),
      fc.nat(99),
    );
    fc.assert(
      fc.property(
        fc.uniqueArray(edit, { selector: ([tag, key]) => `${tag} ${key}`, maxLength: 30, size: 'max' }),
        (edits) => {
          const ids = smallPlant()
            .tree.tags()
            .map(({ id }) => id);
          const changes = (wanted: (isOurs: boolean) => boolean): Edits =>
            edits
              .filter(([, , isOurs]) => wanted(isOurs))
              .map(([index, key, , value]) => (project) => {
                const node = project.tree.get(ids[index]!)!;
                if (key === '@enabled')
                  return {
                    label: '',
                    edits: [{ kind: 'tag', before: node.tag, after: { ...node.tag, disabled: true } }],
                  };
                return key === '@name'
                  ? renameTag(project.tree, node, `Tag ${index} ${value}`)
                  : setParameter(node, key, `Text ${value}`);
              });
          const { project, conflicts } = merged(
            smallPlant,
            changes((it) => it),
            changes((it) => !it),
          );
          expect([conflicts, fileText(project)]).toEqual([
            [],
            fileText(
              merged(
                smallPlant,
                changes(() => true),
                [],
              ).project,
            ),
          ]);
        },
      ),
      SEEDED,
    );
  });

  test('gives a sound tree whatever is chosen, and the same both ways round where nothing conflicts', () => {
    fc.assert(
      fc.property(
        someEdits(10),
        someEdits(10),
        fc.array(fc.constantFrom<Choice>('ours', 'theirs', 'both'), { minLength: 1 }),
        (first, second, choices) => {
          const [base, ours, theirs] = [smallPlant(), edited(smallPlant(), first), edited(smallPlant(), second)];
          const answers = new Map<string, Choice>();
          const choose = (id: string) =>
            answers.get(id) ?? answers.set(id, choices[answers.size % choices.length]!).get(id);
          const [{ change, conflicts }, reverse] = [
            finish(merge({ base, ours, theirs }, choose)),
            finish(merge({ base, ours: theirs, theirs: ours })),
          ];
          ours.apply(change);
          theirs.apply(reverse.change);
          const reopened = openFile('a.tagwright', fileText(ours));
          expect([
            [...reopened.notices.values()],
            new Set(namesOf(reopened).map((name) => name.toLowerCase())).size,
          ]).toEqual([[], ours.tree.size]);
          if (conflicts.length + reverse.conflicts.length === 0 && !choices.includes('both'))
            expect(namesOf(theirs)).toEqual(namesOf(ours));
        },
      ),
      { ...SEEDED, numRuns: Number(process.env.RUNS ?? 400) },
    );
  });
});

describe('conflicts', () => {
  test('one field, two values', () => {
    const { project, conflicts } = merged(
      tree,
      [set('B', 'Description', 'Ours')],
      [set('B', 'Description', 'Theirs')],
      'theirs',
    );
    expect(conflicts).toMatchObject([
      { kind: 'field', name: 'B', field: 'Description', base: '(not set)', ours: 'Ours', theirs: 'Theirs' },
    ]);
    expect(at(project, 'B').tag.params).toEqual({ Description: 'Theirs' });
  });

  test.each<[string, string, Edits, Edits, Partial<Record<Choice, string>>]>([
    [
      'an edit against a delete',
      'deleted',
      [remove('A')],
      [set('A\\X', 'Units', 'm')],
      { ours: 'B', theirs: 'A A\\X A\\Y B' },
    ],
    [
      'a child added to a deleted branch',
      'deleted',
      [add('A\\X', 'N')],
      [remove('A')],
      { ours: 'A A\\X A\\X\\N A\\Y B', theirs: 'B' },
    ],
    [
      'a move into a deleted branch',
      'deleted',
      [remove('A')],
      [move('B', 'A')],
      { ours: 'B', theirs: 'A A\\B A\\X A\\Y' },
    ],
    [
      'one name added twice',
      'added twice',
      [add('B', 'N'), add('B\\N', 'O')],
      [add('B', 'N'), set('B\\N', 'Units', 'm'), add('B\\N', 'T')],
      { ours: 'A A\\X A\\Y B B\\N B\\N\\O B\\N\\T', both: 'A A\\X A\\Y B B\\N B\\N\\O B\\N_(2) B\\N_(2)\\T' },
    ],
    [
      'two tags given one name',
      'name',
      [rename('A\\X', 'Z'), add('A\\Z', 'O')],
      [rename('A\\Y', 'Z')],
      { ours: 'A A\\Z A\\Z\\O A\\Z_(2) B', theirs: 'A A\\Z A\\Z_(2) A\\Z_(2)\\O B' },
    ],
    [
      'moves that make a loop',
      'loop',
      [move('A', 'B')],
      [move('B', 'A\\X')],
      { ours: 'B B\\A B\\A\\X B\\A\\Y', theirs: 'A A\\X A\\X\\B A\\Y' },
    ],
  ])('%s', (_, kind, ours, theirs, outcomes) => {
    for (const [choice, names] of Object.entries(outcomes)) {
      const result = merged(tree, ours, theirs, choice as Choice);
      expect([
        result.conflicts.map((it) => it.kind),
        result.names.map((name) => name.replace(' ', '_')).join(' '),
      ]).toEqual([[kind], names]);
    }
  });

  test('a deletion names all the work that it would drop', () => {
    const { conflicts } = merged(tree, [remove('A')], [set('A\\X', 'Units', 'm'), rename('A\\Y', 'Z'), add('A', 'N')]);
    expect(conflicts.map(({ theirs }) => theirs)).toEqual([
      'Kept, with this work:\nEdited A\\X (Units: m)\nMoved or renamed A\\Z\nAdded A\\N',
    ]);
  });

  test('the same import on both sides is none', () => {
    expect(merged(tree, [add('B', 'N')], [add('B', 'N')])).toMatchObject({
      conflicts: [],
      names: ['A', 'A\\X', 'A\\Y', 'B', 'B\\N'],
    });
  });

  test.each([
    ['abc', 'Abc', 'aBc', 'ABc'],
    ['abc', 'xabc', 'abcy', 'xabcy'],
    ['abc', 'abcx', 'abcy', undefined],
    ['abc', 'Abc', 'Xbc', undefined],
    ['abcd', 'bcda', 'abcD', undefined],
  ])('the rows %s, edited to %s and to %s, give %s', (...texts) => {
    const [base, ours, theirs, expected] = texts.map((text) => text && [...text].map((Value) => ({ Value })));
    expect(mergeLists(base, ours, theirs)).toEqual(expected);
  });

  test('settings merge by line, neighbours and additions included', () => {
    const [base, ours, theirs] = [
      '[System]\r\nA = 1\r\nB = 1\r\nPassword = a\r\n',
      '[System]\r\nA = 2\r\nB = 1\r\nPassword = b\r\n',
      '[System]\r\nA = 1\r\nB = 3\r\nPassword = c\r\n',
    ].map((text, side) =>
      openFolder({ 'Settings.Dynamic': `${text}[Last]\r\n${['', 'O = 1\r\n', 'T = 1\r\n'][side]}` }),
    ) as [Project, Project, Project];
    const { change, conflicts } = finish(merge({ base, ours, theirs }, () => 'theirs'));
    ours.apply(change);
    expect(ours.files.get('Settings.Dynamic')!.text).toBe(
      '[System]\r\nA = 2\r\nB = 3\r\nPassword = c\r\n[Last]\r\nO = 1\r\nT = 1\r\n',
    );
    expect(conflicts).toMatchObject([{ field: 'System, Password, line 4', ours: 'Password = ••••••••' }]);
  });
});

test('both logs and both sides’ checkpoints survive', async () => {
  const [base, ours, theirs] = [tree(), tree(), tree()];
  for (const [project, name] of [
    [ours, 'A'],
    [theirs, 'B'],
  ] as const) {
    project.apply(await addCheckpoint(project, name, signatureOf(name), finish));
    project.apply(remembered(project, set(name, 'Units', 'm')(project), signatureOf(name)));
  }
  ours.apply(remembered(ours, finish(merge({ base, ours, theirs })).change));
  expect([...ours.log.values()].map(({ user }) => user)).toEqual(['A', 'B']);
  expect(checkpointsOf(ours)).toHaveLength(2);
  for (const checkpoint of checkpointsOf(ours)) {
    expect((await restoreCheckpoint(ours, checkpoint, finish)).edits).toHaveLength(2);
    expect(finish(editsBetween(base.records(), configurationAt(ours, checkpoint)))).toEqual([]);
  }
});

test('as a Git merge driver, on two clones', () => {
  const folder = scratchFolder();
  const git = (clone: string, ...args: string[]) =>
    [
      'git',
      ['-c', 'user.name=Integrator', '-c', 'user.email=integrator@example.com', ...args],
      { cwd: path.join(folder, clone), stdio: 'pipe', encoding: 'utf8' },
    ] as const;
  const run = (clone: string, ...args: string[]) => execFileSync(...git(clone, ...args));
  const file = (clone: string) => path.join(folder, clone, 'plant.tagwright');
  const read = (clone: string) => openFile('plant.tagwright', readFileSync(file(clone)));
  const commit = (clone: string, ...edits: Edits) => {
    const project = read(clone);
    for (const edit of edits) project.apply(remembered(project, edit(project), signatureOf(clone)));
    writeFileSync(file(clone), fileText(project));
    run(clone, 'commit', '-am', 'Edit');
  };
  run('.', 'init', '-b', 'main', 'one');
  writeFileSync(file('one'), fileText(sampleProject()));
  writeFileSync(path.join(folder, 'one/.gitattributes'), '*.tagwright merge=tagwright -text\n');
  run('one', 'add', '.');
  run('one', 'commit', '-m', 'Begin');
  run('.', 'clone', 'one', 'two');
  run('two', 'config', 'merge.tagwright.driver', `"${process.execPath}" "${CLI}" merge %O %A %B --out %A --no-backup`);

  const LEVEL = 'Water\\Treatment Plant\\Clearwell Level';
  commit('one', set(LEVEL, 'Units', 'ft'));
  commit('two', set(LEVEL, 'Description', 'Depth'));
  run('two', 'pull', '--no-rebase', '--no-edit');
  expect(at(read('two'), LEVEL).tag.params).toMatchObject({ Units: 'ft', Description: 'Depth' });
  expect([run('two', 'status', '--porcelain'), read('two').log.size]).toEqual(['', 2]);

  commit('one', set(LEVEL, 'Units', 'cm'), set(LEVEL, 'ScanRate', 9));
  commit('two', set(LEVEL, 'Units', 'mm'));
  expect(spawnSync(...git('two', 'pull', '--no-rebase', '--no-edit'))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('theirs: cm'),
  });
  expect(at(read('two'), LEVEL).tag.params).toMatchObject({ Units: 'mm', ScanRate: 9 });
  expect(tagwright('check', file('two'))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Conflict in Water'),
  });
  expect(readdirSync(path.join(folder, 'two')).sort()).toEqual(['.git', '.gitattributes', 'plant.tagwright']);
}, 30_000);
