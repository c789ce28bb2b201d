import { setFlagsFromString } from 'node:v8';
import type { RunRequest } from '../run/messages';

/**
 * Has V8 optimise only what runs for long. The code around the native kernels gains less from it than its compiling
 * costs, on cores that the kernels need: about a second in each process. The setting is the whole process's, so only
 * the command makes it. Later versions of V8 do not have it.
 */
export function optimiseSparingly({ backend }: RunRequest): void {
  if (backend !== 'js' && process.versions.v8.startsWith('11.3.'))
    setFlagsFromString('--interrupt-budget=3000000');
}
