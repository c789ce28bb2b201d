import { range } from '../../base/arrays';
import { INFLOW } from '../../kernels/core/choices';
import type { Position } from '../../kernels/mesh/lookup';
import { centreOf } from '../../problem/geometry';
import { compileInitial, INITIAL_FIELDS } from '../../problem/initial';
import { conservedNames } from '../../problem/variables';
import { gaussNodes } from '../../tables/basis';
import { CutCells } from './cut-cells';
import type { CellPlaces } from './cut-cells';
import type { KernelContext } from './kernel-context';

/** The two tasks that evaluate the problem's expressions, and so are no kernels. */
export class InitialData {
  private readonly evaluate: ReturnType<typeof compileInitial>;
  private readonly cutCells: CutCells;
  private readonly nodes: number[];
  private readonly points: Float64Array[];
  private readonly variables: number;

  constructor(private readonly context: KernelContext) {
    const { problem, kernels } = context;
    this.evaluate = compileInitial(problem);
    this.cutCells = new CutCells(context, this.evaluate);
    this.nodes = gaussNodes(problem.scheme.order);
    this.variables = conservedNames(problem).length;
    const most = problem.scheme.order ** problem.domain.dimensions * kernels.tile.CELLS;
    this.points = [0, 1, 2].map(() => new Float64Array(most));
  }

  /** Sets a tile's cells to the mean of the initial data, and its virtual ones too if the indicator reads them. */
  fillInitialData(tile: number): number {
    const { args, kernels } = this.context;
    const { headerOf, stateOf, CELLS, LEVEL, REAL, VIRTUAL } = kernels.tile;
    const header = headerOf(args.heap, tile);
    const list = kernels.scratch.scratchList(args);
    const kinds = header[LEVEL] < this.context.problem.amr.levels ? REAL | VIRTUAL : REAL;
    const cells = Array.from(list.subarray(0, kernels.listCells(args, tile, kinds, list)));
    const means = this.average(
      header[LEVEL],
      cells.map((cell) => kernels.lookup.positionOf(header, cell)),
    );
    const state = stateOf(args.heap, tile);
    for (let v = 0; v < this.variables; v++) {
      for (let n = 0; n < cells.length; n++) state[v * CELLS + cells[n]] = means[v][n];
    }
    return 0;
  }

  /** Behind an inflow edge stands the mean of the initial data over the cell just outside the domain. */
  fillInflow(tile: number): number {
    const { args, kernels } = this.context;
    const { indexAlong, movedTo, positionOf } = kernels.lookup;
    const header = kernels.tile.headerOf(args.heap, tile);
    if (header[kernels.tile.BORDER_VALUES] === 0) return 0;
    const plan = kernels.plan.planOf(args, tile);
    const edges = range(2 * this.context.problem.domain.dimensions)
      .filter((face) => args.boundaries[face] === INFLOW)
      .flatMap((face) =>
        range(plan.faceStarts[face + 1] - plan.faceStarts[face])
          .map((n) => plan.faceStarts[face] + n)
          .filter((edge) => plan.behind[edge] === kernels.plan.WALL)
          .map((edge) => kernels.edgeOf(args, plan, face, edge, 0)),
      );
    const outside = edges.map(({ face, ordinal }) => {
      const inside = positionOf(header, plan.cells[ordinal]);
      return movedTo(inside, face >> 1, indexAlong(inside, face >> 1) + 2 * (face & 1) - 1);
    });
    for (const [v, column] of this.average(header[kernels.tile.LEVEL], outside).entries()) {
      for (const [n, edge] of edges.entries()) edge.link[edge.offset + v] = column[n];
    }
    return 0;
  }

  /** A column for each variable and one for the root. */
  private average(level: number, cells: Position[]): Float64Array[] {
    if (cells.length === 0) return [];
    const { args, kernels, problem } = this.context;
    const { dimensions } = problem.domain;
    const order = this.nodes.length;
    const pitch = kernels.tile.padded(cells.length);
    const count = order ** dimensions * pitch;
    const centre = centreOf(problem);
    // Measuring from the middle of the domain gives mirror cells exactly mirrored points.
    const axes = range(dimensions).map((axis): CellPlaces => ({
      middle: centre[axis],
      width: args.widths[3 * level + axis],
      places: cells.map(
        (cell) => kernels.lookup.indexAlong(cell, axis) + 0.5 - 0.5 * args.extents[3 * level + axis],
      ),
    }));
    for (const [axis, { middle, width, places }] of axes.entries()) {
      const points = this.points[axis];
      for (let node = 0; node < order ** dimensions; node++) {
        const digit = Math.floor(node / order ** axis) % order;
        if (node !== digit * order ** axis) {
          const same = digit * order ** axis * pitch;
          points.copyWithin(node * pitch, same, same + pitch);
          continue;
        }
        for (let n = 0; n < pitch; n++)
          points[node * pitch + n] =
            middle + (places[Math.min(n, cells.length - 1)] + this.nodes[digit]) * width;
      }
    }
    const values = this.evaluate(this.points[0], this.points[1], this.points[2], count);
    const columns = kernels.scratch.scratchColumns(args);
    for (const [i, field] of INITIAL_FIELDS.entries())
      columns.set(values[field].subarray(0, count), i * count);
    this.context.task('averageInitialData')(cells.length, 0, 0);
    const means = range(this.variables + 1).map((v) => columns.slice(v * pitch, (v + 1) * pitch));
    this.cutCells.correct(axes, means);
    return means;
  }
}
