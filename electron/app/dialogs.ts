import path from 'node:path';
import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { OPENABLE_EXTENSIONS } from '../../shared/formats/source';
import type { Dialogs } from '../desktop/file-service';

export function nativeDialogs(window: BrowserWindow): Dialogs {
  const choose = async ({ defaultPath, ...options }: OpenDialogOptions): Promise<string | undefined> =>
    (await dialog.showOpenDialog(window, defaultPath ? { ...options, defaultPath } : options)).filePaths[0];
  const confirm = async (message: string, detail: string): Promise<boolean> =>
    (
      await dialog.showMessageBox(window, {
        type: 'warning',
        message,
        detail,
        buttons: ['Replace', 'Cancel'],
        defaultId: 1,
        cancelId: 1,
      })
    ).response === 0;
  return {
    chooseSource: (kind, defaultPath) =>
      kind === 'folder'
        ? choose({ title: 'Open a VTScada application folder', defaultPath, properties: ['openDirectory'] })
        : choose({
            title: 'Open a file',
            defaultPath,
            properties: ['openFile'],
            filters: [
              { name: 'Projects, tag lists and settings files', extensions: OPENABLE_EXTENSIONS },
              { name: 'All files', extensions: ['*'] },
            ],
          }),
    async chooseFileTarget(defaultPath) {
      const extension = path.extname(defaultPath).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath,
        filters: [{ name: `.${extension} files`, extensions: [extension] }],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return canceled ? undefined : filePath;
    },
    chooseFolderTarget: (defaultPath) =>
      choose({
        title: 'Export into a folder',
        buttonLabel: 'Export here',
        defaultPath,
        properties: ['openDirectory', 'createDirectory'],
      }),
    confirmReplace: (files) =>
      confirm('Replace these files?', `${files.join('\n')}\n\nEach is first copied to a .bak file beside it.`),
    confirmChanged: (file) =>
      confirm(
        `${path.basename(file)} has changed since Tagwright last read or saved it.`,
        'Someone else may have edited it. To keep their work too, cancel, and choose Merge in the File menu. Replacing keeps theirs only as a .bak file.',
      ),
  };
}
