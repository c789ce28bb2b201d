import { largeBlocks, meshBlock, timeBlock, type PeerInput } from './run';

/** The state of `busy-flow.toml` for Athena++'s `blast` generator, with PPM and RK3. */
export function busyFlowInput(cells: number, end: number, threads: number): PeerInput {
  return {
    time: timeBlock({ reconstruction: '3', integrator: 'rk3', cfl: 0.5 }, end),
    mesh: meshBlock([cells, cells, cells], [-1, -1, -1], [1, 1, 1], 'outflow'),
    meshblock: largeBlocks(cells, threads),
    hydro: { gamma: 4 / 3 },
    problem: { radius: 2, ramp: 2, damb: 0.125, drat: 8, pamb: 0.1, prat: 100, b0: 1, angle: 45 },
  };
}
