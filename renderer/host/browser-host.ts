import { zipSync } from 'fflate';
import { readLaunchPayload } from '../../shared/formats/launch-payload';
import { LAUNCH_ELEMENT_ID, type Host } from '../../shared/host';
import { sourceFromFile, sourceFromFolderInput } from './browser-files';

const DOWNLOAD_START_MS = 60_000;

function chooseFiles(asFolder: boolean): Promise<File[] | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: asFolder });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve(undefined);
    input.click();
  });
}

// Output is a download, which the browser writes whole and never over a file without asking. The
// File System Access API could write into a folder, but a browser may refuse it for .ini files.
function download(name: string, bytes: Uint8Array): Promise<string> {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
  return Promise.resolve(`${name} was sent to the browser's downloads.`);
}

/** A page knows no paths, so it has no recent files, and it draws its own menus. */
export const browserHost: Host = {
  isDesktop: false,
  async pickSource(kind) {
    const files = await chooseFiles(kind === 'folder');
    if (!files) return undefined;
    return kind === 'folder' ? sourceFromFolderInput(files) : files[0] && sourceFromFile(files[0]);
  },
  saveFile: ({ path, bytes }) => download(path, bytes),
  saveFolder: (name, files) =>
    download(`${name}.zip`, zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])), { level: 0 })),
  listen(listener) {
    const element = document.getElementById(LAUNCH_ELEMENT_ID);
    if (!element) return;
    element.remove();
    history.replaceState(null, '', location.pathname);
    listener(readLaunchPayload(element.textContent));
  },
};
