// Times what the analysis thread does for the last frame of a 3D run: npx tsx tests/e2e/time-analysis.ts RUN
import { middlePlane, planeOf } from '../../renderer/layers/placement';
import { answer } from '../../solver/analysis/answers';
import { bytesOf } from '../../solver/analysis/bytes';
import { FrameCache } from '../../solver/analysis/frame-cache';
import type { Query } from '../../solver/analysis/queries';
import { loadHdf5 } from '../../solver/store/hdf5';
import { findFrame, openRun } from '../../solver/store/run-folder';

const run = openRun(process.argv[2]);
const { index, cells } = findFrame(run, 'last');
const frame = new FrameCache(2 ** 31).frame(run, index);
const { field = 'rho', isovalue = null } = run.problem.view;

async function time(label: string, work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  const megabytes = bytesOf(await work()) / 1e6;
  console.log(`${label}: ${(performance.now() - start).toFixed(0)} ms, ${megabytes.toFixed(1)} MB`);
}

const { domain } = run.problem;
const plane = planeOf({ ...middlePlane(domain, 1), tilt: [20, 30] }, domain);
const queries: Query[] = [
  { kind: 'slice', field, axis: 1, position: (run.problem.domain.min[1] + run.problem.domain.max[1]) / 2 },
  { kind: 'isosurface', field, value: isovalue },
  { kind: 'skin', coarsestLevel: 1 },
  { kind: 'sample', field },
  { kind: 'cut', field, plane },
  { kind: 'raster', field, plane },
  { kind: 'voxels', field },
];

await loadHdf5();
console.log(`${cells} cells`);
await time('read one field', () => frame.field(field));
await time('build the tree', () => frame.tree());
await time('schlieren', () => frame.field('schlieren'));
for (const query of queries) {
  await time(`${query.kind}, first`, () => answer(frame, query));
  await time(`${query.kind}, again`, () => answer(frame, query));
}
