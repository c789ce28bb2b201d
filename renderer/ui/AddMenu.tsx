import Add from '@mui/icons-material/AddRounded';
import { Button, Menu, MenuItem } from '@mui/material';
import { useState, type ReactElement, type ReactNode } from 'react';

interface Props<T> {
  label: string;
  options: [T, ReactNode][];
  disabled?: boolean;
  onChoose(option: T): void;
}

export function AddMenu<T extends string>({ label, options, disabled, onChoose }: Props<T>): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const choose = (option: T): void => {
    setAnchor(undefined);
    onChoose(option);
  };
  return (
    <>
      <Button
        size="small"
        startIcon={<Add />}
        disabled={disabled}
        onClick={({ currentTarget }) => setAnchor(currentTarget)}
      >
        {label}
      </Button>
      <Menu open={anchor !== undefined} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {options.map(([option, text]) => (
          <MenuItem key={option} onClick={() => choose(option)}>
            {text}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
