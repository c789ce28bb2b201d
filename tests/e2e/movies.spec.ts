// Movies of snapshots, and the times of overlaid runs, on the real renderer.
import { expect, test } from '@playwright/test';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openRun } from '../../solver/store/run-folder';
import { snapshotPath } from '../../solver/store/snapshot-folder';
import { mismatch, pictureRun, SCENE_ONLY, startRenderer, type Picture, type Renderer } from './renderer';

const folder = mkdtempSync(join(tmpdir(), 'rapidity-movies-'));
const [long, short, slab] = ['long', 'short', 'slab'].map((name) => join(folder, name));
let renderer: Renderer;

test.beforeAll(async () => {
  renameSync(pictureRun(folder, 'tube'), long);
  renameSync(pictureRun(folder, 'tube', 'time.end=0.21'), short);
  renameSync(pictureRun(folder, 'slab'), slab);
  renderer = await startRenderer([long, short, slab]);
});
test.afterAll(async () => {
  await renderer.close();
  rmSync(folder, { recursive: true });
});

const timesIn = ({ texts }: Picture): string[] => texts.filter((text) => /\bt = /.test(text));
const PAGE = { page: { unit: 'px', width: 320, height: 200 } };

test('overlaid runs each show their own time', async () => {
  const overlay = { ...PAGE, panels: [{ run: 'all' }] };
  const still = await renderer.draw([long, short], overlay);
  expect(timesIn(still)).toEqual(['long, t = 0.4', 'short, t = 0.21']);
  const swapped = await renderer.draw([short, long], overlay);
  expect(timesIn(swapped)).toEqual(['short, t = 0.21', 'long, t = 0.2']);
  // The times are in the pixels, and go with the stamp.
  const bare = await renderer.draw([long, short], { ...overlay, stamp: '' });
  expect(timesIn(bare)).toEqual([]);
  expect(mismatch(still, bare)).toBeGreaterThan(0);
  expect(timesIn(await renderer.draw([long, short], overlay, { frames: [0] }))).toEqual(['t = 0']);

  const movie = await renderer.drawMovie([long, short], overlay);
  expect(movie.map((frame) => timesIn(frame).join('; '))).toEqual([
    'long, t = 0; short, t = 0',
    'long, t = 0.1; short, t = 0.105',
    'long, t = 0.2; short, t = 0.21',
    'long, t = 0.3; short, t = 0.21',
    'long, t = 0.4; short, t = 0.21',
  ]);
  const beside = await renderer.drawMovie([long, short], {
    ...PAGE,
    panels: [{ run: 0 }, { run: 1 }],
    'movie.from': 0.4,
  });
  expect(beside.map(timesIn)).toEqual([['t = 0.400', 't = 0.210']]);
});

const MOVIE = { ...SCENE_ONLY, 'view.colouring.map': 'greys', 'movie.seconds': 1, 'movie.fps': 16 };

/** Where the middle of the slab is, in pixels: the centroid of the middle row's difference from its left part. */
function slabIn({ data, width, height }: Picture): number {
  const shade = (x: number): number => data[4 * ((height >> 1) * width + x) + 1];
  let [moment, mass] = [0, 0];
  for (let x = width >> 3; x < width - (width >> 3); x++) {
    const weight = Math.abs(shade(x) - shade(width >> 3));
    [moment, mass] = [moment + weight * x, mass + weight];
  }
  return moment / mass;
}

/** The least and the largest move from one frame to the next, over the mean. */
function movesIn(frames: Picture[]): [number, number] {
  const places = frames.map(slabIn);
  const mean = (places[places.length - 1] - places[0]) / (places.length - 1);
  expect(mean).toBeGreaterThan(1);
  const moves = places.slice(1).map((place, before) => (place - places[before]) / mean);
  return [Math.min(...moves), Math.max(...moves)];
}

test('a slab in uniform motion moves evenly, through fewer snapshots than the movie has frames', async () => {
  expect(openRun(slab).snapshots.length).toBeLessThan(16);
  const [least, most] = movesIn(await renderer.drawMovie(slab, MOVIE));
  expect(least).toBeGreaterThan(0.9);
  expect(most).toBeLessThan(1.1);
  expect(movesIn(await renderer.drawMovie(slab, { ...MOVIE, 'movie.interpolate': false }))[0]).toBe(0);
});

test('a movie does without snapshots that lack its field or are damaged, and says so', async () => {
  const ofPressure = await renderer.drawMovie(slab, {}, { fields: ['p'] });
  expect(ofPressure.map(timesIn)).toEqual([['t = 0.0'], ['t = 0.4']]);
  expect(ofPressure[0].notes).toContain('The snapshots hold rho but not p, so only frames are shown.');

  const { snapshots } = openRun(slab);
  const part = { ...MOVIE, 'movie.fps': 3, 'movie.from': snapshots[2].time, 'movie.to': snapshots[4].time };
  const sound = await renderer.drawMovie(slab, { ...part, 'view.repeat.y': 2 });
  const path = snapshotPath(slab, snapshots[3].steps);
  writeFileSync(path, readFileSync(path).fill(255, snapshots[3].bytes - 8));
  // Another unfolding, since the page still holds its answers about the first.
  const damaged = await renderer.drawMovie(slab, { ...part, 'view.repeat.y': 3 });
  expect(sound[0].notes).toEqual([]);
  expect(damaged[0].notes).toEqual([expect.stringContaining(`${path} cannot be read`)]);
  expect(damaged).toHaveLength(3);
  expect(movesIn(damaged)[0]).toBeGreaterThan(0.9);
});
