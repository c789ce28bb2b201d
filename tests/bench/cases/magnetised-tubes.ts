import { stringify } from 'smol-toml';
import { range, sum } from '../../../solver/base/arrays';
import { parseProblem } from '../../../solver/problem/read';
import { solveInMemory } from '../../../solver/run/in-memory';
import { atMost, reported } from '../../../solver/validation/measurement';
import type { Bench, BenchCase } from '../case';
import { choosePeer } from '../peer/binaries';
import { readLine } from '../peer/output';
import { meshBlock, runPeer, timeBlock } from '../peer/run';

const FIELDS = ['rho', 'p', 'vx', 'vy', 'vz', 'Bx', 'By', 'Bz'];
const PEER_FIELDS = ['d', 'p', 'u', 'v', 'w', 'bx', 'by', 'bz'];
/** In the order of the peer's table of conserved variables. */
const CONSERVED = ['D', 'U', 'Sx', 'Sy', 'Sz', 'Bx', 'By', 'Bz'];
/** The reference is the peer's own run, on this many times the cells. */
const REFINEMENT = 4;

/** Tubes 1, 2 and 4 of Mignone, Ugliano and Bodo (2009), on the cells of the peer's regression tests. */
const tubes = [
  {
    name: 1,
    gamma: 2,
    end: 0.4,
    cells: 400,
    left: [1, 1, 0, 0, 0, 0.5, 1, 0],
    right: [0.125, 0.1, 0, 0, 0, 0.5, -1, 0],
  },
  {
    name: 2,
    gamma: 5 / 3,
    end: 0.55,
    cells: 800,
    left: [1.08, 0.95, 0.4, 0.3, 0.2, 2, 0.3, 0.3],
    right: [1, 1, -0.45, -0.2, 0.2, 2, -0.7, 0.5],
  },
  {
    name: 4,
    gamma: 5 / 3,
    end: 0.5,
    cells: 800,
    left: [1, 5, 0, 0.3, 0.4, 1, 6, 2],
    right: [0.9, 5.3, 0, 0, 0, 1, 5, 2],
  },
];

type Tube = (typeof tubes)[number];

async function theirs(bench: Bench, { gamma, end, left, right }: Tube, cells: number): Promise<number[][]> {
  const peer = choosePeer(bench.peers, { generator: 'gr_shock_tube', magnetic: true, ghostCells: 2 });
  const states = PEER_FIELDS.flatMap((name, n) => [
    [`${name}l`, left[n]],
    [`${name}r`, right[n]],
  ]);
  const input = {
    output1: { file_type: 'tab', variable: 'cons', data_format: '%.12e', dt: end },
    time: timeBlock({ reconstruction: '2', integrator: 'vl2', cfl: 0.4 }, end),
    mesh: meshBlock([cells, 1, 1], [-0.5, -0.5, -0.5], [0.5, 0.5, 0.5], 'outflow'),
    hydro: { gamma },
    problem: { shock_dir: 1, xshock: 0, ...Object.fromEntries(states) },
  };
  const { directory } = await runPeer(peer, input, 1, bench.scratch());
  return CONSERVED.map((_, column) => readLine(directory, column));
}

function ours({ gamma, end, cells, left, right }: Tube): number[][] {
  const initial = Object.fromEntries(FIELDS.map((name, n) => [name, `x < 0 ? ${left[n]} : ${right[n]}`]));
  const document = {
    physics: { system: 'rmhd', gamma },
    domain: { min: [-0.5], max: [0.5], cells: [cells] },
    time: { end },
    output: { frames: 1 },
    initial,
  };
  const { conserved } = solveInMemory(parseProblem(stringify(document)).problem).leaves;
  return CONSERVED.map((name) => Array.from(conserved[name]));
}

const errorOf = (values: number[], reference: number[]): number =>
  sum(reference.map((value, n) => Math.abs(value - values[Math.floor(n / REFINEMENT)]))) /
  sum(reference.map(Math.abs));

export const magnetisedTubes: BenchCase = {
  name: 'magnetised-tubes',
  title: "Three RMHD shock tubes: the L1 error of the default scheme, over that of Athena++'s HLLD",
  onRequest: true,
  async *measure(bench) {
    for (const tube of tubes) {
      const [peer, reference] = [
        await theirs(bench, tube, tube.cells),
        await theirs(bench, tube, REFINEMENT * tube.cells),
      ];
      const own = ours(tube);
      for (const v of range(CONSERVED.length).filter((v) => new Set(reference[v]).size > 1)) {
        const [name, error] = [`tube ${tube.name}, ${CONSERVED[v]}`, errorOf(peer[v], reference[v])];
        yield reported(`${name}: Athena++`, error);
        yield atMost(`${name}: Rapidity over that`, errorOf(own[v], reference[v]) / error, 1);
      }
    }
  },
};
