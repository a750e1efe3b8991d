// These scripts run before anything is installed, so they are JavaScript and import only Node itself.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * Ends this script too if the step fails.
 * @param {import('node:child_process').SpawnSyncReturns<Buffer>} result
 */
function requireSuccess({ error, status }) {
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} args Fixed words only: npm is a .cmd file on Windows, so it needs a shell.
 * @param {Record<string, string>} [variables]
 */
export function npm(args, variables) {
  requireSuccess(
    spawnSync(`npm ${args}`, { cwd: ROOT, stdio: 'inherit', shell: true, env: { ...process.env, ...variables } }),
  );
}

/**
 * @param {string} script Relative to the project's root.
 * @param {string[]} args
 * @param {string} cwd
 */
export function node(script, args = [], cwd = ROOT) {
  requireSuccess(spawnSync(process.execPath, [path.join(ROOT, script), ...args], { cwd, stdio: 'inherit' }));
}

const STAMP = path.join(ROOT, 'node_modules', '.installed-lock');
const lockDigest = () =>
  createHash('sha256')
    .update(readFileSync(path.join(ROOT, 'package-lock.json')))
    .digest('hex');

export function markInstalled() {
  writeFileSync(STAMP, lockDigest());
}

/** Installs only when the lock file has changed, so that a laptop without a network still starts. */
export function install() {
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lockDigest()) return;
  // npm hands its own flags on to scripts, so "npm install --global" would make this one global too.
  npm('ci --include=dev --no-global --no-dry-run --loglevel=error', { TAGWRIGHT_INSTALLING: '1' });
  markInstalled();
}

export function isBuildCurrent() {
  const built = statSync(path.join(ROOT, 'dist', 'cli.cjs'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ['shared', 'renderer', 'electron', 'resources', 'scripts'].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) => path.join(folder, file)),
  );
  return [...sources, 'package.json', 'package-lock.json'].every(
    (file) => statSync(path.join(ROOT, file)).mtimeMs < built,
  );
}
