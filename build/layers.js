/** The order of the folders, which ESLint enforces and docs/architecture.md explains. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Stands for all the files of a folder that its list does not name. */
const OTHER_FILES = '*';

/** For each folder with several folders inside, its layers from the lowest up. A layer imports only from those before it. */
export const LAYERS = {
  solver:
    'base tables kernels problem backend store mpi engine reference analysis run export figure setup validation api cli',
  'solver/kernels': 'core physics args.ts riemann scheme mesh reconstruction stepping tasks.ts',
  'solver/engine': 'tasks mesh passes.ts threads distribution *',
  'solver/validation': '* checks registry.ts command.ts',
  electron: 'contract * analysis background run export dialogs.ts main.ts',
  renderer: 'ui colour view state data drawing charts layers scene figure export runs viewer home app *',
  'renderer/drawing': 'text * axes passes',
  'renderer/figure': 'encode document sheet output *',
  'renderer/viewer': 'timeline sidebar *',
  'renderer/home': 'setup library gallery *',
};

/** The paths in each layer of a folder. It refuses a folder that has no place in the order. */
function layersOf(root, folder) {
  const names = LAYERS[folder].split(' ');
  const others = readdirSync(join(root, folder), { withFileTypes: true }).filter(
    ({ name }) => !names.includes(name) && !name.startsWith('.'),
  );
  const unplaced = others.find(
    (entry) => entry.isDirectory() || (/\.tsx?$/.test(entry.name) && !names.includes(OTHER_FILES)),
  );
  if (unplaced) throw new Error(`Give ${folder}/${unplaced.name} its place in build/layers.js.`);
  return names
    .map((name) =>
      (name === OTHER_FILES ? others.map((entry) => entry.name) : [name]).map((part) =>
        join(root, folder, part),
      ),
    )
    .filter((paths) => paths.length > 0);
}

/** The zones of the rule `no-restricted-paths`. */
export function layerZones(root) {
  return Object.keys(LAYERS).flatMap((folder) => {
    const layers = layersOf(root, folder);
    return layers.slice(0, -1).map((target, at) => ({
      target,
      from: layers.slice(at + 1).flat(),
      message: `Imports run down the layers of ${folder}/, which build/layers.js lists.`,
    }));
  });
}
