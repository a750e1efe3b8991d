import { describe, expect, test } from 'vitest';
import { copyTags, duplicateTags, pasteTags } from '../../shared/edits/copy';
import { addProperties, renameProperty, setParameter, setTranslatable } from '../../shared/edits/parameters';
import { deleteTags, moveTags, renameTag } from '../../shared/edits/tags';
import { displayValue } from '../../shared/model/display';
import { FIXTURE_APPLICATION } from '../support/files';
import { at, fileText, namesOf, openFile, openPath, projectOf } from '../support/projects';

const stations = () =>
  projectOf({
    Stn1: { Area: 'North' },
    'Stn1\\P1': {},
    'Stn1\\P1\\Cmd': { type: 'IO' },
    'Stn1\\P10': {},
    'Stn1\\P10\\Cmd': { type: 'IO' },
    'Stn1\\Halt': {
      type: 'MultiWrite',
      Trigger: { expr: '[P1\\Cmd] > 0' },
      WriteList: [{ Tag: { ref: 'Stn1\\P1\\Cmd' }, Value: { ref: 'Stn2' } }],
    },
    Stn2: { Area: 'South' },
  });
const writes = (project: ReturnType<typeof stations>, name: string) =>
  displayValue(project.tree, at(project, name).tag.params.WriteList);

describe('an area', () => {
  test('is inherited, overridden, blanked and inherited again, and exists while a tag uses it', () => {
    const project = stations();
    const state = () => [
      at(project, 'Stn1\\P1\\Cmd').area,
      project.tree.areas
        .list()
        .map(({ label, count }) => `${label}:${count}`)
        .join(),
    ];
    const set = (area?: string) => project.apply(setParameter(at(project, 'Stn1\\P1'), 'Area', area));
    expect(state()).toEqual(['North', 'North:6,South:1']);
    set('Pumps');
    expect(state()).toEqual(['Pumps', 'North:4,Pumps:2,South:1']);
    set('PUMPS');
    expect(state()).toEqual(['PUMPS', 'North:4,PUMPS:2,South:1']);
    set('');
    expect(state()).toEqual(['', ':2,North:4,South:1']);
    set(undefined);
    expect(state()).toEqual(['North', 'North:6,South:1']);
  });
});

test('a link survives a move, a rename and a restart, and a similar name is left alone', () => {
  const project = stations();
  project.apply(moveTags([at(project, 'Stn1\\P1')], at(project, 'Stn2')));
  project.apply(renameTag(project.tree, at(project, 'Stn2\\P1'), 'Lead'));
  const reopened = openFile('a.tagwright', fileText(project));
  expect(writes(reopened, 'Stn1\\Halt')).toBe('Tag: Stn2\\Lead\\Cmd, Value: Stn2');
  expect(at(reopened, 'Stn2\\Lead\\Cmd').area).toBe('South');
  expect(at(reopened, 'Stn1\\P10\\Cmd').id).toBe('Stn1\\P10\\Cmd');
});

test('a move is refused whole if any tag cannot go there', () => {
  const project = stations();
  expect(() => moveTags([at(project, 'Stn1')], at(project, 'Stn1\\P1'))).toThrow(/beneath itself/);
  expect(() => moveTags([at(project, 'Stn1\\P1\\Cmd')], at(project, 'Stn1\\P10'))).toThrow(/already a tag/);
  expect(() => moveTags([at(project, 'Stn1\\P1\\Cmd'), at(project, 'Stn1\\P10\\Cmd')], at(project, 'Stn2'))).toThrow(
    /same name/,
  );
});

test("a copy's inner links point into the copy, and its outer links stay", () => {
  const project = stations();
  const { change, renamed } = duplicateTags(project, [at(project, 'Stn1'), at(project, 'Stn1\\P1')]);
  project.apply(change);
  expect([renamed, project.tree.size]).toEqual([1, 13]);
  expect(writes(project, 'Stn1 (2)\\Halt')).toBe('Tag: Stn1 (2)\\P1\\Cmd, Value: Stn2');
  expect(writes(project, 'Stn1\\Halt')).toBe('Tag: Stn1\\P1\\Cmd, Value: Stn2');
});

test('pasted tags of one name each get a free name of at most 64 characters', () => {
  const long = 'x'.repeat(64);
  const project = projectOf({ A: {}, [`A\\${long}`]: {}, [long]: {} });
  project.apply(
    pasteTags(project, copyTags(project, [at(project, `A\\${long}`), at(project, long)]), project.tree.root).change,
  );
  expect(namesOf(project).slice(2)).toEqual([`${'x'.repeat(60)} (2)`, `${'x'.repeat(60)} (3)`, long]);
});

test('deleting leaves a reference visible as missing', () => {
  const project = stations();
  project.apply(deleteTags([at(project, 'Stn1\\P1')]));
  expect(writes(project, 'Stn1\\Halt')).toMatch(/^Tag: Missing tag/);
});

test('a change made from an older state is refused', () => {
  const project = stations();
  const stale = setParameter(at(project, 'Stn2'), 'Description', 'Old');
  project.apply(setParameter(at(project, 'Stn2'), 'Area', 'New'));
  expect(() => project.apply(stale)).toThrow(/changed in the meantime/);
  expect(at(project, 'Stn2').tag.params).toEqual({ Area: 'New' });
});

test('custom properties take any allowed name, and keep their value and translation when renamed', () => {
  const project = stations();
  const node = at(project, 'Stn2');
  project.apply(addProperties(node, ['__proto__', 'constructor']));
  project.apply(setParameter(node, '__proto__', '007'));
  project.apply(setTranslatable(node, '__proto__', true));
  expect(fileText(project)).toContain(
    '"params":{"Area":"South","__proto__":"007","constructor":""},"phrases":{"__proto__":""}',
  );
  project.apply(renameProperty(node, '__proto__', 'Stn'));
  expect(fileText(project)).toContain('"params":{"Area":"South","Stn":"007","constructor":""},"phrases":{"Stn":""}');
  expect(() => addProperties(node, ['description'])).toThrow(/already has a parameter named “Description”/);
  expect(() => addProperties(node, ['two words'])).toThrow(/letters, digits/);
});

test("new words drop the phrase key but not VTScada's stamp; a placeholder cannot be edited", async () => {
  const project = await openPath(FIXTURE_APPLICATION);
  const node = at(project, 'Utility\\Site1\\Depth');
  project.apply(setParameter(node, 'Description', 'Other words'));
  expect([node.tag.phrases, node.tag.stamps?.Description]).toEqual([undefined, 'Duty operator|1770000000.25']);
  expect(() => setParameter(at(project, 'Menus'), 'Area', 'X')).toThrow(/placeholder/);
});
