import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(ROOT, 'dist/cli.cjs');
export const FIXTURES = path.join(ROOT, 'test/fixtures');
export const FIXTURE_APPLICATION = path.join(FIXTURES, 'application');
/** A real application, which is not part of this repository. Tests that need it are skipped without it. */
export const SAMPLES = path.join(ROOT, '../shared/samples');
export const REAL_APPLICATION = path.join(SAMPLES, 'vtscada-application');
export const hasRealApplication = existsSync(REAL_APPLICATION);

export function tagwright(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function writeTree(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export function readTree(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(path.join(folder, name)).isFile(),
  );
  return Object.fromEntries(
    names.sort().map((name) => [name.replaceAll(path.sep, '/'), readFileSync(path.join(folder, name))]),
  );
}

/** The lines of the second text that differ from the line in the same place of the first. */
export function changedLines(before: string, after: string) {
  const old = before.split('\n');
  return after.split('\n').filter((line, index) => line !== old[index]);
}
