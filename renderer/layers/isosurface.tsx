import { MenuItem, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import * as z from 'zod';
import { captionOf } from '../../solver/analysis/fields';
import { limitsFor, scaleOf } from '../colour/limits';
import { useAnswer, useLoadedFrame, type LoadedFrame } from '../data/loaded-frame';
import { Check, Choice, Note, NumberField, Row } from '../ui/controls';
import { FieldSelect } from '../ui/FieldSelect';
import { formatNumber, roundedTo } from '../ui/format';
import { FractionSlider } from '../ui/sliders';
import { fraction, layerBase } from '../view/layer-settings';
import { useView } from '../view/store';
import { lostDetail } from './brick-atlas';
import { IsosurfaceDrawing, tints } from './isosurface-drawing';
import { in3D, newLayer, type ControlsProps, type LayerKind } from './kind';

const tintNames = Object.keys(tints) as (keyof typeof tints)[];

const settings = layerBase.extend({
  kind: z.literal('isosurface'),
  field: z.string(),
  /** Null is the middle of each frame's range. */
  value: z.number().nullable(),
  opacity: fraction,
  /** Whether the eighth of the domain nearest the camera is left out. */
  cutAway: z.boolean(),
  /** A plain colour, or that of the view's field. */
  colour: z.enum([...tintNames, 'field']).default('ice'),
  /** The side of the value that is a solid, whose cut faces show the view's field. */
  solid: z.enum(['none', 'above', 'below']).default('none'),
});

type IsosurfaceLayer = z.infer<typeof settings>;

declare module '../view/layer-settings' {
  interface LayerSettings {
    isosurface: IsosurfaceLayer;
  }
}

function caveat({ id }: IsosurfaceLayer, { answer }: LoadedFrame): string | undefined {
  return lostDetail('The inside of the solid', answer(id, 'interior'));
}

function Controls({ layer, problem, edit }: ControlsProps<IsosurfaceLayer>): ReactElement {
  const range = useAnswer(layer.id, 'range');
  const surface = useAnswer(layer.id, 'isosurface');
  const note = useLoadedFrame((loaded) => caveat(layer, loaded));
  const colouring = useView((view) => view.colouring);
  const scale = colouring.field === layer.field ? colouring.scale : 'linear';
  const span = range && range.max - range.min;
  const place = range && scaleOf(limitsFor(range, { scale }), 0, 1);
  return (
    <>
      <FieldSelect
        label="Isosurface field"
        problem={problem}
        value={layer.field}
        onChange={(field) => edit({ field, value: null })}
      />
      <Row label="Value">
        <FractionSlider
          label="Slide the value"
          value={place?.(layer.value ?? surface?.value ?? 0) ?? 0}
          onChange={(along) => place && edit({ value: roundedTo(place.invert(along), 4, span) })}
        />
        <NumberField
          label="Value"
          variant="standard"
          sx={{ width: 52 }}
          value={layer.value}
          span={span}
          automatic={surface?.value}
          onChange={(value) => edit({ value })}
        />
      </Row>
      <Row label="Colour">
        <TextField
          select
          variant="standard"
          value={layer.colour}
          onChange={({ target }) => edit({ colour: target.value as IsosurfaceLayer['colour'] })}
          slotProps={{ htmlInput: { 'aria-label': 'Surface colour' } }}
        >
          <MenuItem value="field">As the colour bar</MenuItem>
          {tintNames.map((name) => (
            <MenuItem key={name} value={name}>
              {tints[name].label}
            </MenuItem>
          ))}
        </TextField>
      </Row>
      <Row label="Opacity">
        <FractionSlider label="Opacity" value={layer.opacity} onChange={(opacity) => edit({ opacity })} />
        <Check label="Cut open" value={layer.cutAway} onChange={(cutAway) => edit({ cutAway })} />
      </Row>
      <Row label="Solid">
        <Choice<IsosurfaceLayer['solid']>
          label="Solid side"
          fullWidth
          options={[
            ['none', 'None'],
            ['above', 'Above'],
            ['below', 'Below'],
          ]}
          value={layer.solid}
          onChange={(solid) => edit({ solid })}
        />
      </Row>
      {note && <Note>{note}</Note>}
      {surface?.triangles.length === 0 && <Note>The field does not cross this value in this frame.</Note>}
    </>
  );
}

export const isosurface: LayerKind<IsosurfaceLayer> = {
  label: 'Isosurface',
  settings,
  suits: in3D,
  summary({ field, value }) {
    const { symbol, label } = captionOf(field);
    return `${symbol.replace('_', '') || label} ${value === null ? 'mid-range' : `= ${formatNumber(value)}`}`;
  },
  legend: ({ colour, solid }) => (colour === 'field' || solid !== 'none' ? 'colour bar' : undefined),
  create: (_, field, others = []) => ({
    ...newLayer('isosurface'),
    field,
    value: null,
    opacity: 1,
    cutAway: false,
    solid: 'none',
    colour: tintNames[others.filter(({ kind }) => kind === 'isosurface').length % tintNames.length],
  }),
  queries: ({ field, value, colour, solid }, paint) => [
    { kind: 'isosurface', field, value, ...(colour === 'field' && { paint }) },
    { kind: 'range', field },
    ...(solid === 'none'
      ? []
      : ([
          { kind: 'interior', field },
          { kind: 'voxels', field: paint },
        ] as const)),
  ],
  caveat,
  Controls,
  Drawing: IsosurfaceDrawing,
};
