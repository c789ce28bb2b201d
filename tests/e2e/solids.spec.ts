// Pixels from the real renderer: depth order, volumes, cut faces, and light that is the same in every tile and frame.
import { expect, test } from '@playwright/test';
import { mkdtempSync, openAsBlob, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { packagePath } from '../../solver/base/paths';
import { jsonIn } from '../../solver/figure/packet';
import { isLong } from '../long';
import { coverage } from './pixels';
import {
  expectMatch,
  MATCH,
  mismatch,
  pictureRun,
  SCENE_ONLY,
  startRenderer,
  type Renderer,
  type Settings,
} from './renderer';

const folder = mkdtempSync(join(tmpdir(), 'rapidity-solids-'));
let renderer: Renderer;
let runs: Record<'balls' | 'smallBalls' | 'blob' | 'hugeBlob' | 'thin', string>;

const SMALL = 1e-12;
const HUGE = 1e12;

test.beforeAll(async () => {
  runs = {
    balls: pictureRun(folder, 'two-balls'),
    smallBalls: pictureRun(folder, 'two-balls', `parameters.L=${SMALL}`),
    blob: pictureRun(folder, 'blob'),
    hugeBlob: pictureRun(folder, 'blob', `parameters.L=${HUGE}`),
    thin: pictureRun(folder, 'thin'),
  };
  renderer = await startRenderer(Object.values(runs));
});

test.afterAll(async () => {
  await renderer?.close();
  rmSync(folder, { recursive: true, force: true });
});

const surface = (value: number, rest = {}) => ({
  kind: 'isosurface',
  field: 'rho',
  value,
  opacity: 1,
  cutAway: false,
  ...rest,
});
const volume = (density: number, ...transfer: number[][]) => ({ kind: 'volume', density, transfer });
const WALL = volume(1, [0, 0], [1, 1]);

function draw(run: string, layers: object[], settings: Settings = {}) {
  return renderer.draw(run, {
    ...SCENE_ONLY,
    page: { unit: 'px', width: 120, height: 120 },
    'view.look': 'print',
    'view.layers': layers.map((layer, place) => ({ id: String(place), visible: true, ...layer })),
    ...settings,
  });
}

const camera = (position: number[], target: number[], scale = 1): Settings => ({
  'view.camera': { position: position.map((at) => scale * at), target: target.map((at) => scale * at) },
  wholeDomain: false,
});

function middleOf(picture: PNG, width: number, height = width): PNG {
  const part = new PNG({ width, height });
  PNG.bitblt(
    picture,
    part,
    (picture.width - width) >> 1,
    (picture.height - height) >> 1,
    width,
    height,
    0,
    0,
  );
  return part;
}

/** The most by which a channel of one pixel differs from that of another. */
function unevenness({ data }: PNG): number {
  const channels = [0, 1, 2].map((channel) => data.filter((_, at) => at % 4 === channel));
  return Math.max(...channels.map((levels) => Math.max(...levels) - Math.min(...levels)));
}

const expectUnlike = (first: PNG, second: PNG) => expect(mismatch(first, second)).toBeGreaterThan(10 * MATCH);

/** Each is seen from one side at one scale and from the other at another. The long tests cross them. */
const sights = [
  { side: 1, isScaled: false },
  { side: -1, isScaled: true },
  ...(isLong
    ? [
        { side: -1, isScaled: false },
        { side: 1, isScaled: true },
      ]
    : []),
];

for (const { side, isScaled } of sights) {
  test.describe(`from ${side > 0 ? 'the front' : 'behind'}, in a box of ${isScaled ? 'another' : 'unit'} size`, () => {
    const ballScale = isScaled ? SMALL : 1;
    const balls = (layers: object[], field: string, settings: Settings = {}) =>
      draw(isScaled ? runs.smallBalls : runs.balls, layers, {
        ...camera([6 * side, 0.6 * side, -0.9], [0, 0, 0], ballScale),
        'view.colouring.field': field,
        ...settings,
      });
    const blobScale = isScaled ? HUGE : 1;
    const blob = (layers: object[], settings: Settings = {}) =>
      draw(isScaled ? runs.hugeBlob : runs.blob, layers, {
        ...camera([0.5 + side, 0.5 - 2.5 * side, 1.4], [0.5, 0.5, 0.5], blobScale),
        ...settings,
      });
    const inWall = '=abs(x / L) < 0.15 ? 1 : 0';

    test('the near ball covers the far one, however nearly opaque', async () => {
      const look = { 'view.look': isScaled ? 'classic' : 'studio' };
      const painted = (opacity: number) => balls([surface(4, { opacity, colour: 'field' })], '=x', look);
      const opaque = await painted(1);
      expectMatch(await painted(0.99), opaque);
      expectUnlike(await painted(0.3), opaque);
    });

    test('a wall of volume is even, and hides only the ball behind it', async () => {
      const ballAt = (where: number) => surface(4, { opacity: 0.5, field: `=${where} * x > 0 ? rho : 1` });
      const wall = await balls([WALL], inWall);
      expect(coverage(middleOf(wall, 60), [255, 255, 255])).toBe(0);
      expect(unevenness(middleOf(wall, 60))).toBeLessThanOrEqual(6);
      expectMatch(await balls([WALL, ballAt(-side)], inWall), wall);
      expectUnlike(await balls([WALL, ballAt(side)], inWall), wall);
    });

    test('two volumes are the same in either order, and both show', async () => {
      const low = volume(0.5, [0.1, 0], [0.2, 1], [0.3, 0]);
      const high = volume(0.9, [0.5, 0], [1, 1]);
      const both = await blob([low, high]);
      expectMatch(await blob([high, low]), both);
      expect(mismatch(await blob([low]), both)).toBeGreaterThan(4 * MATCH);
      expectUnlike(await blob([high]), both);
    });

    test('a nearly opaque surface hides the surface, the slice and the volume inside it', async () => {
      const slice = { kind: 'slice', axis: 1, position: 0.5 * blobScale, contours: 3 };
      const inside = [surface(6, { colour: 'rose', opacity: 0.7 }), slice, volume(0.6, [0.3, 0], [1, 1])];
      const opaque = await blob([surface(2.5), slice]);
      expectMatch(await blob([surface(2.5, { opacity: 0.99 }), ...inside]), opaque);
      expectUnlike(await blob([surface(2.5, { opacity: 0.3 }), ...inside]), opaque);
    });

    test('clipped blocks and solids have faces, and the clip has no outline', async () => {
      const faceOn = {
        ...camera([0.5, 0.5 - 3 * side, 0.5], [0.5, 0.5, 0.5], blobScale),
        'view.projection': 'orthographic',
      };
      const clipAt = (y: number) => ({
        kind: 'clip-plane',
        axis: 1,
        position: y * blobScale,
        keeps: side > 0 ? 'above' : 'below',
      });
      const blocksFrom = (y: number) => ({
        kind: 'mesh',
        axis: 1,
        position: y * blobScale,
        solidFrom: 1,
        opacity: 0,
      });
      // The refined cells are a prism along y, so each cut through them looks like its end.
      const blocks = blocksFrom(side > 0 ? -0.1 : 1.1);
      const [whole, empty] = [await blob([blocks], faceOn), await blob([], faceOn)];
      expectUnlike(whole, empty);
      expectMatch(await blob([blocks, clipAt(0.26)], faceOn), whole);
      const bounds = [
        [0, 1],
        [0.1, 0.4],
        [0, 1],
      ].map((ends) => ends.map((end) => end * blobScale));
      expectMatch(await blob([blocks, { kind: 'clip-box', bounds }], faceOn), whole);
      expect(mismatch(await blob([clipAt(0.5)]), await blob([]))).toBe(0);

      const cut = (layer: object) =>
        blob([layer, clipAt(0.5)], {
          ...faceOn,
          'view.look': 'classic',
          'view.colouring.field': '=y > -1 ? 1 : 0',
          'view.colouring.min': 0,
          'view.colouring.max': 1,
        });
      const shell = 1 - coverage(middleOf(await cut(surface(2.5)), 84), [255, 255, 255]);
      // The top of viridis, in the light that a face normal to y gets.
      const face = coverage(middleOf(await cut(surface(2.5, { solid: 'above' })), 84), [192, 176, 28]);
      expect(shell).toBeGreaterThan(0.3);
      expect(face / shell).toBeCloseTo(1, 1);
    });

    test('a thread two cells of level 4 thick shows, at its true size', async () => {
      const centre = [0.5, 262 / 512, 262 / 512];
      const distance = isScaled ? 0.4 : 0.15;
      const picture = await draw(runs.thin, [volume(1, [0.499, 0], [0.5, 1])], {
        ...camera([centre[0], centre[1] - side * distance, centre[2]], centre),
        'view.frame': 0,
      });
      const pixelsPerCell = picture.height / (2 * Math.tan(Math.PI / 15) * distance * 512);
      const middle = middleOf(picture, 100);
      const cells = ((1 - coverage(middle, [255, 255, 255])) * 100 ** 2) / pixelsPerCell ** 2;
      expect(cells).toBeGreaterThan(0.85 * 24 * 2);
      expect(cells).toBeLessThan(1.5 * 24 * 2);
      expect(picture.notes).toEqual([]);
    });
  });
}

const SHADOWED = [surface(4, { cutAway: true }), volume(0.3, [0.05, 0], [0.2, 1])];

test('a surface shades its hollows and the floor, but not in the plain look', async () => {
  const fromAbove = camera([1.5, -2, 2.2], [0.5, 0.5, 0.4]);
  const [plain, studio] = [
    await draw(runs.blob, [SHADOWED[0]], fromAbove),
    await draw(runs.blob, [SHADOWED[0]], { ...fromAbove, 'view.look': 'studio' }),
  ];
  expect(coverage(plain, [255, 255, 255]) - coverage(studio, [255, 255, 255])).toBeGreaterThan(0.05);
  const green = (picture: PNG) => middleOf(picture, 2).data[1];
  expect(green(studio)).toBeLessThan(0.8 * green(plain));
});

test('tiles leave no seam', async () => {
  // The tiles of the wider strip meet 1280 pixels from its left, which is in its middle. The other is one tile.
  const strip = (width: number) =>
    draw(runs.blob, SHADOWED, {
      ...camera([1.5, -2, 2.2], [0.5, 0.5, 0.4]),
      page: { unit: 'px', width, height: 100, dpi: 96 },
      'view.look': 'studio',
    });
  const [tiled, single] = [middleOf(await strip(2560), 60), middleOf(await strip(200), 60)];
  expect(coverage(single, [255, 255, 255])).toBeLessThan(0.5);
  expectMatch(tiled, single);
});

test('a movie of gas at rest does not flicker', async () => {
  const [first, last] = await renderer.drawMovie(runs.blob, {
    ...SCENE_ONLY,
    page: { unit: 'px', width: 120, height: 120 },
    'view.layers': SHADOWED.map((layer, place) => ({ id: String(place), visible: true, ...layer })),
  });
  expect(coverage(first, [255, 255, 255])).toBeLessThan(0.9);
  expect(Math.max(...first.data.map((level, at) => Math.abs(level - last.data[at])))).toBeLessThanOrEqual(2);
});

test('a figure that version 0.1 drew is drawn alike from the settings in it', async () => {
  const file = packagePath('tests', 'fixtures', 'settings-v1', 'blob.png');
  const stored = PNG.sync.read(readFileSync(file));
  const source = { name: file, json: (await jsonIn(await openAsBlob(file))) ?? '' };
  const page = { unit: 'px', width: stored.width, height: stored.height };
  const again = await renderer.draw(runs.blob, { page }, { source });
  expectMatch(again, stored);
});
