import type { PeerBuild } from './binaries';
import { largeBlocks, meshBlock, timeBlock, type PeerInput, type PeerScheme } from './run';

export interface ExplosionSettings extends PeerScheme {
  cells: number;
  /** A block is split where the pressure changes by the share `threshold` from one cell to the next. */
  amr?: { levels: number; block: number; threshold: number };
  /** The width of the initial jump in finest cells. The generator samples cell centres; this stands in for means. */
  ramp: number;
}

export function explosionBuild({ reconstruction, amr }: ExplosionSettings): PeerBuild {
  // Refinement needs an even number of ghost cells.
  return { generator: 'blast', magnetic: false, ghostCells: reconstruction === '2' ? 2 : amr ? 4 : 3 };
}

/** The paper's spherical explosion for Athena++'s own `blast` generator. */
export function explosionInput(settings: ExplosionSettings, threads: number): PeerInput {
  const { cells, amr } = settings;
  const end = 0.25;
  const ramp = (settings.ramp * 2) / (cells * 2 ** (amr?.levels ?? 0));
  // The ramp is geometric, so its middle is light. This share of it outside R = 0.4 keeps mass and energy.
  const outside = 1 - (1 / Math.log(9) - 1 / 8);
  return {
    output1: { file_type: 'vtk', variable: 'd', dt: end },
    time: timeBlock(settings, end),
    mesh: {
      ...meshBlock([cells, cells, cells], [-1, -1, -1], [1, 1, 1], 'outflow'),
      ...(amr && { refinement: 'adaptive', numlevel: amr.levels + 1, derefine_count: 5 }),
    },
    meshblock: amr ? { nx1: amr.block, nx2: amr.block, nx3: amr.block } : largeBlocks(cells, threads),
    hydro: { gamma: 4 / 3 },
    problem: {
      ...{ radius: 0.4 + outside * ramp, ramp, damb: 0.125, drat: 8, pamb: 0.1, prat: 10 },
      ...(amr && { thr: amr.threshold }),
    },
  };
}
