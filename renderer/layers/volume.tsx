import type { ReactElement } from 'react';
import * as z from 'zod';
import { useLoadedFrame, type LoadedFrame } from '../data/loaded-frame';
import { Choice, Note, Row } from '../ui/controls';
import { FractionSlider } from '../ui/sliders';
import { fraction, layerBase } from '../view/layer-settings';
import { lostDetail } from './brick-atlas';
import { in3D, newLayer, type ControlsProps, type LayerKind } from './kind';
import { MOST_POINTS, transferPresets } from './transfer';
import { TransferEditor } from './TransferEditor';
import { VolumeDrawing } from './volume-drawing';

const settings = layerBase.extend({
  kind: z.literal('volume'),
  /** Points of (place along the colour bar, opacity), from left to right. */
  transfer: z
    .array(z.tuple([fraction, fraction]))
    .min(2)
    .max(MOST_POINTS),
  density: fraction,
});

type VolumeLayer = z.infer<typeof settings>;

declare module '../view/layer-settings' {
  interface LayerSettings {
    volume: VolumeLayer;
  }
}

type Preset = keyof typeof transferPresets;

const presets = Object.keys(transferPresets) as Preset[];

function caveat({ id }: VolumeLayer, { answer }: LoadedFrame): string | undefined {
  return lostDetail('The volume', answer(id, 'voxels'));
}

function Controls({ layer, edit }: ControlsProps<VolumeLayer>): ReactElement {
  const note = useLoadedFrame((loaded) => caveat(layer, loaded));
  return (
    <>
      <Choice<Preset>
        label="Values to show"
        fullWidth
        options={presets.map((name) => [name, name])}
        value={presets.find((name) => String(transferPresets[name]) === String(layer.transfer))}
        onChange={(name) => edit({ transfer: transferPresets[name] })}
      />
      <TransferEditor transfer={layer.transfer} onChange={(transfer) => edit({ transfer })} />
      <Note>Click to add a point, double-click to remove it.</Note>
      <Row label="Density">
        <FractionSlider label="Density" value={layer.density} onChange={(density) => edit({ density })} />
      </Row>
      {note && <Note>{note}</Note>}
    </>
  );
}

/** The field as a glowing cloud. */
export const volume: LayerKind<VolumeLayer> = {
  label: 'Volume',
  settings,
  suits: in3D,
  summary: () => '',
  legend: () => 'colour bar',
  create: () => ({ ...newLayer('volume'), transfer: transferPresets.Middle, density: 0.62 }),
  queries: (_, field) => [{ kind: 'voxels', field }],
  caveat,
  Controls,
  Drawing: VolumeDrawing,
};
