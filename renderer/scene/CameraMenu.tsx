import Check from '@mui/icons-material/CheckRounded';
import Videocam from '@mui/icons-material/VideocamOutlined';
import { Divider, Menu, MenuItem, Typography } from '@mui/material';
import { useState, type ReactElement } from 'react';
import type { Domain, Triple } from '../../solver/problem/problem';
import { ToolButton } from '../ui/controls';
import type { Size } from '../ui/use-size';
import { editView, useView } from '../view/store';
import type { View } from '../view/view';
import { framingCamera } from './camera';

const standardViews: [name: string, hint: string, from: Triple][] = [
  ['Front', '−y', [0, -1, 0]],
  ['Back', '+y', [0, 1, 0]],
  ['Left', '−x', [-1, 0, 0]],
  ['Right', '+x', [1, 0, 0]],
  ['Top', '+z', [0, 0, 1]],
  ['Bottom', '−z', [0, 0, -1]],
  ['Isometric', '', [1, -1, 1]],
];

export function CameraMenu({ domain, size }: { domain: Domain; size: Size }): ReactElement {
  const isParallel = useView((view) => view.projection === 'orthographic');
  const [anchor, setAnchor] = useState<HTMLElement>();
  const choose = (change: Partial<View>): void => {
    setAnchor(undefined);
    editView(change);
  };
  return (
    <>
      <ToolButton label="Camera" onClick={({ currentTarget }) => setAnchor(currentTarget)}>
        <Videocam fontSize="small" />
      </ToolButton>
      <Menu open={anchor !== undefined} anchorEl={anchor} onClose={() => setAnchor(undefined)}>
        {standardViews.map(([name, hint, from]) => (
          <MenuItem key={name} onClick={() => choose({ camera: framingCamera(domain, size, from) })}>
            {name}
            <Typography variant="caption" color="textSecondary" sx={{ ml: 'auto', pl: 4 }}>
              {hint && `from ${hint}`}
            </Typography>
          </MenuItem>
        ))}
        <Divider />
        <MenuItem
          role="menuitemcheckbox"
          aria-checked={isParallel}
          onClick={() => choose({ projection: isParallel ? 'perspective' : 'orthographic' })}
        >
          Orthographic
          {isParallel && <Check fontSize="small" color="primary" sx={{ ml: 'auto' }} />}
        </MenuItem>
      </Menu>
    </>
  );
}
