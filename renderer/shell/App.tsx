import { Fragment, useEffect, useState, type ReactNode } from 'react';
import { StartPage } from '../start';
import { CommandsContext, SessionContext, StudioContext } from '../state/context';
import { useObserved, usePicked } from '../state/observable';
import type { Studio } from '../state/studio';
import { commandsFor } from './commands';
import { NativeMenuState } from './MenuBar';
import { Alert, Progress } from './Notifications';
import { listenToWindow } from './window-events';
import { Workspace } from './Workspace';

export function App({ studio }: { studio: Studio }): ReactNode {
  const [commands] = useState(() => commandsFor(studio));
  const session = usePicked(studio, (studio) => studio.session);
  useEffect(() => listenToWindow(studio, commands), [studio, commands]);
  useEffect(() => void (document.title = session ? `${session.name} – Tagwright` : 'Tagwright'), [session]);
  return (
    <StudioContext value={studio}>
      <CommandsContext value={commands}>
        <SessionContext value={session}>
          {session ? <Workspace key={session.name} /> : <StartPage />}
          <OpenDialogs studio={studio} />
          <Alert />
          <Progress />
          {studio.host.isDesktop && <NativeMenuState session={session} />}
        </SessionContext>
      </CommandsContext>
    </StudioContext>
  );
}

function OpenDialogs({ studio: { dialogs } }: { studio: Studio }): ReactNode {
  useObserved(dialogs);
  return dialogs.open.map(({ key, content }) => <Fragment key={key}>{content}</Fragment>);
}
