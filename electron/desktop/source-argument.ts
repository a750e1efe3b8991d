import { fileURLToPath } from 'node:url';
import { pathsOf } from '../disk/paths';

/** The path that the app was started to open. `isDefaultApp` is true where Electron is given the app's folder first. */
export function sourceArgument(
  argv: readonly string[],
  isDefaultApp: boolean,
  platform = process.platform,
): string | undefined {
  const source = argv.slice(1).filter((argument) => !argument.startsWith('-'))[isDefaultApp ? 1 : 0];
  // A Linux file manager may pass an address, because the desktop entry ends in %U.
  if (source?.startsWith('file:///')) {
    try {
      return fileURLToPath(source, { windows: platform === 'win32' });
    } catch {
      // Taken as a path, it is reported in the window as one that does not exist.
    }
  }
  return source && pathsOf(platform).resolve(source);
}
