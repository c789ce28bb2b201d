import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Unavailable } from '../case';

/** Athena++ fixes these when it is compiled, so each case needs its own executable. */
export interface PeerBuild {
  generator: string;
  magnetic: boolean;
  ghostCells: number;
}

export interface PeerBinary extends PeerBuild {
  path: string;
  flux: string;
}

function describe(path: string): PeerBinary {
  const configuration = execFileSync(path, ['-c'], { encoding: 'utf8' });
  const setting = (name: string) => new RegExp(`${name}:\\s*(\\S+)`).exec(configuration)?.[1] ?? '';
  const fits =
    setting('Relativistic dynamics') === 'ON' &&
    setting('General relativity') === 'OFF' &&
    setting('OpenMP parallelism') === 'ON' &&
    setting('Floating-point precision') === 'double';
  if (!fits) throw new Error(`${path} is not Athena++ with special relativity, OpenMP and double precision.`);
  return {
    path,
    generator: setting('Problem generator'),
    magnetic: setting('Magnetic fields') === 'ON',
    ghostCells: Number(setting('Number of ghost cells')),
    flux: setting('Riemann solver'),
  };
}

/** Asks each executable how it was built. A folder stands for all the files in it. */
export function findPeers(paths: string[]): PeerBinary[] {
  return paths
    .flatMap((path) =>
      statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : path,
    )
    .map(describe);
}

/** The executable that fits with the fewest ghost cells, since spare ones cost it time. */
export function choosePeer(peers: PeerBinary[], { generator, magnetic, ghostCells }: PeerBuild): PeerBinary {
  const flux = magnetic ? 'hlld' : 'hllc';
  const [peer] = peers
    .filter((each) => each.flux === flux)
    .filter(
      (each) => each.generator === generator && each.magnetic === magnetic && each.ghostCells >= ghostCells,
    )
    .sort((first, second) => first.ghostCells - second.ghostCells);
  if (peer) return peer;
  throw new Unavailable(
    `needs --athena with the ${generator} generator, ${magnetic ? 'magnetic fields' : 'no magnetic fields'}` +
      `, ${flux} and at least ${ghostCells} ghost cells`,
  );
}
