import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const DOWNLOAD_TIMEOUT_MS = 180_000;

/** Installed in another project, Tagwright may find that project's Electron, which must not open its store. */
function packageFolder(appFolder: string): string | undefined {
  const load = createRequire(path.join(appFolder, 'package.json'));
  try {
    const { devDependencies } = load('./package.json') as { devDependencies: { electron: string } };
    const { version } = load('electron/package.json') as { version: string };
    return version === devDependencies.electron ? path.dirname(load.resolve('electron/package.json')) : undefined;
  } catch {
    return undefined;
  }
}

/** Looks without loading Electron's package, which would start the download. */
export function installedElectron(appFolder: string): string | undefined {
  const folder = packageFolder(appFolder);
  if (!folder || !existsSync(path.join(folder, 'path.txt'))) return undefined;
  const binary = path.join(folder, 'dist', readFileSync(path.join(folder, 'path.txt'), 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/** Runs Electron's own installer if the runtime is not there yet. Gives undefined where it cannot be had. */
export function obtainElectron(appFolder: string, say: (line: string) => void): string | undefined {
  const folder = packageFolder(appFolder);
  if (folder && !installedElectron(appFolder)) {
    say("Fetching Electron's runtime, once. To skip this, start with --browser.");
    spawnSync(process.execPath, [path.join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  }
  return installedElectron(appFolder);
}
