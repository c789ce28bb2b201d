import type { ReactElement } from 'react';
import type { Domain } from '../../solver/problem/problem';
import { useAnswer } from '../stage/stage';
import { Choice, Note, Row } from '../ui/controls';
import { formatNumber } from '../ui/format';
import { RowSlider } from '../ui/sliders';
import type { LayerOf } from '../view/layer-settings';
import { newLayer, type ControlsProps, type DrawingProps, type LayerKind } from './kind';
import { describePlacement, middlePlane } from './placement';
import { PlaneControls } from './PlaneControls';
import { StrokeMesh } from './StrokeMesh';

type VectorLayer = LayerOf<'arrows' | 'lines'>;
type Settings = Omit<VectorLayer, 'kind'>;

function Controls(props: ControlsProps<Settings> & { layer: VectorLayer }): ReactElement {
  const { layer, problem, edit } = props;
  const strokes = useAnswer(layer.id, layer.kind);
  const largest = useAnswer(layer.id, 'arrows')?.largest;
  return (
    <>
      {problem.physics.system === 'rmhd' && (
        <Choice<VectorLayer['vector']>
          label="Vector"
          fullWidth
          options={[
            ['v', 'Velocity'],
            ['B', 'Magnetic field'],
          ]}
          value={layer.vector}
          onChange={(vector) => edit({ vector })}
        />
      )}
      <PlaneControls {...props} />
      <Row label="Number">
        <RowSlider
          label="Number along the plane"
          min={4}
          max={100}
          value={layer.count}
          onChange={(count) => edit({ count })}
        />
      </Row>
      {strokes?.triangles.length === 0 ? (
        <Note>The vector vanishes on this plane in this frame.</Note>
      ) : (
        largest !== undefined && <Note>The longest arrow is {formatNumber(largest, 3)}.</Note>
      )}
    </>
  );
}

function Drawing({ layer, grid }: DrawingProps<VectorLayer>): ReactElement | undefined {
  const strokes = useAnswer(layer.id, layer.kind);
  return strokes && <StrokeMesh strokes={strokes} grid={grid} />;
}

const shared = {
  summary: (layer: VectorLayer, domain: Domain) =>
    [layer.vector, describePlacement(layer, domain)].filter(Boolean).join(', '),
  queries: ({ kind, vector, axis, position, count }: VectorLayer) => [
    { kind, vector, axis, position, count },
  ],
  Controls,
  Drawing,
};

/** In 3D the plane starts upright, facing the first camera. */
const firstPlane = (domain: Domain): Pick<VectorLayer, 'axis' | 'position'> =>
  middlePlane(domain, domain.dimensions === 3 ? 1 : 2);

export const arrows: LayerKind<LayerOf<'arrows'>> = {
  ...shared,
  label: 'Arrows',
  create: ({ domain }) => ({ ...newLayer('arrows'), ...firstPlane(domain), vector: 'v', count: 28 }),
};

/** Streamlines of the velocity, or magnetic field lines, through seeds on a plane. */
export const lines: LayerKind<LayerOf<'lines'>> = {
  ...shared,
  label: 'Field lines',
  create: ({ domain, physics }) => ({
    ...newLayer('lines'),
    ...firstPlane(domain),
    vector: physics.system === 'rmhd' ? 'B' : 'v',
    count: 20,
  }),
};
