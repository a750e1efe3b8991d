import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { FIXTURE_APPLICATION, ROOT, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';

const run = (cwd: string, command: string, variables = {}) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe', env: { ...process.env, ...variables } });

/** An empty project outside the checkout, with a space in its path. */
const emptyProject = () => writeTree(path.join(scratchFolder(), 'my tools'), { 'package.json': '{}' });

function expectInstalled(folder: string) {
  cpSync(FIXTURE_APPLICATION, path.join(folder, 'app'), { recursive: true });
  expect(JSON.parse(run(folder, 'npx --offline tagwright list app --json'))).toHaveLength(11);
  const dist = path.join(folder, 'node_modules/tagwright/dist');
  expect(readdirSync(dist).sort()).toEqual(readdirSync(path.join(ROOT, 'dist')).sort());
  expect(readFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.md'), 'utf8')).toMatch(/## commander .*## dexie /s);
}

test('the packed package gives a working command and the page, outside the checkout', () => {
  const folder = emptyProject();
  // The variable stops a second build, which would take dist/ from under the other tests.
  const packed = run(ROOT, `npm pack --silent --pack-destination "${folder}"`, { TAGWRIGHT_INSTALLING: '1' });
  run(folder, `npm install --offline --no-audit --no-fund ./${packed.trim().split('\n').at(-1)}`);
  expectInstalled(folder);
}, 120_000);

test.skipIf(!existsSync(path.join(ROOT, '.git')))(
  'so does an install from a Git URL, which builds for itself',
  () => {
    // A repository of the files as they are now, committed or not.
    const repository = scratchFolder();
    for (const file of run(ROOT, 'git ls-files -z --cached --others --exclude-standard').split('\0'))
      if (file && existsSync(path.join(ROOT, file))) cpSync(path.join(ROOT, file), path.join(repository, file));
    run(repository, 'git init -q && git add . && git -c user.name=Test -c user.email=test@example.com commit -qm Test');
    const folder = emptyProject();
    run(folder, `npm install --prefer-offline --no-audit --no-fund "git+${pathToFileURL(repository)}"`);
    expectInstalled(folder);
  },
  600_000,
);

test('a global install from Git, which npm would leave as a dead link, is refused with the flag that works', () => {
  const env = { _PACOTE_NO_PREPARE_: 'git+file:///tagwright', npm_config_global: 'true', TAGWRIGHT_INSTALLING: '1' };
  const prepare = (variables = {}) =>
    spawnSync(process.execPath, ['scripts/prepare.js'], { cwd: ROOT, encoding: 'utf8', env: { ...env, ...variables } });
  expect(prepare()).toMatchObject({ status: 1, stderr: expect.stringContaining('--install-links') });
  expect(prepare({ npm_config_install_links: 'true' }).status).toBe(0);
});
