import { contextBridge, ipcRenderer } from 'electron';
import { DESKTOP_HOST_KEY, type Host, type HostEvent } from '../../shared/host';
import { CALL_CHANNEL, EVENT_CHANNEL, type CallName, type Calls, type Reply } from '../desktop/channels';

async function call<Name extends CallName>(
  name: Name,
  ...args: Parameters<Calls[Name]>
): Promise<Awaited<ReturnType<Calls[Name]>>> {
  const reply = (await ipcRenderer.invoke(CALL_CHANNEL, name, args)) as Reply;
  if (!reply.ok) throw new Error(reply.message);
  return reply.value as Awaited<ReturnType<Calls[Name]>>;
}

const host: Required<Host> = {
  isDesktop: true,
  pickSource: (kind) => call('pickSource', kind),
  recentSources: () => call('recentSources'),
  openRecent: (path) => call('openRecent', path),
  saveFile: (file) => call('saveFile', file),
  saveFolder: (name, files) => call('saveFolder', name, files),
  keepBackup: (project, bytes) => call('keepBackup', project, bytes),
  listBackups: () => call('listBackups'),
  openBackup: (file) => call('openBackup', file),
  setEnabledCommands: (ids) => void call('setEnabledCommands', ids),
  answerClosing: (mayClose) => void call('answerClosing', mayClose),
  listen(listener) {
    // Electron's own event would hand the page ipcRenderer, so only the payload is passed on.
    ipcRenderer.on(EVENT_CHANNEL, (_event, payload: HostEvent) => listener(payload));
    void call('ready');
  },
};

contextBridge.exposeInMainWorld(DESKTOP_HOST_KEY, host);
