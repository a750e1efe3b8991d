import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURE_APPLICATION, ROOT, readTree, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';

const run = (cwd: string, command: string) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, TAGWRIGHT_INSTALLING: '1' } });

test('the packed package gives a working command and the page, outside the checkout', () => {
  const folder = writeTree(scratchFolder(), { 'package.json': '{}' });
  writeTree(path.join(folder, 'app'), readTree(FIXTURE_APPLICATION));
  const archive = run(ROOT, `npm pack --silent --pack-destination "${folder}"`).trim().split('\n').at(-1);
  run(folder, `npm install --offline --no-audit --no-fund ./${archive}`);
  expect(JSON.parse(run(folder, 'npx --offline tagwright list app --json'))).toHaveLength(11);
  expect(existsSync(path.join(folder, 'node_modules/tagwright/dist/tagwright.html'))).toBe(true);
  expect(readFileSync(path.join(folder, 'node_modules/tagwright/dist/THIRD-PARTY-NOTICES.md'), 'utf8')).toMatch(
    /## commander .*## dexie /s,
  );
}, 120_000);
