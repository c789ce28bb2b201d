import type { ReactElement } from 'react';
import { DataTexture, FloatType, RGBAFormat } from 'three';
import type { Voxels } from '../../solver/analysis/voxels';
import { cellWidths, perAxis } from '../../solver/problem/geometry';
import { useAnswer } from '../data/loaded-frame';
import { useColourMapUniforms } from '../drawing/colour-map-shader';
import { Shader, tableTexture, useGpu } from '../drawing/gpu';
import { usePaneView } from '../drawing/pane-context';
import { screenVertex } from '../drawing/screen-tiles';
import type { LayerOf } from '../view/layer-settings';
import { atlasTexture, interpolated } from './brick-atlas';
import type { DrawingProps } from './kind';
import { opacityAt } from './transfer';
import { volumeFragment } from './volume-shaders';

type Volume = LayerOf<'volume'>;

const nodeTexture = ({ nodes }: Voxels): DataTexture => tableTexture(nodes, 4);

/**
 * Along the colour bar: the absorption of all the volumes together, its running integral, and a running count of
 * the places that absorb at all. It goes as the opacity squared, which gives the faint end more room.
 */
function transferTexture(volumes: string): DataTexture {
  const all = JSON.parse(volumes) as Volume[];
  const texels = new Float32Array(4 * 256);
  for (let place = 0, at = 0; place < 256; place++, at += 4) {
    for (const { transfer, density } of all)
      texels[at] += 10 ** (3 * density) * opacityAt(transfer, place / 255) ** 2;
    if (at > 0) texels[at + 1] = texels[at - 3] + (texels[at - 4] + texels[at]) / 510;
    texels[at + 2] = (at > 0 ? texels[at - 2] : 0) + Number(texels[at] > 0);
  }
  return Object.assign(new DataTexture(texels, 256, 1, RGBAFormat, FloatType), interpolated);
}

function RayMarcher({
  volumes,
  grid,
  voxels,
}: Pick<DrawingProps<Volume>, 'grid'> & { volumes: Volume[]; voxels: Voxels }): ReactElement {
  const uniforms = {
    ...useColourMapUniforms(),
    atlas: useGpu(voxels, atlasTexture),
    nodes: useGpu(voxels, nodeTexture),
    transfer: useGpu(JSON.stringify(volumes), transferTexture),
    roots: voxels.roots,
    factor: grid.factor,
    finestSplit: grid.factor ** voxels.level,
    origin: grid.min,
    voxelSize: cellWidths(grid, 0).map((width) => width * voxels.merged),
    extinction: 1 / Math.min(...perAxis((axis) => grid.max[axis] - grid.min[axis])),
  };
  return (
    <mesh>
      <Shader
        {...{ grid, uniforms }}
        stage="volume"
        vertexShader={screenVertex}
        fragmentShader={volumeFragment}
      />
    </mesh>
  );
}

/** Volumes fill the same space with the same field, so the first draws them all, as one medium. */
export function VolumeDrawing({ layer, grid }: DrawingProps<Volume>): ReactElement | undefined {
  const voxels = useAnswer(layer.id, 'voxels');
  const volumes = usePaneView((view) => view.layers)
    .filter((other) => other.kind === 'volume')
    .filter(({ visible }) => visible);
  return voxels && volumes.at(0)?.id === layer.id ? <RayMarcher {...{ volumes, grid, voxels }} /> : undefined;
}
