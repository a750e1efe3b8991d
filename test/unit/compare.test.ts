import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editSettings } from '../../shared/application/properties';
import { editsToOpened, limitsOfOpened } from '../../shared/compare/as-opened';
import { Comparison } from '../../shared/compare/comparison';
import { diff, editsBetween } from '../../shared/compare/diff';
import { takeRecord, takeTag } from '../../shared/compare/take';
import { setFileText } from '../../shared/edits/files';
import { setParameter } from '../../shared/edits/parameters';
import { deleteTags, moveTags, renameTag } from '../../shared/edits/tags';
import { logOf, remembered, setReason } from '../../shared/log/change-log';
import { addCheckpoint, checkpointsOf, configurationAt, restoreCheckpoint } from '../../shared/log/checkpoints';
import { invert, type Change } from '../../shared/model/change';
import type { Project } from '../../shared/model/project';
import { rowsOf } from '../../shared/model/values';
import { finish } from '../../shared/task';
import {
  SEEDED,
  at,
  fileText,
  namesOf,
  openFile,
  openFolder,
  projectFrom,
  projectOf,
  sampleProject,
} from '../support/projects';
import { edited, smallPlant, someEdits } from '../support/random-edits';

const SIGNATURE = { user: 'Integrator', time: '2026-01-05T08:00:00.000Z' };
const compare = (a: Project, b: Project) => finish(Comparison.of(a, finish(diff(a, b))));
const listed = (comparison: Comparison) =>
  [...comparison.others, ...comparison.differences].map((it) => [
    it.kind,
    it.name,
    ...comparison.describe(it).map(({ field, before, after }) => `${field}: ${before} > ${after}`),
  ]);

describe('comparing', () => {
  test('applying diff(a, b) to a gives b', () => {
    const inWords = (project: Project) =>
      project.tree.root
        .descendants()
        .map(({ fullName, tag }) => [
          fullName,
          tag.type,
          tag.disabled,
          JSON.stringify(Object.entries(tag.params).sort(), (key, value) =>
            key === 'ref' ? (project.tree.get(value)?.fullName ?? 'gone') : value,
          ),
        ]);
    fc.assert(
      fc.property(someEdits(8), someEdits(8), (first, second) => {
        const [a, b] = [edited(smallPlant(), first), edited(smallPlant(), second)];
        // A reference to a deleted tag would come back to life under the ID of a namesake.
        fc.pre(!JSON.stringify(inWords(b)).includes('gone'));
        a.apply(finish(diff(a, b)));
        expect(inWords(a)).toEqual(inWords(b));
        expect(finish(diff(a, b)).edits).toEqual([]);
      }),
      SEEDED,
    );
  });

  test('tags match by ID, or else by name, and their references with them', () => {
    const plant = (prefix: string, Units: string) =>
      projectFrom({
        tag: [
          { id: 'site', parent: '', name: `Site ${prefix}`, type: 'ContextTag', params: {} },
          { id: `${prefix}1`, parent: 'site', name: 'Out', type: 'IO', params: { Units } },
          {
            id: `${prefix}2`,
            parent: 'site',
            name: 'Halt',
            type: 'MultiWrite',
            params: { Trigger: { ref: `${prefix}1` } },
          },
        ],
      });
    expect(listed(compare(plant('A', 'm'), plant('B', 'ft')))).toEqual([
      ['moved', 'Site B', 'Name: Site A > Site B'],
      ['changed', 'Site B\\Out', 'Units: m > ft'],
    ]);
  });

  test('a write list goes row by row', () => {
    const [a, b] = [sampleProject(), sampleProject()];
    const list = at(b, 'Water\\Treatment Plant\\Emergency Shutdown');
    b.apply(setParameter(list, 'WriteList', rowsOf(list.tag.params.WriteList).slice(1)));
    expect(listed(compare(a, b))).toEqual([
      ['changed', list.fullName, 'WriteList.1: Tag: Water\\Treatment Plant\\Pump 1\\Run Command, Value: 0 > undefined'],
    ]);
  });

  test('settings go by property, secrets are masked, and one can be taken across', () => {
    const [a, b] = ['1', '2'].map((n) =>
      openFolder({
        'Settings.Dynamic': `[System]\n  RosterDelay = ${n}\n  SMTPPassword = hunter${n}\n<RECOVERY>\n  Data = key${n}\n`,
      }),
    ) as [Project, Project];
    const comparison = compare(a, b);
    expect(listed(comparison)).toEqual([
      [
        'changed',
        'Settings.Dynamic',
        '[System] RosterDelay: 1 > 2',
        '[System] SMTPPassword: •••••••• > •••••••• (changed)',
        '<RECOVERY> Data: •••••••• > •••••••• (changed)',
      ],
    ]);
    const difference = comparison.others[0]!;
    a.apply(takeRecord(a, difference, finish(diff(a, b)).edits, difference.fields[0]));
    expect(a.files.get('Settings.Dynamic')!.text).toBe(
      '[System]\n  RosterDelay = 2\n  SMTPPassword = hunter1\n<RECOVERY>\n  Data = key1\n',
    );
  });

  test('one phrase or one field of an item is taken alone, and a grant never without its provider', () => {
    const take = (a: Project, b: Project, name: string, field?: number) => {
      const difference = compare(a, b).others.find((it) => it.name === name)!;
      a.apply(takeRecord(a, difference, finish(diff(a, b)).edits, difference.fields[field ?? -1]));
    };
    const worded = (n: number) => openFolder({ 'Languages/EN.CSV': `A,One ${n},0\nB,Two ${n},0\n` });
    const phrases = worded(1);
    take(phrases, worded(2), 'Languages/EN.CSV', 1);
    expect(phrases.files.get('Languages/EN.CSV')!.text).toBe('A,One 1,0\nB,Two 2,0\n');

    const mail = (n: number) =>
      projectFrom({
        item: [
          { id: 'p', type: 'OAuthProvider', params: { Name: 'Mail', ClientID: `c${n}`, Audience: `a${n}` } },
          { id: 'g', type: 'OAuthGrant', params: { Name: 'Out', Owner: 'p' } },
        ],
      });
    const project = projectFrom({});
    take(project, mail(1), 'Grant: Out');
    take(project, mail(2), 'OAuth provider: Mail', 0);
    expect(project.items.get('p')!.params).toEqual({ Name: 'Mail', ClientID: 'c2', Audience: 'a1' });
    take(project, projectFrom({}), 'OAuth provider: Mail');
    expect(project.items.size).toBe(0);
  });

  test('the state as first opened lacks the files added since, and names the edits that it cannot show', () => {
    const project = sampleProject();
    expect(limitsOfOpened(project)).not.toContain('not shown');
    for (const id of ['Settings.Dynamic', 'WorkstationSettings/PC9.Startup']) {
      const change = editSettings(project, id, 'Edit', (text) => `${text}[More]\nA = 1\n`);
      project.apply(remembered(project, change, SIGNATURE));
    }
    expect(listed(finish(Comparison.between(project, editsToOpened(project), [])))).toEqual([
      ['added', 'WorkstationSettings/PC9.Startup', '[More] A: undefined > 1'],
    ]);
    expect(limitsOfOpened(project)).toContain('is not kept: Settings.Dynamic. ');
  });

  test('a tag is taken with its branch and parents, and never into a loop', () => {
    const a = projectOf({ A: {}, 'A\\B': {} });
    const b = projectOf({ A: {}, 'A\\B': {}, N: {}, 'N\\M': {}, 'N\\M\\L': {}, 'N\\K': {} });
    b.apply(moveTags([at(b, 'A\\B')], b.tree.root));
    b.apply(moveTags([at(b, 'A')], at(b, 'B')));
    a.apply(takeTag(a, compare(a, b).after, 'N\\M'));
    expect(namesOf(a)).toEqual(['A', 'A\\B', 'N', 'N\\M', 'N\\M\\L']);
    expect(() => takeTag(a, compare(a, b).after, 'A')).toThrow('beneath itself');
  });
});

describe('the change log', () => {
  test('says who, when, what and why, travels in the file, and goes with an undo', () => {
    const project = sampleProject();
    const before = fileText(project);
    const node = at(project, 'Water\\Treatment Plant\\Clearwell Level');
    const change = remembered(project, setParameter(node, 'Units', 'ft'), SIGNATURE);
    project.apply(change);
    const reason = setReason(logOf(project)[0]!, 'New transmitter');
    project.apply(reason);
    const reopened = openFile('a.tagwright', fileText(project));
    expect(logOf(reopened, node.id)).toMatchObject([
      {
        ...SIGNATURE,
        reason: 'New transmitter',
        changes: [{ fields: [{ label: 'Units', before: 'm', after: 'ft' }] }],
      },
    ]);
    expect(logOf(reopened, node.parent!.id)).toEqual([]);
    for (const each of [reason, change]) project.apply(invert(each));
    expect(fileText(project)).toBe(before);
  });

  test('never holds a masked value', () => {
    const project = projectOf({ S: {}, R: { type: 'Roster' } });
    const file = openFolder({ 'Settings.Dynamic': '[System]\n' }).files.get('Settings.Dynamic')!;
    project.apply({ label: 'Add', edits: [{ kind: 'file', after: file }] });
    for (const change of [
      setParameter(at(project, 'S'), 'DBPassword', 'hunter2'),
      setParameter(at(project, 'R'), 'Contacts', [{ Method: 'Pager', PIN: 'hunter2' }]),
      setFileText(file, '[System]\nConnection = Server=db;Pwd=hunter2\n', 'Edit'),
    ])
      project.apply(remembered(project, change, SIGNATURE));
    expect(JSON.stringify(logOf(project)).match(/hunter2|••••••••/g)).toEqual(Array(3).fill('••••••••'));
  });
});

describe('checkpoints', () => {
  const keep = (project: Project) => (change: Change) => remembered(project, change, SIGNATURE);

  test('each restores its configuration after any edits, through a saved file', async () => {
    await fc.assert(
      fc.asyncProperty(someEdits(6), someEdits(6), async (first, second) => {
        let project = smallPlant();
        const states = new Map();
        for (const [name, edits] of [
          ['One', first],
          ['Two', second],
        ] as const) {
          project.apply(await addCheckpoint(project, name, SIGNATURE, finish));
          states.set(name, configurationAt(project));
          edited(project, edits, keep(project));
        }
        project = openFile('a.tagwright', fileText(project));
        for (const checkpoint of checkpointsOf(project)) {
          project.apply(keep(project)(await restoreCheckpoint(project, checkpoint, finish)));
          expect(finish(editsBetween(states.get(checkpoint.name), configurationAt(project)))).toEqual([]);
        }
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  test('one is refused once the file has been edited by other means', async () => {
    const project = smallPlant();
    project.apply(await addCheckpoint(project, 'One', SIGNATURE, finish));
    project.apply(keep(project)(deleteTags([at(project, 'Other')])));
    project.apply(renameTag(project.tree, at(project, 'Site'), 'Plant'));
    await expect(restoreCheckpoint(project, checkpointsOf(project)[0]!, finish)).rejects.toThrow('cannot be rebuilt');
  });
});
