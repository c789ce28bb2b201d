/** The parts of a tile that can cross to its ghosts, as ranges of memory. */
import { doublesAt } from '../../kernels/core/lanes';
import type { Plan } from '../../kernels/mesh/plan';
import type { KernelContext } from '../tasks/kernel-context';
import type { GhostRegion } from './ghosts';
import type { Mesh } from './mesh';

type View = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** Names `length` elements from `first` on, `repeats` times at intervals of `step`. */
export type AddRange = (view: View, first: number, length: number, repeats?: number, step?: number) => void;

type Part = (context: KernelContext, region: GhostRegion, add: AddRange, mesh: Mesh) => void;

/** A part that only a tile's neighbours across a face read. */
const atFaces =
  (part: Part): Part =>
  (context, region, ...rest) => {
    if (region.faces.length > 0) part(context, region, ...rest);
  };

type PlanPart = (context: KernelContext, region: GhostRegion, plan: Plan, add: AddRange, mesh: Mesh) => void;

/** The same, of a plan, which only a tile with leaves has. Its views are dear to make, so the parts share them. */
const ofPlan = (part: PlanPart): Part =>
  atFaces((context, region, add, mesh) => {
    const { args, kernels } = context;
    if (region.tile.header[kernels.tile.LEAF_COUNT] === 0) return;
    if (region.planned?.revision !== mesh.revision)
      region.planned = { plan: kernels.plan.planOf(args, region.tile.address), revision: mesh.revision };
    part(context, region, region.planned.plan, add, mesh);
  });

const distances =
  (buffer: number): Part =>
  ({ args, kernels }, { tile }, add) =>
    add(kernels.tile.distancesOf(args.heap, tile.address, buffer), 0, kernels.tile.CELLS);

const state: Part = ({ args, kernels }, { tile, halo }, add) => {
  if (!halo) return;
  const { CELLS, TILE, stateOf } = kernels.tile;
  const means = stateOf(args.heap, tile.address);
  const [[x, y, z], [xEnd, yEnd, zEnd]] = [halo.from, halo.to];
  for (let v = 0; v < kernels.VARIABLES; v++) {
    const first = v * CELLS + TILE * (y + TILE * z);
    if (xEnd - x === TILE) add(means, first, TILE * (yEnd - y), zEnd - z, TILE * TILE);
    else if (yEnd - y === TILE) add(means, first + x, xEnd - x, TILE * (zEnd - z), TILE);
    else for (let k = 0; k < zEnd - z; k++) add(means, first + x + k * TILE * TILE, xEnd - x, yEnd - y, TILE);
  }
};

const marks: Part = ({ args, kernels }, { tile }, add) => {
  add(kernels.tile.marksOf(args.heap, tile.address), 0, kernels.tile.CELLS);
  add(tile.header, kernels.tile.TROUBLED, 1);
};

const kinds: Part = ({ args, kernels }, { tile }, add) =>
  add(kernels.tile.kindsOf(args.heap, tile.address), 0, kernels.tile.CELLS);

const planSizes: Part = ({ kernels }, { tile }, add) => {
  const { LEAF_COUNT, TRACE_UNITS } = kernels.tile;
  add(tile.header, LEAF_COUNT, TRACE_UNITS + 1 - LEAF_COUNT);
};

/** What it takes to find a leaf's edges and outer states. */
const planLayout: PlanPart = ({ args, kernels }, { tile }, plan, add) => {
  const { BORDER_LEAVES, CELLS, ordinalsOf } = kernels.tile;
  const faces = 2 * kernels.constants.DIMENSIONS;
  add(ordinalsOf(args.heap, tile.address), 0, CELLS);
  add(plan.cells, 0, plan.leaves);
  add(plan.faceStarts, 0, faces + 1);
  add(plan.edgeOrdinals, 0, plan.tracePitch);
  if (tile.header[BORDER_LEAVES] > 0) add(plan.borderIndex, 0, plan.leaves);
};

const traces: PlanPart = ({ args, kernels }, { faces }, { traces, faceStarts, tracePitch }, add) => {
  const values = doublesAt(args.heap, traces);
  for (const face of faces)
    add(values, faceStarts[face], faceStarts[face + 1] - faceStarts[face], kernels.TRACE_VALUES, tracePitch);
};

/** The outer states that leaves hand to the other rank's finer cells, which come back as fluxes. */
const borders: PlanPart = ({ args, kernels }, { tile, faces }, plan, add, { partition }) => {
  const { BORDER, BORDER_LEAVES, LEVEL, kindsOf, localIndex } = kernels.tile;
  const { OUTER_VALUES, childCount, outerOffset } = kernels.plan;
  if (tile.header[BORDER_LEAVES] === 0) return;
  const [cellKinds, values] = [kindsOf(args.heap, tile.address), doublesAt(args.heap, plan.borders)];
  for (const face of faces) {
    const axis = face >> 1;
    const outermost = face & 1 ? partition.lengthOf(tile.header[LEVEL], axis, tile.origin[axis]) - 1 : 0;
    for (let edge = plan.faceStarts[face]; edge < plan.faceStarts[face + 1]; edge++) {
      const rank = plan.edgeOrdinals[edge];
      const [cell, entry] = [plan.cells[rank], plan.borderIndex[rank]];
      if (localIndex(cell, axis) === outermost && cellKinds[cell] & BORDER && (entry >> face) & 1)
        add(values, outerOffset(args, entry, face), childCount(args) * OUTER_VALUES);
    }
  }
};

/** These lie in the tile's own block, so they stay where they are through regrids. */
export const TILE_PARTS = {
  state,
  firstDistances: distances(0),
  secondDistances: distances(1),
  marks: atFaces(marks),
  kinds: atFaces(kinds),
  planSizes: atFaces(planSizes),
};

export const PARTS = {
  ...TILE_PARTS,
  planLayout: ofPlan(planLayout),
  traces: ofPlan(traces),
  borders: ofPlan(borders),
};

export type PartName = keyof typeof PARTS;
