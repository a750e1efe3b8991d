import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { setParameter } from '../../shared/edits/parameters';
import { renameTag } from '../../shared/edits/tags';
import { InputError } from '../../shared/errors';
import type { Field } from '../../shared/fields/field';
import { projectFileBytes, tagsIniBytes } from '../../shared/formats/export';
import { problemsOf } from '../../shared/formats/problems';
import { configurationAt, findCheckpoint } from '../../shared/log/checkpoints';
import { displayValue } from '../../shared/model/display';
import type { Project } from '../../shared/model/project';
import type { Tag } from '../../shared/model/records';
import { TAG_TYPES, fieldsOf } from '../../shared/tag-types';
import { finish } from '../../shared/task';
import { FIXTURES, FIXTURE_APPLICATION, changedLines, readTree } from '../support/files';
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
import { zipSync } from 'fflate';

const iniText = (...args: Parameters<typeof tagsIniBytes>) => Buffer.from(finish(tagsIniBytes(...args))).toString();
const errorsOf = (project: Project) => problemsOf(project).map(({ line, message }) => `${line}: ${message}`);

describe.each([
  ['a.tagwright', projectFileBytes],
  ['Tags.ini', tagsIniBytes],
])('%s opens again with no difference', (name, write) => {
  const expectSame = (project: Project) =>
    expect(fileText(openFile(name, finish(write(project))))).toBe(fileText(project));

  test('with every field of every type set, 0 and false among them', () => {
    const valueFor = (field: Field): unknown => {
      if (field.kind === 'list')
        return [Object.fromEntries(field.columns.map((column) => [column.key, valueFor(column)]))];
      if (field.kind === 'choice') return field.options[0]!.value;
      if (field.kind === 'edit') return field.type === 'text' ? '0' : 0;
      return (
        { flag: false, tag: { ref: 'IO' }, source: 0, privilege: 16, expression: { expr: '0' } }[
          field.kind as string
        ] ?? '0'
      );
    };
    const tags = TAG_TYPES.map(({ name: type }) => [
      type,
      { ...Object.fromEntries([...fieldsOf(type)].map(([key, field]) => [key, valueFor(field)])), type },
    ]);
    expectSame(projectOf(Object.fromEntries(tags)));
  });

  test('with the whole sample plant and its user-defined type', () =>
    expectSame(projectFrom({ ...sampleProject().records(), file: [] })));

  test('whatever characters a name or a value holds', () => {
    const pieces = [
      ...' \t\n\r\\[]<>=;#@.%-|"\'aA0\0\x1a\x85é😀\u00a0\u2028\uFEFF\ud800',
      '%41',
      '%u0041',
      '__proto__',
      'tag: ',
      'list: empty',
      '(placeholder)',
      '1.50',
      '=======',
      '|||||||',
    ];
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(''));
    const record = <T>(value: fc.Arbitrary<T>, minLength = 0) =>
      fc
        .array(
          fc.tuple(
            fc.oneof(text, fc.constantFrom('Area', 'ScanRate', 'OPCPublish', 'WriteList', 'Value', 'PriorityHi')),
            value,
          ),
          { minLength, maxLength: 3 },
        )
        .map((entries) => Object.fromEntries(entries));
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const scalar = fc.oneof(
      text,
      number,
      fc.nat(2),
      fc.boolean(),
      text.map((expr) => ({ expr })),
      fc.oneof(text, fc.constantFrom('0', '1', '2')).map((ref) => ({ ref })),
    );
    const optional = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined });
    const tag = fc.record({
      name: text,
      type: fc.oneof(fc.constantFrom('IO', 'MultiWrite'), text),
      params: record(fc.oneof(scalar, fc.array(record(scalar), { maxLength: 2 }))),
      disabled: optional(fc.constant(true)),
      override: optional(fc.constant(true)),
      auditName: optional(text),
      stamps: optional(record(text, 1)),
      phrases: optional(record(text, 1)),
    });
    fc.assert(
      fc.property(fc.array(fc.tuple(tag, fc.nat(), text), { maxLength: 6 }), text, (entries, kept) => {
        const ids = entries.map(([, , prefix], index) => prefix + index + (prefix && '.'));
        const tags = entries.map(([rest, parent], index) => ({
          ...rest,
          id: ids[index],
          parent: ids.slice(0, index)[parent % (index + 1)] ?? '',
        }));
        expectSame(
          projectFrom({
            tag: tags as Tag[],
            notice: [{ id: 'n', severity: 'error', file: kept, line: 3, message: kept, text: kept }],
          }),
        );
      }),
      { ...SEEDED, numRuns: 1500 },
    );
  });
});

describe('the project file', () => {
  test('has the same bytes for the same project, and one line for each tag', () => {
    const project = sampleProject();
    const before = fileText(project);
    const { tag, file, type, scenario, item } = project.records();
    const shuffled = tag
      .toReversed()
      .map((record) => ({ ...record, params: Object.fromEntries(Object.entries(record.params).reverse()) }));
    expect(fileText(projectFrom({ type, scenario, item, tag: shuffled, file: file.toReversed() }))).toBe(before);
    project.apply(renameTag(project.tree, at(project, 'Water'), 'Aqua'));
    project.apply(setParameter(at(project, 'Aqua'), 'Area', 'All'));
    expect(changedLines(before, fileText(project))).toEqual([expect.stringContaining('"name":"Aqua"')]);
  });

  const header = '{"format":"tagwright","version":1}';
  const tagLine = (id: string, parent = '', more = '') =>
    `{"tag":{"id":"${id}","parent":"${parent}","name":"${id}","type":"IO","params":{}${more}}}`;

  test('keeps keys and lines that it does not understand', () => {
    const project = openFile(
      'a.tagwright',
      [header, tagLine('A', '', ',"later":[1]'), '{"scenario":{}}', tagLine('A'), '{"end":true}'].join('\r\n'),
    );
    expect(fileText(project)).toContain('"later":[1]');
    expect(problemsOf(project).map(({ line, text }) => [line, text])).toEqual([
      [3, '{"scenario":{}}'],
      [4, tagLine('A')],
    ]);
  });

  test('gives what is readable of a file that is cut off, orphaned or looped', () => {
    const project = openFile(
      'a.tagwright',
      [header, tagLine('A', 'gone'), tagLine('B', 'C'), tagLine('C', 'B'), tagLine('S', 'S'), '{"tag":{"id":"D'].join(
        '\n',
      ),
    );
    expect(namesOf(project)).toEqual(['C', 'C\\B', 'Missing parent 1', 'Missing parent 1\\A', 'S']);
    expect(errorsOf(project).join()).toMatch(/not in the file.*own ancestor.*not a complete JSON.*cut off/);
  });

  test.each(['../Settings.Dynamic', '.sync/a.ini', 'C:\\a.ini', 'WorkstationSettings/..\\..\\a.Dynamic', 'Tags.ini'])(
    'cannot carry a file named %j into an export',
    (id) => {
      const project = openFile(
        'a.tagwright',
        [header, JSON.stringify({ file: { id, text: '', encoding: 'utf-8', bom: false } }), '{"end":true}'].join('\n'),
      );
      expect([project.files.size, errorsOf(project)]).toEqual([0, [expect.stringMatching(/^2: .*“id”/)]]);
    },
  );

  test('is refused if it is newer, empty, something else or too deep', () => {
    expect(() => openFile('a.tagwright', '{"format":"tagwright","version":2}')).toThrow(
      /^a.tagwright, line 1: .*version 2.*newer Tagwright/,
    );
    expect(() => openFile('a.tagwright', '')).toThrow(/is empty/);
    expect(() => openFile('a.tagwright', 'hello')).toThrow(/not the header/);
    const chain = (length: number) =>
      [header, ...Array.from({ length }, (_, n) => tagLine(`T${n}`, n ? `T${n - 1}` : ''))].join('\n');
    expect(openFile('a.tagwright', chain(300)).tree.size).toBe(300);
    expect(() => openFile('a.tagwright', chain(301))).toThrow(/limit of 300/);
  });
});

describe('Tags.ini', () => {
  test('shows a write list as a person would read it', () => {
    expect(iniText(sampleProject()).replace(/ +/g, ' ')).toContain(
      [
        ' WriteList.4.Tag = tag: Water\\River Intake\\Inlet Gate\\Open Command',
        ' WriteList.4.Value = 0',
        ' Trigger = expression: [Wet Well Level] <= 0.6',
      ].join('\n'),
    );
  });

  test('for a part of the project keeps its names, inherited areas and links', () => {
    const project = sampleProject();
    const name = 'Water\\Treatment Plant\\Emergency Shutdown';
    const part = openFile('Tags.ini', iniText(project, new Set([at(project, name)])));
    const facts = (from: Project) => [
      at(from, name).tag,
      at(from, name).area,
      displayValue(from.tree, at(from, name).tag.params.WriteList).replace(/Value.*/g, ''),
    ];
    expect(facts(part)).toEqual(facts(project));
    expect(part.tree.size - part.tree.placeholderCount).toBe(1);
  });

  test('inside an exported zip is not mistaken for the file itself', () => {
    const zip = zipSync({ 'Tags.ini': Buffer.from(iniText(sampleProject())) }, { level: 0 });
    expect(() => openFile('Plant.zip', zip)).toThrow(/^Plant.zip: this is a zip file.*unpack it/);
  });

  test('edited by hand: every fault is reported and kept, and nothing is guessed', () => {
    const text = [
      '<Tagwright>',
      'Layout=1',
      '[S\\A]',
      '@type=IO',
      '@ID=x',
      'ReadAddress=40001',
      'ScanRate=2',
      '; why',
      '[S\\B]',
      '@Type=MultiWrite',
      '@ID=x',
      'WriteList.1.Tag=tag: S\\Nope',
      'WriteList.1.Value=1',
      'WriteList.3.Tag=tag: s\\a',
      '[C]',
      'Note="open',
      '[c]',
      'Lost=1',
    ];
    const project = openFile('Tags.ini', text.join('\n'));
    expect(namesOf(project)).toEqual(['C', 'S', 'S\\A', 'S\\B']);
    expect(at(project, 'S\\A').tag).toMatchObject({ id: 'x', params: { ReadAddress: '40001', ScanRate: 2 } });
    expect(at(project, 'S\\B').tag.params.WriteList).toEqual([{ Value: 1 }, { Tag: { ref: 'x' } }]);
    expect(at(project, 'C').tag.type).toBe('Unknown');
    expect(problemsOf(project).map(({ line, text }) => [line, text])).toEqual(
      [9, 12, 14, 15, 16, 17, 18, 8].map((line) => [line, text[line - 1]]),
    );
  });
});

test('format version 1 opens whole', () => {
  const stored = readFileSync(`${FIXTURES}/version-1/project.tagwright`, 'utf8');
  const project = openFile('project.tagwright', stored);
  expect(fileText(project)).toBe(stored);
  expect(displayValue(project.tree, at(project, 'Utility\\Site1\\Halt').tag.params.WriteList)).toBe(
    'Tag: Utility\\Site1\\Spare, Value: 0',
  );
  const fromIni = openFile('Tags.ini', readFileSync(`${FIXTURES}/version-1/Tags.ini`));
  expect(fileText(fromIni)).toBe(fileText(projectFrom({ ...project.records(), file: [] })));
});

test('the scenarios, items, log and checkpoints of format version 1 open whole', () => {
  const stored = readFileSync(`${FIXTURES}/version-1/audited.tagwright`, 'utf8');
  const project = openFile('audited.tagwright', stored);
  expect(fileText(project)).toBe(stored);
  expect([project.scenarios.size, project.items.size, project.notices.size]).toEqual([1, 2, 0]);
  expect([...project.log.values()]).toMatchObject([{ user: 'Integrator', tags: ['tw:level'] }]);
  expect(at(project, 'Level').tag.params.Units).toBe('m');
  expect(configurationAt(project, findCheckpoint(project, 'Handover')).tag).toMatchObject([
    { params: { Units: 'ft' } },
  ]);
});

test('a damaged source gives a located error or a project that saves and opens again', () => {
  const sources = { ...readTree(FIXTURE_APPLICATION), ...readTree(`${FIXTURES}/version-1`) };
  const names = Object.keys(sources).filter((name) => !/\.(count|json)$/.test(name));
  const damage = fc.array(
    fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom('', '\n', ',', '\\', '"', '[', '<', '=', '}', '\0', '\xff')),
    { minLength: 1, maxLength: 5 },
  );
  fc.assert(
    fc.property(fc.constantFrom(...names, 'Tags.ini', 'project.tagwright'), damage, (name, splices) => {
      const latin = splices.reduce(
        (text, [place, cut, put]) =>
          text.slice(0, place % (text.length + 1)) + put + text.slice((place % (text.length + 1)) + cut),
        sources[name]!.toString('latin1'),
      );
      const bytes = Buffer.from(latin, 'latin1');
      let project;
      try {
        project = /Tags.ini|tagwright/.test(name)
          ? openFile(name, bytes)
          : openFolder({ ...readTree(FIXTURE_APPLICATION), [name]: bytes });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(project.tree.root.descendants()).toHaveLength(project.tree.size);
      expect(fileText(openFile('a.tagwright', fileText(project)))).toBe(fileText(project));
    }),
    { ...SEEDED, numRuns: 600 },
  );
});
