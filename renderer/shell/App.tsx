import { useEffect, useState, type ReactNode } from 'react';
import { CommandButton } from '../controls/Buttons';
import { TypeIconPictures } from '../controls/TypeIcon';
import { StartPage } from '../start';
import { CommandsContext, SessionContext, StudioContext } from '../state/context';
import { useObserved, usePicked } from '../state/observable';
import type { Studio } from '../state/studio';
import { commandsFor } from './commands';
import { Guard } from './Guard';
import { NativeMenuState } from './MenuBar';
import { Alert, Progress } from './Notifications';
import { listenToWindow } from './window-events';
import { Workspace } from './Workspace';

const WAYS_OUT = (['saveFile', 'closeProject'] as const).map((id) => <CommandButton key={id} id={id} />);

export function App({ studio }: { studio: Studio }): ReactNode {
  const [commands] = useState(() => commandsFor(studio));
  const session = usePicked(studio, (studio) => studio.session);
  useEffect(() => listenToWindow(studio, commands), [studio, commands]);
  useEffect(() => void (document.title = session ? `${session.name} – Tagwright` : 'Tagwright'), [session]);
  return (
    <StudioContext value={studio}>
      <CommandsContext value={commands}>
        <SessionContext value={session}>
          <Guard key={session?.name} actions={session && WAYS_OUT}>
            {session ? <Workspace /> : <StartPage />}
          </Guard>
          <OpenDialogs studio={studio} />
          <Alert />
          <Progress />
          <TypeIconPictures />
          {studio.host.isDesktop && <NativeMenuState session={session} />}
        </SessionContext>
      </CommandsContext>
    </StudioContext>
  );
}

function OpenDialogs({ studio: { dialogs, feedback } }: { studio: Studio }): ReactNode {
  useObserved(dialogs);
  return dialogs.open.map(({ key, content, cancel }) => (
    <Guard
      key={key}
      onFailure={(message) => {
        cancel();
        feedback.warn(message, 'error');
      }}
    >
      {content}
    </Guard>
  ));
}
