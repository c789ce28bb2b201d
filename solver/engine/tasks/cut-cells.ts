/**
 * The means of cells that a jump in the initial data cuts. Gauss quadrature places such a jump only to a third of a
 * cell, which turns a gently rippled interface into terraces, and a shock makes each terrace grow.
 */
import { range } from '../../base/arrays';
import { SettingError } from '../../problem/fault';
import { INITIAL_FIELDS } from '../../problem/initial';
import type { InitialColumns, InitialSampler } from '../../problem/initial';
import type { KernelContext } from './kernel-context';

/** The samples of a cell lie in twice this many slabs along each axis, the same number in each. */
const SLABS = 48;
/** Corners are taken just inside the cell, so that a jump on a face cuts neither side. */
const CORNER = 0.5 - 1e-6;
/**
 * In smooth data the corners' sum, less the centre, is this many times that of inner corners at 1 / sqrt of it. Across
 * a plane jump both are whole multiples of the jump, so they miss that ratio by half of it or more.
 */
const BEND_RATIO = 3.5;
/** A cell may be cut if a field misses that ratio by this share of its range, which is itself this share of its size. */
const LEAST_MISS = 0.25;
const LEAST_RANGE = 0.01;
/** The samples are right to this share of the range. A closer Gauss mean is that of smooth data, and stays. */
const SAMPLING_ERROR = 0.002;

/** For each dimension, the number whose powers give the most even Kronecker sequence. */
const KRONECKER_RATIOS = [1.618033988749895, 1.324717957244746, 1.2207440846057596];

function permutationsOf(values: number[]): number[][] {
  if (values.length < 2) return [values];
  return values.flatMap((value, at) =>
    permutationsOf(values.filter((_, other) => other !== at)).map((rest) => [value, ...rest]),
  );
}

/** A point's mirror images. Images on the first axis are neighbours, pairs of them mirror the second, and so on. */
function imagesOf(point: number[]): number[][] {
  return range(2 ** point.length).map((signs) => point.map((x, axis) => ((signs >> axis) & 1 ? x : -x)));
}

/** Points of the cell from -1/2 to 1/2, with all the symmetries of a cube. */
function samplePoints(dimensions: number): number[][] {
  const ratio = KRONECKER_RATIOS[dimensions - 1];
  const spread = range(SLABS).map(
    (n) => (0.5 + (Math.floor(n / dimensions) + 1) / ratio ** ((n % dimensions) + 1)) % 1,
  );
  const places = spread.map((x) => (spread.filter((other) => other < x).length + 0.5) / (2 * SLABS));
  return range(SLABS / dimensions)
    .flatMap((n) => permutationsOf(places.slice(n * dimensions, (n + 1) * dimensions)))
    .flatMap(imagesOf);
}

/** In place. Mirror images are added first, so that mirror cells get the same bits. */
function meanOfImages(values: Float64Array, images: number): number {
  for (let step = 1; step < images; step *= 2) {
    for (let n = 0; n < values.length; n += 2 * step) values[n] += values[n + step];
  }
  let sum = 0;
  for (let n = 0; n < values.length; n += images) sum += values[n];
  return sum / values.length;
}

function extremesOf(values: Float64Array, from: number, to: number): { least: number; most: number } {
  let least = values[from];
  let most = least;
  for (let n = from + 1; n < to; n++) {
    if (values[n] < least) least = values[n];
    else if (values[n] > most) most = values[n];
  }
  return { least, most };
}

const columnsOf = (points: number[][]): Float64Array[] =>
  points[0].map((_, axis) => Float64Array.from(points, (point) => point[axis]));

/** Where some cells lie along an axis. A point is at `middle + (place + offset) * width`. */
export interface CellPlaces {
  middle: number;
  width: number;
  /** For each cell, how many cells its centre is from the middle of the domain. */
  places: number[];
}

export class CutCells {
  private readonly probes: Float64Array[];
  private readonly samples: Float64Array[];
  private readonly points: Float64Array[];
  private readonly dimensions: number;

  constructor(
    private readonly context: KernelContext,
    private readonly evaluate: InitialSampler,
  ) {
    const { kernels } = context;
    const dimensions = (this.dimensions = context.problem.domain.dimensions);
    const cornersAt = (offset: number): number[][] => imagesOf(range(dimensions).map(() => offset));
    const centre = range(dimensions).map(() => 0);
    this.probes = columnsOf([centre, ...cornersAt(CORNER), ...cornersAt(CORNER / Math.sqrt(BEND_RATIO))]);
    this.samples = columnsOf(samplePoints(dimensions));
    const most = Math.max(this.samples[0].length, this.probes[0].length * kernels.tile.CELLS);
    this.points = range(3).map(() => new Float64Array(most));
  }

  /** Corrects the Gauss means of some cells, given as a column for each variable and one for the root. */
  correct(axes: CellPlaces[], means: Float64Array[]): void {
    const cells = range(axes[0].places.length);
    const probed = this.sample(axes, cells, this.probes);
    if (!probed) return;
    for (const cell of cells.filter((cell) => this.mayBeCut(probed, cell))) {
      const fields = this.sample(axes, [cell], this.samples);
      if (fields) this.average(fields, cell, means);
    }
  }

  /** Data need only be physical at the Gauss points. Where it is not between them, the Gauss means stand. */
  private sample(axes: CellPlaces[], cells: number[], offsets: Float64Array[]): InitialColumns | undefined {
    const count = offsets[0].length;
    for (const [axis, { middle, width, places }] of axes.entries()) {
      const points = this.points[axis];
      const along = offsets[axis];
      for (let n = 0; n < cells.length; n++) {
        for (let i = 0; i < count; i++)
          points[n * count + i] = middle + (places[cells[n]] + along[i]) * width;
      }
    }
    try {
      return this.evaluate(this.points[0], this.points[1], this.points[2], cells.length * count);
    } catch (error) {
      if (error instanceof SettingError) return undefined;
      throw error;
    }
  }

  private mayBeCut(probed: InitialColumns, cell: number): boolean {
    const corners = 2 ** this.dimensions;
    const first = cell * (2 * corners + 1);
    return INITIAL_FIELDS.some((field) => {
      const values = probed[field];
      const { least, most } = extremesOf(values, first, first + 2 * corners + 1);
      if (least === most) return false;
      let miss = 0;
      for (let n = first + 1; n <= first + corners; n++)
        miss += values[n] - values[first] - BEND_RATIO * (values[n + corners] - values[first]);
      const size = field === 'tracer' ? 1 : Math.max(most, -least);
      return most - least > LEAST_RANGE * size && Math.abs(miss) > LEAST_MISS * (most - least);
    });
  }

  private average(fields: InitialColumns, cell: number, means: Float64Array[]): void {
    const { args, kernels } = this.context;
    const count = this.samples[0].length;
    const columns = kernels.scratch.scratchColumns(args);
    for (const [i, field] of INITIAL_FIELDS.entries()) columns.set(fields[field], i * count);
    this.context.task('conserveInitialData')(count, 0, 0);
    const states = range(kernels.VARIABLES).map((v) => columns.subarray(v * count, (v + 1) * count));
    const state: number[] = [];
    let differs = false;
    for (const [v, values] of states.entries()) {
      const { least, most } = extremesOf(values, 0, values.length);
      state[v] = least === most ? least : meanOfImages(values, 2 ** this.dimensions);
      differs ||=
        most - least > 1e-9 * Math.max(most, -least) &&
        Math.abs(state[v] - means[v][cell]) > SAMPLING_ERROR * (most - least);
    }
    if (!differs) return;
    for (const [v, mean] of state.entries()) means[v][cell] = mean;
    means[state.length][cell] = kernels.recover(args.eos, kernels.invariantsOf(args.eos, state, 0)).root;
  }
}
