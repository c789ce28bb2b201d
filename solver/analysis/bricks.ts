import type { Triple } from '../problem/problem';

/** The cells along a side of a brick. */
export const BRICK_SIDE = 8;
/** A brick also holds the cells around it, so that interpolation never needs a second one. */
export const PADDED_SIDE = BRICK_SIDE + 2;
export const BRICK_VOXELS = PADDED_SIDE ** 3;

/** Bricks along a side of the atlas, which keeps it far within the largest 3D texture of any desktop GPU. */
const MOST_A_ROW = 32;

/** Bricks side by side in one block of values, x fastest. `slots` counts them along each axis. */
export interface Atlas {
  slots: Triple;
  values: Float32Array;
}

export function atlasOf(bricks: Float32Array[]): Atlas {
  const across = Math.min(MOST_A_ROW, 2 ** Math.floor(Math.log2(bricks.length) / 3));
  const slots: Triple = [across, across, Math.ceil(bricks.length / across ** 2)];
  const values = new Float32Array(across ** 2 * slots[2] * BRICK_VOXELS);
  const width = across * PADDED_SIDE;
  bricks.forEach((brick, slot) => {
    const [x, y, z] = [slot % across, Math.floor(slot / across) % across, Math.floor(slot / across ** 2)];
    const corner = PADDED_SIDE * (x + width * (y + width * z));
    for (let k = 0, voxel = 0; k < PADDED_SIDE; k++) {
      for (let j = 0; j < PADDED_SIDE; j++) {
        const row = corner + width * (j + width * k);
        for (let i = 0; i < PADDED_SIDE; i++) values[row + i] = brick[voxel++];
      }
    }
  });
  return { slots, values };
}

/** The first and the last voxel along each axis. */
export type Span = Triple<[number, number]>;

export const WHOLE_BRICK: Span = [
  [0, PADDED_SIDE - 1],
  [0, PADDED_SIDE - 1],
  [0, PADDED_SIDE - 1],
];

/** The least and the greatest number in a part of a brick. The least is the greater if it has none. */
export function rangeIn(brick: ArrayLike<number>, [xs, ys, zs]: Span): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let k = zs[0]; k <= zs[1]; k++) {
    for (let j = ys[0]; j <= ys[1]; j++) {
      const row = PADDED_SIDE * (j + PADDED_SIDE * k);
      for (let voxel = row + xs[0]; voxel <= row + xs[1]; voxel++) {
        if (brick[voxel] < least) least = brick[voxel];
        if (brick[voxel] > greatest) greatest = brick[voxel];
      }
    }
  }
  return [least, greatest];
}
