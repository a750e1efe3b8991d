import path from 'node:path';
import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { OPENABLE_EXTENSIONS } from '../../shared/formats/source';
import type { Dialogs } from '../desktop/file-service';

export function nativeDialogs(window: BrowserWindow): Dialogs {
  const choose = async (options: OpenDialogOptions): Promise<string | undefined> =>
    (await dialog.showOpenDialog(window, options)).filePaths[0];
  return {
    chooseSource: (kind) =>
      kind === 'folder'
        ? choose({ title: 'Open a VTScada application folder', properties: ['openDirectory'] })
        : choose({
            title: 'Open a file',
            properties: ['openFile'],
            filters: [
              { name: 'Projects, tag lists and settings files', extensions: OPENABLE_EXTENSIONS },
              { name: 'All files', extensions: ['*'] },
            ],
          }),
    async chooseFileTarget(suggestedName) {
      const extension = path.extname(suggestedName).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: suggestedName,
        filters: [{ name: `.${extension} files`, extensions: [extension] }],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return canceled ? undefined : filePath;
    },
    chooseFolderTarget: () =>
      choose({
        title: 'Export into a folder',
        buttonLabel: 'Export here',
        properties: ['openDirectory', 'createDirectory'],
      }),
    async confirmReplace(files) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: 'Replace these files?',
        detail: `${files.join('\n')}\n\nEach is first copied to a .bak file beside it.`,
        buttons: ['Replace', 'Cancel'],
        defaultId: 1,
        cancelId: 1,
      });
      return response === 0;
    },
  };
}
