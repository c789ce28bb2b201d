import type { ComponentProps, ReactElement } from 'react';
import { DataTexture, DoubleSide, FloatType, RGFormat } from 'three';
import type { Answers } from '../../solver/analysis/queries';
import { perAxis, planeAxes, type Axis, type Grid } from '../../solver/analysis/tree';
import type { Domain } from '../../solver/problem/problem';
import { Choice, FractionSlider, NumberField, Row } from '../ui/controls';
import type { ControlsProps } from './kind';
import { Shader, useGpu } from './gpu';

export interface Plane {
  axis: Axis;
  position: number;
}

export function middlePlane({ min, max }: Domain, axis: Axis): Plane {
  return { axis, position: (min[axis] + max[axis]) / 2 };
}

export function PlaneControls({
  layer,
  problem: { domain },
  edit,
}: ControlsProps<Plane>): ReactElement | undefined {
  if (domain.dimensions < 3) return undefined;
  const [min, max] = [domain.min[layer.axis], domain.max[layer.axis]];
  const moveTo = (position: number): void =>
    edit({ position: Math.min(max, Math.max(min, Number(position.toPrecision(12)))) });
  return (
    <Row>
      <Choice<Axis>
        label="Normal"
        value={layer.axis}
        options={perAxis((axis) => [axis, 'xyz'[axis]])}
        onChange={(axis) => edit(middlePlane(domain, axis))}
      />
      <FractionSlider
        label="Move the plane"
        value={(layer.position - min) / (max - min)}
        onChange={(fraction) => moveTo(min + fraction * (max - min))}
      />
      <NumberField
        label="Position"
        variant="standard"
        sx={{ width: 52 }}
        value={layer.position}
        onChange={(position) => moveTo(position ?? (min + max) / 2)}
      />
    </Row>
  );
}

const TEXTURE_WIDTH = 2048;

/** A texel for each node: where its children begin, or 0 for a leaf, and its value. */
function treeTexture({ nodes, values }: Answers['slice']): DataTexture {
  const height = Math.ceil(nodes.length / TEXTURE_WIDTH);
  const texels = new Float32Array(2 * TEXTURE_WIDTH * height);
  for (let node = 0; node < nodes.length; node++) {
    texels[2 * node] = Math.max(0, nodes[node]);
    texels[2 * node + 1] = values[node];
  }
  return Object.assign(new DataTexture(texels, TEXTURE_WIDTH, height, RGFormat, FloatType), {
    needsUpdate: true,
  });
}

const vertexShader = /* glsl */ `
  uniform vec3 origin, across, up;
  uniform vec2 baseCells;
  varying vec2 inBaseCells;
  void main() {
    inBaseCells = uv * baseCells;
    gl_Position = projectionMatrix * viewMatrix * vec4(origin + uv.x * across + uv.y * up, 1.0);
  }`;

const findCell = /* glsl */ `
  uniform highp sampler2D tree;
  uniform vec2 baseCells;
  uniform float factor;
  varying vec2 inBaseCells;

  // The place is the pixel's, as a fraction of the way across the cell.
  struct Cell { float value; int level; vec2 place; vec2 perPixel; };

  vec2 nodeAt(int node) {
    return texelFetch(tree, ivec2(node % ${TEXTURE_WIDTH}, node / ${TEXTURE_WIDTH}), 0).xy;
  }

  Cell findCell() {
    vec2 corner = clamp(floor(inBaseCells), vec2(0.0), baseCells - 1.0);
    Cell cell = Cell(0.0, 0, inBaseCells - corner, fwidth(inBaseCells));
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

type Props = ComponentProps<typeof Shader> & { slice: Answers['slice']; grid: Grid; renderOrder?: number };

/** One rectangle whose fragment shader can call `findCell()`. Its cost does not grow with the cell count. */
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
        side={DoubleSide}
        forceSinglePass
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
