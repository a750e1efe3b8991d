import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import type { Database } from '../../renderer/storage/database';
import { recover } from '../../renderer/storage/recovery';
import { restore } from '../../renderer/storage/snapshot';
import type { Tag } from '../../shared/model/records';
import { finish, type Task } from '../../shared/task';
import { FIXTURES } from '../support/files';
import { fileText, openFile } from '../support/projects';

// Two later versions, each of which adds a letter to every tag's name.
vi.mock('../../shared/formats/migrations', () => ({
  MIGRATIONS: ['b', 'c'].map(
    (letter) => (kind: string, record: Tag) => (kind === 'tag' ? { ...record, name: record.name + letter } : record),
  ),
}));

const first = readFileSync(`${FIXTURES}/version-1/project.tagwright`, 'utf8');
const namesIn = (text: string) => text.split('\n').flatMap((line) => (line && JSON.parse(line).tag?.name) || []);
const named = (ending: string) => namesIn(first).map((name) => name + ending);

test('a project file passes through each migration after its version, once', () => {
  const latest = fileText(openFile('a.tagwright', first));
  expect(latest).toMatch(/^\{"format":"tagwright","version":3\}/);
  expect(namesIn(latest)).toEqual(named('bc'));
  expect(namesIn(fileText(openFile('a.tagwright', first.replace('"version":1', '"version":2'))))).toEqual(named('c'));
  expect(fileText(openFile('a.tagwright', latest))).toBe(latest);
});

test('so does each row of a store, whether it is opened or recovered', async () => {
  const { projects, chunks, journal } = JSON.parse(readFileSync(`${FIXTURES}/version-1/store.json`, 'utf8'));
  const database = {
    journalOf: () => ({ toArray: async () => journal }),
    readChunks: () => [Promise.resolve(chunks)],
  } as unknown as Database;
  const { project } = await restore(database, projects[0], async <Result>(task: Task<Result>) => finish(task));
  expect(namesIn(fileText(project))).toEqual(named('bc'));
  expect(fileText(finish(recover({ stored: projects[0], chunks, journal })))).toBe(fileText(project));
});
