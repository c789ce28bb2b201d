import type { ReactElement } from 'react';
import * as z from 'zod';
import { vectorSchema } from '../../solver/analysis/queries';
import type { Domain } from '../../solver/problem/problem';
import { useAnswer } from '../data/loaded-frame';
import { Check, Choice, Note, Row } from '../ui/controls';
import { formatNumber } from '../ui/format';
import { RowSlider } from '../ui/sliders';
import { onPlane, type LayerOf } from '../view/layer-settings';
import { describePlacement, middlePlane } from '../view/placement';
import { in2DAnd3D, newLayer, type ControlsProps, type DrawingProps, type LayerKind } from './kind';
import { PlaneControls } from './PlaneControls';
import { StrokeMesh } from './StrokeMesh';

/** The count is that of the seeds along the plane's longer side. A relative vector has its mean taken off. */
const seeded = onPlane.extend({
  vector: vectorSchema,
  count: z.int().min(4).max(100),
  relative: z.boolean(),
});

type Settings = z.infer<typeof seeded>;

declare module '../view/layer-settings' {
  interface LayerSettings {
    arrows: Settings & { kind: 'arrows' };
    streamlines: Settings & { kind: 'streamlines' };
    'field-lines': Settings & { kind: 'field-lines' };
  }
}

type VectorLayer = LayerOf<'arrows' | 'streamlines' | 'field-lines'>;

const queryKindOf = ({ kind }: VectorLayer): 'arrows' | 'lines' => (kind === 'arrows' ? 'arrows' : 'lines');

function Controls(props: ControlsProps<Settings> & { layer: VectorLayer }): ReactElement {
  const { layer, problem, edit } = props;
  const isEmpty = useAnswer(layer.id, queryKindOf(layer))?.triangles.length === 0;
  const largest = useAnswer(layer.id, 'arrows')?.largest;
  return (
    <>
      {layer.kind === 'arrows' && problem.physics.system === 'rmhd' && (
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
      <Check
        label="Subtract the domain’s mean"
        value={layer.relative}
        onChange={(relative) => edit({ relative })}
      />
      {isEmpty && <Note>The vector vanishes on this plane in this frame.</Note>}
      {!isEmpty && largest !== undefined && <Note>The longest arrow is {formatNumber(largest, 3)}.</Note>}
    </>
  );
}

function Drawing({ layer, grid }: DrawingProps<VectorLayer>): ReactElement | undefined {
  const strokes = useAnswer(layer.id, queryKindOf(layer));
  return strokes && <StrokeMesh strokes={strokes} grid={grid} />;
}

const shared = {
  suits: in2DAnd3D,
  summary: describePlacement,
  queries(layer: VectorLayer) {
    const { vector, relative, axis, position, count } = layer;
    return [{ kind: queryKindOf(layer), vector, relative, axis, position, count }];
  },
  Controls,
  Drawing,
};

/** In 3D the plane starts upright, facing the first camera. */
function firstSeeding(
  domain: Domain,
  vector: Settings['vector'],
  count: number,
): Omit<Settings, 'id' | 'visible'> {
  return { ...middlePlane(domain, domain.dimensions === 3 ? 1 : 2), vector, count, relative: false };
}

export const arrows: LayerKind<LayerOf<'arrows'>> = {
  ...shared,
  label: 'Arrows',
  settings: seeded.extend({ kind: z.literal('arrows') }),
  summary: (layer, domain) => [layer.vector, describePlacement(layer, domain)].filter(Boolean).join(', '),
  create: ({ domain }) => ({ ...newLayer('arrows'), ...firstSeeding(domain, 'v', 28) }),
};

export const streamlines: LayerKind<LayerOf<'streamlines'>> = {
  ...shared,
  label: 'Streamlines',
  settings: seeded.extend({ kind: z.literal('streamlines') }),
  create: ({ domain }) => ({ ...newLayer('streamlines'), ...firstSeeding(domain, 'v', 20) }),
};

export const fieldLines: LayerKind<LayerOf<'field-lines'>> = {
  ...shared,
  label: 'Field lines',
  settings: seeded.extend({ kind: z.literal('field-lines') }),
  suits: (problem) => in2DAnd3D(problem) && problem.physics.system === 'rmhd',
  create: ({ domain }) => ({ ...newLayer('field-lines'), ...firstSeeding(domain, 'B', 20) }),
};
