import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import * as z from 'zod';
import type { Query } from '../../solver/analysis/queries';
import { cellWidths } from '../../solver/problem/geometry';
import { levelColours } from '../colour/maps';
import { useAnswer } from '../data/loaded-frame';
import { channelsOf, usePixelRatio } from '../drawing/gpu';
import { Row } from '../ui/controls';
import { FractionSlider } from '../ui/sliders';
import { fraction, onTiltedPlane } from '../view/layer-settings';
import { describePlacement, isTilted, middlePlane, planeOf } from '../view/placement';
import { Blocks } from './Blocks';
import { CellPlane } from './CellPlane';
import { CutPlane } from './CutPlane';
import { in2DAnd3D, newLayer, type ControlsProps, type DrawingProps, type LayerKind } from './kind';
import { sectionFragment, tiltedSectionFragment } from './mesh-shaders';
import { PlaneControls } from './PlaneControls';

const settings = onTiltedPlane.extend({
  kind: z.literal('mesh'),
  /** Behind the plane, the cells of this level and finer are drawn as solid blocks. */
  solidFrom: z.int().min(0).nullable(),
  /** Of the lines on the plane. */
  opacity: fraction,
});

type MeshLayer = z.infer<typeof settings>;

declare module '../view/layer-settings' {
  interface LayerSettings {
    mesh: MeshLayer;
  }
}

const NO_BLOCKS = 'none';

function Controls(props: ControlsProps<MeshLayer>): ReactElement {
  const { layer, problem, edit } = props;
  const levels = Array.from({ length: problem.amr.levels + 1 }, (_, level) => level);
  return (
    <>
      <PlaneControls {...props} />
      {problem.domain.dimensions === 3 && (
        <Row label="Blocks">
          <TextField
            select
            variant="standard"
            value={layer.solidFrom ?? NO_BLOCKS}
            onChange={({ target }) =>
              edit({ solidFrom: target.value === NO_BLOCKS ? null : Number(target.value) })
            }
            slotProps={{ htmlInput: { 'aria-label': 'Cells drawn as blocks' } }}
          >
            <MenuItem value={NO_BLOCKS}>None</MenuItem>
            {levels.map((level) => (
              <MenuItem key={level} value={level}>
                {level === 0 ? 'All cells' : `From level ${level} up`}
              </MenuItem>
            ))}
          </TextField>
        </Row>
      )}
      <Row label="Lines">
        <FractionSlider
          label="Opacity of the lines"
          value={layer.opacity}
          onChange={(opacity) => edit({ opacity })}
        />
      </Row>
    </>
  );
}

const levelChannels = levelColours.flatMap(channelsOf);

/** The lines must win over a slice in the same plane, and over its contours. */
const overlaid = { stage: 'translucent', renderOrder: 1, lift: 3 } as const;

function Drawing({ layer, grid }: DrawingProps<MeshLayer>): ReactElement {
  const section = useAnswer(layer.id, 'slice');
  const cut = useAnswer(layer.id, 'cut');
  const skin = useAnswer(layer.id, 'skin');
  const plane = section ? planeOf(section, grid) : cut?.plane;
  const uniforms = {
    levelColours: levelChannels,
    pixelRatio: usePixelRatio(),
    origin: grid.min,
    baseWidths: cellWidths(grid, 0),
    factor: grid.factor,
  };
  const solidFrom = layer.solidFrom ?? levelColours.length;
  const lines = { ...overlaid, grid, uniforms: { ...uniforms, solidFrom, opacity: layer.opacity } };
  return (
    <>
      {skin && plane && <Blocks {...{ skin, plane, grid }} uniforms={{ ...uniforms, solidFrom }} />}
      {section && <CellPlane {...lines} slice={section} fragmentShader={sectionFragment} />}
      {cut && <CutPlane {...lines} cut={cut} fragmentShader={tiltedSectionFragment} />}
    </>
  );
}

/** The mesh, coloured by level: its section by a plane, and the refined cells behind that as blocks. */
export const mesh: LayerKind<MeshLayer> = {
  label: 'Mesh',
  settings,
  suits: in2DAnd3D,
  summary: describePlacement,
  legend: () => 'levels',
  create: ({ domain }) => ({
    ...newLayer('mesh'),
    ...middlePlane(domain, 2),
    tilt: [0, 0],
    solidFrom: null,
    opacity: 0.7,
  }),
  queries(layer, field, domain) {
    const { axis, position, solidFrom } = layer;
    const section: Query = isTilted(layer)
      ? { kind: 'cut', field: 'level', plane: planeOf(layer, domain) }
      : { kind: 'slice', field, axis, position };
    return solidFrom === null ? [section] : [section, { kind: 'skin', coarsestLevel: solidFrom }];
  },
  Controls,
  Drawing,
};
