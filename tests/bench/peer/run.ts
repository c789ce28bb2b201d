import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeProcess } from '../process';
import type { PeerBinary } from './binaries';

type Block = Record<string, string | number | boolean>;

/** An Athena++ input file, block by block. */
export type PeerInput = Record<string, Block>;

export interface PeerRun {
  directory: string;
  /** From starting the process until it ends. */
  seconds: number;
  /** Its own figure for the main loop. */
  steppingSeconds: number;
  cellUpdates: number;
}

export interface PeerScheme {
  /** Its `xorder`: 2 is PLM, 3 is PPM, 4 its fourth-order scheme; `wenoz` and `wenomz` are WENO. */
  reconstruction: string;
  integrator: string;
  /** In special relativity Athena++ steps by this share of a cell's light-crossing time. */
  cfl: number;
}

export function timeBlock({ reconstruction, integrator, cfl }: PeerScheme, end: number): Block {
  return { xorder: reconstruction, integrator, cfl_number: cfl, tlim: end, ncycle_out: 0 };
}

export function meshBlock(cells: number[], min: number[], max: number[], boundary: string): Block {
  return Object.fromEntries(
    [1, 2, 3].flatMap((axis) => [
      [`nx${axis}`, cells[axis - 1]],
      [`x${axis}min`, min[axis - 1]],
      [`x${axis}max`, max[axis - 1]],
      [`ix${axis}_bc`, boundary],
      [`ox${axis}_bc`, boundary],
    ]),
  );
}

/** The largest blocks that share a cube evenly among the threads. Rows stay whole, for its vector loops. */
export function largeBlocks(cells: number, threads: number): Block {
  const parts = [1, 2, 3, 4, 6, 8].filter((count) => cells % count === 0);
  const splits = parts
    .flatMap((inZ) => parts.filter((inY) => inY <= inZ).map((inY) => [inY, inZ]))
    .sort((first, second) => first[0] * first[1] - second[0] * second[1] || first[1] - second[1]);
  const [inY, inZ] = splits.find(([y, z]) => (y * z) % threads === 0) ?? splits[splits.length - 1];
  return { nx1: cells, nx2: cells / inY, nx3: cells / inZ };
}

export async function runPeer(
  peer: PeerBinary,
  input: PeerInput,
  threads: number,
  directory: string,
): Promise<PeerRun> {
  const blocks = { job: { problem_id: 'peer' }, ...input, mesh: { ...input.mesh, num_threads: threads } };
  const lines = Object.entries(blocks).flatMap(([name, block]) => [
    `<${name}>`,
    ...Object.entries(block).map(([key, value]) => `${key} = ${value}`),
  ]);
  const file = join(directory, 'input');
  writeFileSync(file, `${lines.join('\n')}\n`);

  const { stdout, seconds } = await timeProcess(peer.path, ['-i', file], { cwd: directory });
  // Athena++ exits with status 0 after a fatal error too.
  if (!/Terminating on (time|cycle) limit/.test(stdout)) throw new Error(`Athena++ failed:\n${stdout}`);
  const reported = (name: string) => Number(new RegExp(`${name} = (\\S+)`).exec(stdout)?.[1]);
  return {
    directory,
    seconds,
    steppingSeconds: reported('omp wtime used'),
    cellUpdates: reported('zone-cycles'),
  };
}
