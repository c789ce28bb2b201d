import type { ReactElement } from 'react';
import * as z from 'zod';
import type { Query } from '../../solver/analysis/queries';
import { useAnswer } from '../data/loaded-frame';
import { colourMapShader, useColourMapUniforms } from '../drawing/colour-map-shader';
import { useShows } from '../drawing/pane-context';
import { Choice, Row } from '../ui/controls';
import { RowSlider } from '../ui/sliders';
import { onTiltedPlane } from '../view/layer-settings';
import { describePlacement, isTilted, middlePlane, planeOf } from '../view/placement';
import { CellPlane } from './CellPlane';
import { CutPlane } from './CutPlane';
import { in2DAnd3D, newLayer, type ControlsProps, type DrawingProps, type LayerKind } from './kind';
import { PlaneControls } from './PlaneControls';
import { RasterPlane } from './RasterPlane';

const settings = onTiltedPlane.extend({
  kind: z.literal('slice'),
  smooth: z.boolean().default(false),
  /** How many lines, evenly spaced along the colour bar. */
  contours: z.int().min(0).max(40).default(0),
});

type SliceLayer = z.infer<typeof settings>;

declare module '../view/layer-settings' {
  interface LayerSettings {
    slice: SliceLayer;
  }
}

function Controls(props: ControlsProps<SliceLayer>): ReactElement {
  const { layer, edit } = props;
  return (
    <>
      <PlaneControls {...props} />
      <Row label="Draw">
        <Choice
          label="Shading"
          fullWidth
          options={[
            ['cells', 'Cells'],
            ['smooth', 'Smooth'],
          ]}
          value={layer.smooth ? 'smooth' : 'cells'}
          onChange={(shading) => edit({ smooth: shading === 'smooth' })}
        />
      </Row>
      <Row label="Contours">
        <RowSlider
          label="Contours"
          min={0}
          max={40}
          value={layer.contours}
          onChange={(contours) => edit({ contours })}
        />
      </Row>
    </>
  );
}

const fragmentFor = (value: string): string => /* glsl */ `${colourMapShader}
  uniform bool isClassic;
  void main() {
    emit(vec4(paint(${value}), !isClipped(place)));
  }`;

const cellFragment = fragmentFor('findCell(isClassic).value');
const cutFragment = fragmentFor('cellValue');

function Drawing({ layer, grid }: DrawingProps<SliceLayer>): ReactElement | undefined {
  const cells = useAnswer(layer.id, 'slice');
  const cut = useAnswer(layer.id, 'cut');
  const raster = useAnswer(layer.id, 'raster');
  const paint = useColourMapUniforms();
  const contours = useShows('contours') ? layer.contours : 0;
  if (!paint) return undefined;
  return (
    <>
      {cells && <CellPlane slice={cells} grid={grid} fragmentShader={cellFragment} uniforms={paint} />}
      {cut && <CutPlane cut={cut} grid={grid} fragmentShader={cutFragment} uniforms={paint} />}
      {raster && <RasterPlane {...{ raster, grid, paint, contours }} isFilled={!cells && !cut} />}
    </>
  );
}

/** The field on a plane. */
export const slice: LayerKind<SliceLayer> = {
  label: 'Slice',
  settings,
  suits: in2DAnd3D,
  summary: describePlacement,
  legend: () => 'colour bar',
  create: ({ domain }) => ({
    ...newLayer('slice'),
    ...middlePlane(domain, 2),
    tilt: [0, 0],
    smooth: false,
    contours: 0,
  }),
  queries(layer, field, domain) {
    const { axis, position, smooth, contours } = layer;
    const plane = planeOf(layer, domain);
    const cells: Query = isTilted(layer)
      ? { kind: 'cut', field, plane }
      : { kind: 'slice', field, axis, position };
    const raster: Query = { kind: 'raster', field, plane };
    if (smooth) return [raster];
    return contours > 0 ? [cells, raster] : [cells];
  },
  Controls,
  Drawing,
};
