import { Check, Columns3 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';

interface Props {
  readonly offered: readonly { readonly id: string; readonly label: string }[];
  readonly shown: readonly string[];
  /** Those that cannot be hidden. */
  readonly fixed?: readonly string[];
  /** Gives the offered columns to show, in their order. */
  onChange(ids: string[]): void;
}

export const ColumnChooser = memo(function ColumnChooser({ offered, shown, fixed, onChange }: Props): ReactNode {
  return (
    <MenuTrigger>
      <Button className="button quiet">
        <Columns3 aria-hidden />
        Columns
      </Button>
      <Popover className="popover" placement="bottom end">
        <Menu
          selectionMode="multiple"
          escapeKeyBehavior="none"
          selectedKeys={shown}
          disabledKeys={fixed}
          onSelectionChange={(keys) =>
            onChange(offered.map(({ id }) => id).filter((id) => keys === 'all' || keys.has(id)))
          }
        >
          {offered.map(({ id, label }) => (
            <MenuItem key={id} id={id} textValue={label} className="option">
              <Check aria-hidden className="tick boxed" />
              {label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
});
