import { createContext, use, type Context } from 'react';
import type { CommandId } from '../../shared/commands';
import type { Session } from './session';
import type { Studio } from './studio';
import type { TagNode } from '../../shared/model/tag-node';

export interface Commands {
  isOffered(id: CommandId): boolean;
  isEnabled(id: CommandId): boolean;
  run(id: CommandId): void;
}

export const StudioContext = createContext<Studio | undefined>(undefined);
export const SessionContext = createContext<Session | undefined>(undefined);
export const CommandsContext = createContext<Commands | undefined>(undefined);

/** The tag being edited, from which the references in its expressions start. */
export const EditedTagContext = createContext<TagNode | undefined>(undefined);

/** Whether the fields within take no input. */
export const ReadOnlyContext = createContext(false);

/** The row of a list whose fields these are. */
export const RowContext = createContext<number | undefined>(undefined);

function useProvided<Provided>(context: Context<Provided | undefined>): Provided {
  const provided = use(context);
  if (provided === undefined) throw new Error('A component is outside its provider.');
  return provided;
}

export const useStudio = (): Studio => useProvided(StudioContext);
export const useSession = (): Session => useProvided(SessionContext);
export const useCommands = (): Commands => useProvided(CommandsContext);
