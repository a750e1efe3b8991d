import { z } from 'zod';
import { COMMAND_IDS } from '../../shared/commands';
import { messageOf } from '../../shared/errors';
import { isSafeFileId, isTagsIni } from '../../shared/formats/application-files';
import { isPageUrl, type CallName, type Calls, type Reply } from './channels';

const bytes = z.instanceof(Uint8Array);

const ARGUMENTS: Record<CallName, z.ZodType<unknown[]>> = {
  ready: z.tuple([]),
  pickSource: z.tuple([z.enum(['file', 'folder'])]),
  recentSources: z.tuple([]),
  openRecent: z.tuple([z.string()]),
  saveFile: z.tuple([
    z.object({ path: z.string().regex(/^[^\\/]+\.(tagwright|ini|SRC|csv|xlsx|xlsm|html|json|wsdl)$/i), bytes }),
  ]),
  saveFolder: z.tuple([
    z.string(),
    z.array(z.object({ path: z.string().refine((path) => isSafeFileId(path) || isTagsIni(path)), bytes })),
  ]),
  keepBackup: z.tuple([z.string(), bytes]),
  listBackups: z.tuple([]),
  openBackup: z.tuple([z.string()]),
  answerClosing: z.tuple([z.boolean()]),
  setEnabledCommands: z.tuple([z.array(z.enum(COMMAND_IDS))]),
};

export interface Sender {
  readonly url: string;
  readonly parent: unknown;
}

/** The one place where a message from the page is checked: who sent it, what it asks, and with what. */
export async function dispatch(calls: Calls, sender: Sender | null, name: unknown, args: unknown): Promise<Reply> {
  if (!sender || sender.parent !== null || !isPageUrl(sender.url))
    return { ok: false, message: 'Only the studio page may call the desktop app.' };
  const checked =
    typeof name === 'string' && Object.hasOwn(ARGUMENTS, name)
      ? ARGUMENTS[name as CallName].safeParse(args)
      : undefined;
  if (!checked?.success) return { ok: false, message: 'The desktop app does not accept that call.' };
  try {
    const call = calls[name as CallName] as (...args: unknown[]) => unknown;
    return { ok: true, value: await call(...checked.data) };
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
}
