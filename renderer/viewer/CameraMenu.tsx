import Check from '@mui/icons-material/CheckRounded';
import Videocam from '@mui/icons-material/VideocamOutlined';
import { Divider, Menu, MenuItem, Typography } from '@mui/material';
import { useState, type ReactElement } from 'react';
import { Box3 } from 'three';
import { boundsOf } from '../../solver/analysis/isosurface';
import { moved } from '../../solver/analysis/plane';
import { boxFromScene, sceneUnitsOf } from '../../solver/analysis/scene-units';
import type { Domain, Triple } from '../../solver/problem/problem';
import { mainFrameStore } from '../data/loaded-frame';
import { boxOf, cameraOf, framingCamera, shiftedAlongX, type PictureSize } from '../drawing/camera';
import { ToolButton } from '../ui/controls';
import { windowOf } from '../view/follow-window';
import { editView, useView } from '../view/store';
import type { View } from '../view/view';

const standardViews: [name: string, hint: string, from: Triple][] = [
  ['Front', '−y', [0, -1, 0]],
  ['Back', '+y', [0, 1, 0]],
  ['Left', '−x', [-1, 0, 0]],
  ['Right', '+x', [1, 0, 0]],
  ['Top', '+z', [0, 0, 1]],
  ['Bottom', '−z', [0, 0, -1]],
  ['Isometric', '', [1, -1, 1]],
];

/** The camera that fills the picture with the isosurfaces, from the present direction, if there are any. */
function closeUp(domain: Domain, size: PictureSize): View['camera'] {
  const view = useView.getState();
  const { answer } = mainFrameStore.getState();
  const box = new Box3();
  for (const { id } of view.layers) {
    const surface = answer(id, 'isosurface');
    if (surface?.triangles.length)
      box.union(boxOf(boxFromScene(sceneUnitsOf(domain), boundsOf(surface.positions))));
  }
  const visibleBounds = windowOf(domain, view.follow, answer('follow', 'interface')?.centre);
  if (box.intersect(boxOf(visibleBounds)).isEmpty()) return null;
  const { position, target } = cameraOf(view, domain, size);
  const bounds = { min: box.min.toArray(), max: box.max.toArray() };
  return shiftedAlongX(
    framingCamera(bounds, size, moved(position, target, -1)),
    domain.min[0] - visibleBounds.min[0],
  );
}

export function CameraMenu({ domain, size }: { domain: Domain; size: PictureSize }): ReactElement {
  const isParallel = useView((view) => view.projection === 'orthographic');
  const home = windowOf(
    domain,
    useView((view) => view.follow),
  );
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
          <MenuItem key={name} onClick={() => choose({ camera: framingCamera(home, size, from) })}>
            {name}
            <Typography variant="caption" color="textSecondary" sx={{ ml: 'auto', pl: 4 }}>
              {hint && `from ${hint}`}
            </Typography>
          </MenuItem>
        ))}
        <Divider />
        <MenuItem
          disabled={anchor !== undefined && !closeUp(domain, size)}
          onClick={() => choose({ camera: closeUp(domain, size) })}
        >
          Close in on the isosurfaces
        </MenuItem>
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
