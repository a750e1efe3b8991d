import { existsSync } from 'node:fs';
import path from 'node:path';

const ON_PATH = ['chromium', 'chromium-browser', 'microsoft-edge', 'google-chrome', 'google-chrome-stable'];
const ON_WINDOWS = [
  'Chromium\\Application\\chrome.exe',
  'Microsoft\\Edge\\Application\\msedge.exe',
  'Google\\Chrome\\Application\\chrome.exe',
];
const ON_MACOS = ['Chromium', 'Microsoft Edge', 'Google Chrome'].map((name) => `${name}.app/Contents/MacOS/${name}`);

/** Chromium, Edge or Chrome. TAGWRIGHT_BROWSER names one that is somewhere else. */
export function findBrowser(): string | undefined {
  const { env, platform } = process;
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [path.join(folder, name)] : [])));
  const candidates = env.TAGWRIGHT_BROWSER
    ? [env.TAGWRIGHT_BROWSER]
    : platform === 'win32'
      ? within([env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA], ON_WINDOWS)
      : platform === 'darwin'
        ? within(['/Applications', env.HOME && `${env.HOME}/Applications`], ON_MACOS)
        : within((env.PATH ?? '').split(path.delimiter), ON_PATH);
  return candidates.find((candidate) => existsSync(candidate));
}

/** Chromium refuses to start as root with its sandbox on. Everyone else keeps the sandbox. */
export function rootFlags(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}
