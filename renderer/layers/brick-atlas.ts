import { Data3DTexture, FloatType, LinearFilter, RedFormat } from 'three';
import { PADDED_SIDE } from '../../solver/analysis/bricks';
import { VOLUME_BYTES, type Voxels } from '../../solver/analysis/voxels';
import { perAxis } from '../../solver/problem/geometry';

export const interpolated = { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true };

export function atlasTexture({ values, slots }: Voxels): Data3DTexture {
  const texture = new Data3DTexture(values, ...perAxis((axis) => PADDED_SIDE * slots[axis]));
  return Object.assign(texture, { format: RedFormat, type: FloatType }, interpolated);
}

/** Says what the budget has cost something that is drawn from bricks, if anything. */
export function lostDetail(subject: string, voxels: Voxels | undefined): string | undefined {
  if (!voxels || (voxels.level === voxels.finestLevel && voxels.merged === 1)) return undefined;
  const { level, finestLevel, merged } = voxels;
  const detail = merged > 1 ? `over ${merged} base cells each way` : `to level ${level} of ${finestLevel}`;
  return `${subject} is averaged ${detail}, to fit in ${VOLUME_BYTES / 2 ** 20} MiB.`;
}
