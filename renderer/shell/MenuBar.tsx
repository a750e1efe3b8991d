import { useEffect, type ReactNode } from 'react';
import { Button, Menu, MenuTrigger, Popover, Toolbar } from 'react-aria-components';
import { COMMANDS, COMMAND_IDS, MENUS } from '../../shared/commands';
import { CommandItem } from '../controls/Buttons';
import { useCommands, useStudio } from '../state/context';
import type { Session } from '../state/session';

export function MenuBar(): ReactNode {
  return (
    <Toolbar aria-label="Menus" className="menu-bar">
      {MENUS.map((menu) => (
        <MenuTrigger key={menu}>
          <Button className="button quiet">{menu}</Button>
          <Popover className="popover" placement="bottom start" offset={2}>
            <Items menu={menu} />
          </Popover>
        </MenuTrigger>
      ))}
    </Toolbar>
  );
}

/** A component of its own, so that what is enabled is worked out when the menu opens. */
function Items({ menu }: { menu: (typeof MENUS)[number] }): ReactNode {
  return (
    <Menu>
      {COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu).map((id) => (
        <CommandItem key={id} id={id} separated={COMMANDS[id].startsGroup} />
      ))}
    </Menu>
  );
}

/** Tells the desktop's own menus which commands apply. */
export function NativeMenuState({ session }: { session: Session | undefined }): null {
  const studio = useStudio();
  const commands = useCommands();
  useEffect(() => {
    let last: string | undefined;
    const update = (): void => {
      const enabled = COMMAND_IDS.filter((id) => commands.isEnabled(id));
      if (enabled.join() !== last) studio.host.setEnabledCommands?.(enabled);
      last = enabled.join();
    };
    update();
    const sources = [studio, session, session?.layout, session?.browsing, session?.browsing.selection];
    const unsubscribes = sources.map((source) => source?.subscribe(update));
    return () => unsubscribes.forEach((unsubscribe) => unsubscribe?.());
  }, [studio, commands, session]);
  return null;
}
