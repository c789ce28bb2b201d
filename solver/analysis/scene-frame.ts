import { InputError } from '../base/errors';
import type { Axis } from '../problem/geometry';
import type { Triple } from '../problem/problem';
import type { Frame } from './frame';
import { extractIsosurface, type Isosurface } from './isosurface';
import { roundingOf } from './leaves';
import { lessItsMean } from './means';
import type { Plane } from './plane';
import { unionOf } from './range';
import {
  boxToScene,
  pointToScene,
  scalingOf,
  sceneUnitsOf,
  toScene,
  type Scaling,
  type SceneUnits,
} from './scene-units';
import type { CellTree } from './tree';
import type { Values } from './values';
import { vectorField, type VectorField } from './vector-field';

function valuesToScene(scaling: Scaling, values: Values): Float32Array {
  if (values instanceof Float32Array && scaling.offset === 0 && scaling.unit === 1) return values;
  const scaled = new Float32Array(values.length);
  for (let leaf = 0; leaf < values.length; leaf++) scaled[leaf] = toScene(scaling, values[leaf]);
  return scaled;
}

/** A frame in the units of the scene, from which all geometry is made. */
export class SceneFrame {
  readonly units: SceneUnits;

  constructor(private readonly frame: Frame) {
    this.units = sceneUnitsOf(frame.problem.domain);
  }

  async tree(): Promise<CellTree> {
    const tree = await this.frame.tree();
    return { ...tree, grid: boxToScene(this.units, tree.grid) };
  }

  solidTree(): Promise<CellTree> {
    if (this.frame.problem.domain.dimensions < 3)
      throw new InputError('Only a 3D run has surfaces and volumes.');
    return this.tree();
  }

  async field(name: string): Promise<{ values: Float32Array; scaling: Scaling }> {
    const { values, range } = await this.frame.field(name);
    const scaling = scalingOf(range);
    return { values: valuesToScene(scaling, values), scaling };
  }

  /** A vector's components share one unit. A relative vector has its mean taken off. */
  async vectors(vector: string, isRelative: boolean): Promise<VectorField & { unit: number }> {
    const fields = [];
    for (const axis of 'xyz'.slice(0, this.frame.problem.domain.dimensions))
      fields.push(await this.frame.field(vector + axis));
    const scaling = scalingOf({ ...unionOf(fields.map(({ range }) => range)), isDouble: false });
    const tree = await this.tree();
    const components = fields.map(({ values }) => valuesToScene(scaling, values));
    return {
      ...vectorField(tree, isRelative ? components.map((values) => lessItsMean(tree, values)) : components),
      unit: scaling.unit,
    };
  }

  /** The value stays physical, and null stands for the middle of the range. */
  async isosurface(field: string, value: number | null, paint?: string): Promise<Isosurface> {
    const { min, max } = (await this.frame.field(field)).range;
    const level = value ?? min / 2 + max / 2;
    const { values, scaling } = await this.field(field);
    const other = paint === undefined ? undefined : (await this.field(paint)).values;
    return {
      ...extractIsosurface(await this.solidTree(), values, toScene(scaling, level), other),
      value: level,
    };
  }

  /** A query with its plane moved into the scene. */
  placed<Query extends object>(query: Query & { axis?: Axis; position?: number; plane?: Plane }): Query {
    const { axis, position, plane } = query;
    const point: Triple | undefined = plane && pointToScene(this.units, plane.point);
    return {
      ...query,
      ...(plane && { plane: { ...plane, point } }),
      // A plane that was meant to lie on a face shows the cells above it, however it was rounded.
      ...(axis !== undefined &&
        position !== undefined && { position: toScene(this.units[axis], position + roundingOf(position)) }),
    };
  }
}
