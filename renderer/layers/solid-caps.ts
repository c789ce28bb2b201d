import { BRICK_SIDE, PADDED_SIDE } from '../../solver/analysis/bricks';
import { dot, moved, sectionOfBox, type Plane } from '../../solver/analysis/plane';
import type { Voxels } from '../../solver/analysis/voxels';
import { cellWidths, perAxis, type Grid } from '../../solver/problem/geometry';
import type { Triple } from '../../solver/problem/problem';

/** A plane at which a solid ends. Its normal points out of the solid. */
export interface Face extends Plane {
  /** Whether it is a side of the corner that is cut open. */
  isOfCorner: boolean;
}

export interface Caps {
  triangles: Uint32Array;
  position: Float32Array;
  normal: Float32Array;
  /** Where in the atlas of bricks a vertex lies. */
  texel: Float32Array;
  /** 1 on the sides of the corner, and else 0. */
  value: Float32Array;
}

interface Brick {
  corner: Triple;
  side: Triple;
  slot: number;
}

/** Neighbours overlap by this share of a side. Their corners need not meet, and are snapped to a sixteenth of a pixel. */
const OVERLAP = 4e-3;
/** A face this near a brick's side, as a share of its half-width, lies on it. */
const ON_SIDE = 1e-4;

/** A polygon for each brick that a face cuts, unless the range of its values rules out that any of it is solid. */
export function capsOf(
  { nodes, roots, slots, merged }: Voxels,
  grid: Grid,
  faces: Face[],
  mayBeSolid: (least: number, greatest: number) => boolean,
): Caps {
  const { factor } = grid;
  const triangles: number[] = [];
  const vertices: { position: Triple; texel: Triple; face: Face }[] = [];

  const addPolygon = (face: Face, low: Triple, side: Triple, { corner, side: whole, slot }: Brick): void => {
    const first = vertices.length;
    const inAtlas = perAxis((axis) => PADDED_SIDE * (Math.floor(slot / slots[0] ** axis) % slots[axis]) + 1);
    sectionOfBox(face, moved(low, side, -OVERLAP), moved(low, side, 1 + OVERLAP)).forEach(
      (position, place) => {
        const texel = perAxis(
          (axis) => inAtlas[axis] + (BRICK_SIDE * (position[axis] - corner[axis])) / whole[axis],
        );
        vertices.push({ position, texel, face });
        if (place > 1) triangles.push(first, first + place - 1, first + place);
      },
    );
  };

  const visit = (
    face: Face,
    first: number,
    origin: Triple,
    side: Triple,
    counts: Triple,
    above?: Brick,
  ): void => {
    const reach = dot(face.normal.map(Math.abs) as Triple, side) / 2;
    for (let part = 0; part < counts[0] * counts[1] * counts[2]; part++) {
      const place = [
        part % counts[0],
        Math.floor(part / counts[0]) % counts[1],
        Math.floor(part / (counts[0] * counts[1])),
      ];
      const low = perAxis((axis) => origin[axis] + place[axis] * side[axis]);
      // A face between two bricks belongs to the one inside.
      const height = dot(face.normal, moved(moved(low, side, 0.5), face.point, -1)) + ON_SIDE * reach;
      if (height > reach || height <= -reach) continue;
      const [parts, slot, least, greatest] = nodes.subarray(4 * (first + part));
      const brick = above && slot < 0 ? above : { corner: low, side, slot };
      if (parts > 0)
        visit(face, parts, low, moved([0, 0, 0], side, 1 / factor), [factor, factor, factor], brick);
      else if (mayBeSolid(least, greatest)) addPolygon(face, low, side, brick);
    }
  };

  const rootSide = moved([0, 0, 0], cellWidths(grid, 0), BRICK_SIDE * merged);
  for (const face of faces) visit(face, 0, grid.min, rootSide, roots);
  return {
    triangles: Uint32Array.from(triangles),
    position: Float32Array.from(vertices.flatMap(({ position }) => position)),
    normal: Float32Array.from(vertices.flatMap(({ face }) => face.normal)),
    texel: Float32Array.from(vertices.flatMap(({ texel }) => texel)),
    value: Float32Array.from(vertices, ({ face }) => Number(face.isOfCorner)),
  };
}
