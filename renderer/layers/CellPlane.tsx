import type { ComponentProps, ReactElement } from 'react';
import { DoubleSide, type DataTexture } from 'three';
import type { Answers } from '../../solver/analysis/queries';
import { planeAxes, perAxis, type Axis } from '../../solver/problem/geometry';
import { Shader, TABLE_WIDTH, tableTexture, useGpu } from '../drawing/gpu';

/** A texel for each node: where its children begin, or 0 for a leaf, and its value. */
function treeTexture({ nodes, values }: Answers['slice']): DataTexture {
  const texels = new Float32Array(2 * nodes.length);
  for (let node = 0; node < nodes.length; node++) {
    texels[2 * node] = Math.max(0, nodes[node]);
    texels[2 * node + 1] = values[node];
  }
  return tableTexture(texels, 2);
}

const vertexShader = /* glsl */ `
  uniform vec3 origin, across, up;
  uniform vec2 baseCells;
  varying vec2 inBaseCells;
  centroid varying vec3 place;
  void main() {
    inBaseCells = uv * baseCells;
    place = origin + uv.x * across + uv.y * up;
    gl_Position = projectionMatrix * viewMatrix * vec4(place, 1.0);
  }`;

const findCell = /* glsl */ `
  uniform highp sampler2D tree;
  uniform vec2 baseCells;
  uniform float factor;
  varying vec2 inBaseCells;
  centroid varying vec3 place;

  // The place is the pixel's, as a fraction of the way across the cell.
  struct Cell { float value; int level; vec2 place; vec2 perPixel; };

  vec2 nodeAt(int node) {
    return texelFetch(tree, ivec2(node % ${TABLE_WIDTH}, node / ${TABLE_WIDTH}), 0).xy;
  }

  Cell findCell(bool isAtPixelCentre) {
    vec2 centred = atPixelCentre(inBaseCells), cells = isAtPixelCentre ? centred : inBaseCells;
    vec2 corner = clamp(floor(cells), vec2(0.0), baseCells - 1.0);
    Cell cell = Cell(0.0, 0, cells - corner, fwidth(inBaseCells));
    vec2 node = nodeAt(int(corner.x) + int(corner.y) * int(baseCells.x));
    for (; node.x > 0.0 && cell.level < 16; cell.level++) {
      corner = clamp(floor(cell.place * factor), 0.0, factor - 1.0);
      cell.place = cell.place * factor - corner;
      cell.perPixel *= factor;
      node = nodeAt(int(node.x) + int(corner.x + corner.y * factor));
    }
    cell.value = node.y;
    return cell;
  }`;

type Props = ComponentProps<typeof Shader> & { slice: Answers['slice']; renderOrder?: number };

/** One rectangle whose fragment shader can call `findCell`. Its cost does not grow with the cell count. */
export function CellPlane({
  slice,
  grid,
  renderOrder,
  uniforms,
  fragmentShader,
  ...settings
}: Props): ReactElement {
  const tree = useGpu(slice, treeTexture);
  const [across, up] = planeAxes(slice.axis);
  const side = (along: Axis): number[] =>
    perAxis((axis) => (axis === along ? grid.max[axis] - grid.min[axis] : 0));
  return (
    <mesh frustumCulled={false} renderOrder={renderOrder}>
      <planeGeometry />
      <Shader
        {...settings}
        grid={grid}
        side={DoubleSide}
        isPlanar
        vertexShader={vertexShader}
        fragmentShader={findCell + fragmentShader}
        uniforms={{
          ...uniforms,
          tree,
          factor: grid.factor,
          baseCells: [grid.cells[across], grid.cells[up]],
          origin: grid.min.with(slice.axis, slice.position),
          across: side(across),
          up: side(up),
        }}
      />
    </mesh>
  );
}
