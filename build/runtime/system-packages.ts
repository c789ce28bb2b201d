import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isRoot, SetupError } from '../processes';

const packageByLibrary: Record<string, string> = {
  libnss3: 'libnss3',
  libnssutil3: 'libnss3',
  libsmime3: 'libnss3',
  libnspr4: 'libnss3',
  libasound: 'libasound2',
  libgbm: 'libgbm1',
  libdrm: 'libgbm1',
  libudev: 'libudev1',
};

/** Every other library that Electron links comes with GTK. */
const gtk = 'libgtk-3-0';

function missingForProgram(executable: string): string[] {
  const report = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '';
  return [...report.matchAll(/(\S+?)\.so\S* => not found/g)].map(([, name]) => packageByLibrary[name] ?? gtk);
}

function missingForVirtualDisplay(): string[] {
  const lacks = (command: string): boolean => spawnSync('sh', ['-c', `command -v ${command}`]).status !== 0;
  return [...(lacks('xvfb-run') ? ['xvfb'] : []), ...(lacks('xauth') ? ['xauth'] : [])];
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries when they widened time_t. */
function localName(name: string): string {
  return spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name;
}

function aptGet(...args: string[]): void {
  const { status, stderr } = spawnSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=120', ...args], {
    encoding: 'utf8',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
  if (status !== 0) throw new SetupError(`apt-get ${args.join(' ')} failed:\n${stderr}`);
}

/** Installs what Electron needs on Linux where that is allowed, and otherwise says what to install. */
export function ensureSystemPackages(
  executable: string,
  { virtualDisplay }: { virtualDisplay: boolean },
): void {
  if (process.platform !== 'linux') return;
  const missing = [
    ...new Set([...missingForProgram(executable), ...(virtualDisplay ? missingForVirtualDisplay() : [])]),
  ];
  if (missing.length === 0) return;

  if (!isRoot || !existsSync('/etc/debian_version')) {
    throw new SetupError(
      'The app needs system packages that are missing. On Debian or Ubuntu, install them with:\n' +
        `  sudo apt-get install ${missing.map(localName).join(' ')}`,
    );
  }
  console.error(`Installing system packages: ${missing.join(', ')}…`);
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', ...missing.map(localName));
}
