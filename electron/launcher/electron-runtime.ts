import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const DOWNLOAD_TIMEOUT_MS = 180_000;

function packageFolder(appFolder: string): string | undefined {
  try {
    return path.dirname(createRequire(path.join(appFolder, 'package.json')).resolve('electron/package.json'));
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
