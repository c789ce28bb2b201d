import { soundWave } from '../sound-wave';
import { meshBlock, timeBlock, type PeerInput, type PeerScheme } from './run';

/** The sound wave for Athena++'s own `gr_linear_wave` generator, on `rows` rows of square cells. */
export function waveInput(scheme: PeerScheme, cells: number, rows: number): PeerInput {
  const { gamma, rho, p, size, period } = soundWave;
  const line = rows > 1 && { x2_slice: 0.5 / cells };
  return {
    output1: { file_type: 'tab', variable: 'D', dt: period, data_format: '%.16e', ...line },
    // Its fourth-order scheme turns the generator's point values into cell means if asked.
    time: { ...timeBlock(scheme, period), correct_ic: scheme.reconstruction === '4' },
    mesh: meshBlock([cells, rows, 1], [0, 0, 0], [1, rows / cells, 1], 'periodic'),
    hydro: { gamma },
    problem: { wave_flag: 4, amp: size, rho, pgas: p, vx: 0, vy: 0, vz: 0 },
  };
}
