import path from 'node:path';

// Each takes the platform, so that Windows's rules can be tested anywhere.

const DEVICE = /^(CON|PRN|AUX|NUL|(COM|LPT)[1-9¹²³]) *(\.|$)/i;
const FORBIDDEN = /[\\/:*?"<>|\p{Cc}]/gu;

export function pathsOf(platform: NodeJS.Platform): path.PlatformPath {
  return platform === 'win32' ? path.win32 : path.posix;
}

/** Equal for two spellings of one path. The disks of Windows and macOS ignore case, as they come. */
export function pathKey(location: string, platform = process.platform): string {
  const absolute = pathsOf(platform).resolve(location);
  return platform === 'linux' ? absolute : absolute.toLowerCase();
}

export function isRoot(location: string, platform = process.platform): boolean {
  return pathsOf(platform).dirname(location) === location;
}

/** The last part of a path. The root of a drive, such as a memory stick, goes by its letter. */
export function nameOf(location: string, platform = process.platform): string {
  return pathsOf(platform).basename(location) || location.replace(/[:\\/]/g, '') || 'Root';
}

/**
 * The first part of a path that Windows reserves. Node would write it all the same: as a file that Explorer
 * can neither open nor delete, or, with a colon, as a hidden stream of another file.
 */
export function reservedPart(location: string, platform = process.platform): string | undefined {
  if (platform !== 'win32') return undefined;
  const absolute = path.win32.resolve(location);
  return absolute
    .slice(path.win32.parse(absolute).root.length)
    .split('\\')
    .find((part) => DEVICE.test(part) || /[. ]$/.test(part) || part.search(FORBIDDEN) >= 0);
}

/** Any text as the start of a file name that every system takes. */
export function fileNameStart(text: string): string {
  const characters = [
    ...text.replace(FORBIDDEN, '_').replace(/^[^.]*(?=\.)/, (stem) => (DEVICE.test(stem) ? `${stem}_` : stem)),
  ].slice(0, 100);
  // Linux counts a name's limit of 255 in bytes, and the rest of the name needs room.
  while (Buffer.byteLength(characters.join('')) > 200) characters.pop();
  return characters.join('');
}
