import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A wave carried round a small box: over in a moment, unless its end time is far off. */
export function waveFile(folder: string, name: string, { end = 0.5, frames = 4 } = {}): string {
  const file = join(folder, `${name.toLowerCase()}.toml`);
  writeFileSync(
    file,
    `title = "${name}"

[domain]
min = [0, 0]
max = [1, 1]
cells = [16, 16]
boundary = "periodic"

[time]
end = ${end}

[output]
frames = ${frames}

[parameters]
height = 1 # of the crest

[initial]
rho = "2 + height * sin(2*pi*x)"
vx = 0.5
p = 1
`,
  );
  return file;
}

/** Far from its second frame whenever a test gets to it. */
export function endlessFile(folder: string): string {
  return waveFile(folder, 'Endless', { end: 1e6, frames: 1 });
}
