import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  openAsBlob,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ensureTools } from '../../build/runtime/system-packages';
import { packagePath } from '../../solver/base/paths';
import { jsonIn } from '../../solver/figure/packet';
import { isLong } from '../long';
import { scratchFolder } from '../unit/store-fixtures';
import { launch, rapidity } from './command';
import {
  colourAt,
  framesOf,
  inkOf,
  meanDifference,
  pdfAsPng,
  pictureOf,
  probe,
  tool,
  wordsOf,
} from './pictures';
import { hasSmallDisks, smallDisk } from './small-disk';

const folder = mkdtempSync(join(tmpdir(), 'rapidity-render-'));
const [blast, ball, ramp] = ['blast', 'ball', 'ramp'].map((name) => join(folder, name));

beforeAll(() => {
  ensureTools('ffmpeg', 'poppler-utils');
  delete process.env.DISPLAY;
  delete process.env.WAYLAND_DISPLAY;
  const flat = 'domain.min=[-1,-1] domain.max=[1,1]';
  const runs = {
    [blast]: `${flat} domain.cells=[20,20] amr.levels=1 output.frames=5`,
    [ball]: 'domain.cells=[10,10,10] amr.levels=1 time.end=0.1 output.frames=2',
    [ramp]: `${flat} domain.cells=[400,4] amr.levels=0 initial.rho="3+x" time.end=0.001 output.frames=1`,
  };
  for (const [out, settings] of Object.entries(runs))
    tool(
      process.execPath,
      packagePath('build/rapidity.js'),
      'run',
      'explosion-3d',
      '--out',
      out,
      ...set(...settings.split(' ')),
    );
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

const set = (...settings: string[]) => settings.flatMap((setting) => ['--set', setting]);

async function render(run: string, name: string, ...options: string[]): Promise<string> {
  const out = join(folder, name);
  const { status, stderr } = await rapidity('render', run, '--out', out, ...options);
  expect(status, stderr).toBe(0);
  return out;
}

const figureIn = async (file: string) => JSON.parse((await jsonIn(await openAsBlob(file))) ?? 'null');

const ODD = { width: 321, height: 241 };

test('movies of an odd size have the frames, the length and the colours that were asked for', async () => {
  const options = ['--size', '321x241', '--fps', '12', '--title', 'Blast', '--field', 'speed'];
  const sequence = await render(blast, 'frames', '--frame', 'all', ...options);
  expect(readdirSync(sequence)).toEqual([0, 1, 2, 3, 4, 5].map((frame) => `frame-0000${frame}.png`));
  const exact = framesOf(join(sequence, 'frame-%05d.png'), ODD);

  // The speed grows from nothing, and yet the colour bar and its numbers never change.
  const bars = framesOf(join(sequence, 'frame-%05d.png'), { width: 56, height: 221 }, 'crop=56:221:265:20');
  expect(inkOf(bars[0])).toBeGreaterThan(5);
  for (const bar of bars) expect(meanDifference(bar, bars[0])).toBe(0);

  const expected = {
    mp4: { codec_name: 'h264', pix_fmt: 'yuv420p', color_space: 'bt709', width: 322, height: 242 },
    webm: { codec_name: 'vp9', ...ODD },
    gif: { codec_name: 'gif', ...ODD },
  };
  for (const [extension, stream] of Object.entries(expected)) {
    const file = await render(blast, `blast.${extension}`, ...options, '--seconds', '1');
    const found = probe(file);
    expect(found).toMatchObject({ ...stream, frames: 12 });
    expect(found.seconds).toBeCloseTo(1, 2);
    // Each saved frame is held for two of the movie's, and is nearer to its own picture than to any other.
    framesOf(file, ODD, 'format=rgba,crop=321:241:0:0').forEach((frame, place) => {
      const differences = exact.map((picture) => meanDifference(frame, picture));
      expect(differences.indexOf(Math.min(...differences)), extension).toBe(place >> 1);
      expect(differences[place >> 1], extension).toBeLessThan(3);
    });
    expect(await figureIn(file)).toMatchObject({ title: 'Blast', movie: { fps: 12, seconds: 1 } });
  }
});

test.runIf(isLong)('a turntable of one frame moves in every frame, and is the same each time', async () => {
  const size = { width: 240, height: 180 };
  const file = await render(
    ball,
    'turn.gif',
    '--size',
    '240x180',
    '--frame',
    '1',
    '--turntable',
    '--fps',
    '10',
    '--seconds',
    '0.7',
  );
  const frames = framesOf(file, size);
  expect(frames).toHaveLength(7);
  for (let frame = 1; frame < 7; frame++)
    expect(meanDifference(frames[frame], frames[frame - 1])).toBeGreaterThan(1);
  const again = await render(ball, 'again.gif', '--view', file);
  expect(readFileSync(again).equals(readFileSync(file))).toBe(true);
});

test.runIf(isLong)('a camera on keyframes goes out and comes back to the same picture', async () => {
  const home = { azimuth: 30, elevation: 20 };
  const keyframes = [
    { at: 0, ...home },
    { at: 0.5, azimuth: 120, elevation: 50, zoom: 2 },
    { at: 1, ...home },
  ];
  const path = set('movie.camera=keyframes', `movie.keyframes=${JSON.stringify(keyframes)}`);
  const options = '--size 240x180 --frame 1 --fps 10 --seconds 0.5'.split(' ');
  const frames = framesOf(await render(ball, 'flight.gif', ...options, ...path), { width: 240, height: 180 });
  expect(frames).toHaveLength(5);
  const [, ...away] = frames.map((frame) => meanDifference(frame, frames[0]));
  expect(away[0]).toBeGreaterThan(1);
  expect(away[1]).toBeGreaterThan(away[0]);
  expect(away[3]).toBe(0);
});

test.runIf(isLong)('a figure at four times the size, drawn in tiles, is the same figure', async () => {
  const options = [
    '--title',
    'Lines and text',
    ...set('view.layers.0.contours=6', 'panels=[{"shows":"mesh"},{"shows":"face-on"},{}]', 'columns=1'),
  ];
  const small = pictureOf(await render(ball, 'small.png', '--size', '600x1500', ...options));
  const file = await render(ball, 'large.png', '--size', '2400x6000', ...options);
  expect(probe(file)).toMatchObject({ width: 2400, height: 6000 });
  const large = pictureOf(file, small);
  expect(meanDifference(small, large)).toBeLessThan(3);
  // The title, and the mesh, which is lines alone, would each lose three quarters of their ink if they did not scale.
  for (const [from, to] of [
    [0, 24],
    [60, 400],
  ]) {
    const [thin, thick] = [small, large].map((picture) =>
      inkOf({ ...picture, data: picture.data.subarray(2400 * from, 2400 * to) }),
    );
    expect(thin).toBeGreaterThan(1);
    expect(thick / thin).toBeGreaterThan(0.85);
    expect(thick / thin).toBeLessThan(1.15);
  }
});

const HOSTILE = `p < 1 & "q" > 'r' </text><script>alert(1)</script> &amp; ]]>`;

test('PDF and SVG are the PNG in vectors, with a title that stays text and a view to draw again', async () => {
  const options = ['--size', '6x3in', '--dpi', '200', '--title', HOSTILE, '--panels', 'mesh-and-field'];
  const labels = set('view.layers.0.contours=4', 'labels=[{"text":"$\\\\Gamma = \\\\beta$"}]');
  const png = await render(blast, 'paper.png', ...options, ...labels);
  const bytes = readFileSync(png);
  expect(bytes.readUInt32BE(bytes.indexOf('pHYs') + 4) * 0.0254).toBeCloseTo(200, 1);
  const picture = pictureOf(png);
  expect(picture).toMatchObject({ width: 1200, height: 600 });

  const pdf = await render(blast, 'paper.pdf', '--view', png);
  const svg = await render(blast, 'paper.svg', '--view', pdf);
  const figure = await figureIn(svg);
  expect(figure).toEqual(await figureIn(png));
  expect(figure.runs[0].settings).toBe(readFileSync(join(blast, 'problem.toml'), 'utf8'));
  expect(JSON.stringify(figure)).not.toContain(folder);

  expect(tool('pdfinfo', pdf).toString()).toMatch(/Pages: +1\n[^]*Page size: +432 x 216 pts/);
  const text = tool('pdftotext', pdf, '-').toString().replace(/\s+/g, ' ');
  for (const words of [HOSTILE, 'Rest-mass density ρ', 'Γ', 'β', 't = 0.25', '−1.0'])
    expect(text).toContain(words);
  const fonts = tool('pdffonts', pdf).toString().trim().split('\n').slice(2);
  expect(fonts.length).toBeGreaterThan(1);
  for (const font of fonts) expect(font).toMatch(/Inter.* CID TrueType .* yes +yes +yes/);
  expect(
    tool('pdfimages', '-list', pdf)
      .toString()
      .match(/ \d+ image /g),
  ).toHaveLength(1);
  expect(meanDifference(pictureOf(pdfAsPng(pdf, 800), picture), picture)).toBeLessThan(3);

  // ffmpeg reads SVG with librsvg, which refuses XML that is not well formed.
  const drawn = join(folder, 'svg.png');
  tool('ffmpeg', '-width', '1200', '-height', '600', '-i', svg, drawn);
  expect(meanDifference(pictureOf(drawn), picture)).toBeLessThan(6);
  const markup = readFileSync(svg, 'utf8');
  expect(markup).not.toContain('<script');
  const words = markup.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
  expect(words).toContain(HOSTILE.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'));
  expect(markup.match(/<image /g)).toHaveLength(1);
  expect(markup.match(/class="contour"/g)).toHaveLength(4);
  expect(markup.match(/class="mesh"/g)).toHaveLength(2);
});

test.each(['linear', 'log'])(
  'on a %s scale the picture has the colour of the bar at the same value',
  async (scale) => {
    const settings = set(
      `view.colouring.scale=${scale}`,
      'view.colouring.min=1',
      'view.colouring.max=10',
      'colourBar.side=below',
    );
    const pdf = await render(ramp, `${scale}.pdf`, '--frame', '0', '--size', '10cm', ...settings);
    const page = pictureOf(pdfAsPng(pdf, 720));
    const words = wordsOf(pdf);
    // Each is the lowest of its kind on the page. The density is 3 + x.
    const word = (text: string) => words.filter((some) => some.text === text).sort((a, b) => b.y - a.y)[0];
    const [left, right] = [word('−1.0'), word('1.0')];
    const [two, other] = scale === 'log' ? [word('2'), word('5')] : [word('2'), word('4')];
    for (const density of [2.2, 2.6, 3, 3.4, 3.8]) {
      const part = scale === 'log' ? Math.log(density / 2) / Math.log(5 / 2) : (density - 2) / 2;
      const onBar = colourAt(page, 10 * (two.x + part * (other.x - two.x)), 10 * (two.y - 13));
      const inPicture = colourAt(
        page,
        10 * (left.x + ((density - 2) / 2) * (right.x - left.x)),
        page.height / 3,
      );
      expect(onBar).not.toEqual([255, 255, 255, 255]);
      inPicture.forEach((channel, at) =>
        expect(Math.abs(channel - onBar[at]), `density ${density}`).toBeLessThanOrEqual(3),
      );
    }
  },
);

test.runIf(isLong)(
  'a transparent strip of the greatest width has no seam, and profiles need no picture',
  async () => {
    const bare = set('axes=false', 'colourBar.side=none', 'stamp=', 'page.textSize=2');
    const strip = pictureOf(
      await render(
        ramp,
        'strip.png',
        '--frame',
        '0',
        '--size',
        '16384x1500',
        '--background',
        'transparent',
        ...bare,
      ),
    );
    expect(strip.width).toBe(16384);
    expect(colourAt(strip, 100, 750)[3]).toBe(0);
    // The field varies along x alone, so any break in a column is a seam between tiles or bands.
    const column = Array.from({ length: 1300 }, (_, row) => String(colourAt(strip, 8000, 100 + row)));
    expect(new Set(column).size).toBe(1);
    expect(colourAt(strip, 8000, 750)[3]).toBe(255);

    const pdf = await render(ball, 'profiles.pdf', '--panels', 'profiles');
    expect(tool('pdfimages', '-list', pdf).toString()).not.toMatch(/ \d+ image /);
    const text = tool('pdftotext', pdf, '-').toString();
    for (const words of ['(a)', '(d)', 'Pressure', 'Lorentz factor']) expect(text).toContain(words);
  },
);

const holdings = (place: string) =>
  Object.fromEntries(readdirSync(place).map((name) => [name, readFileSync(join(place, name), 'utf8')]));

test.skipIf(process.platform === 'win32')('Ctrl-C leaves the earlier movie, and nothing else', async () => {
  const place = scratchFolder();
  writeFileSync(join(place, 'old.webm'), 'earlier');
  const { child, result } = launch(
    'render',
    blast,
    '--out',
    join(place, 'old.webm'),
    '--size',
    '160x120',
    '--seconds',
    '6000',
  );
  child.stderr?.on('data', (text) => text.includes('%') && child.kill('SIGINT'));
  const { status, stderr } = await result;
  expect(stderr).toMatch(/\d%.*\n(.*\n)*error: The export was cancelled. Nothing was written.\n$/);
  expect(status).toBe(1);
  expect(holdings(place)).toEqual({ 'old.webm': 'earlier' });
});

test.runIf(hasSmallDisks)('a full disk is named, and the earlier figure is spared', async () => {
  const disk = await smallDisk(2 ** 20);
  writeFileSync(join(disk.folder, 'old.png'), 'earlier');
  disk.fill(8192);
  const before = holdings(disk.folder);
  const { status, stderr } = await rapidity('render', blast, '--out', join(disk.folder, 'old.png'));
  expect(stderr).toMatch(/error: Cannot write .*old.png: the disk is full.* Nothing was replaced.\n$/);
  expect(status).toBe(1);
  expect(holdings(disk.folder)).toEqual(before);
});

test.runIf(process.platform === 'linux')(
  'a folder that cannot be written is named, and what it holds is spared',
  () => {
    const place = scratchFolder();
    writeFileSync(join(place, 'old.mp4'), 'earlier');
    chmodSync(place, 0o555);
    // Root writes anywhere, unless it gives that up.
    const asUser = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
    const [program, ...args] = [
      ...asUser,
      process.execPath,
      packagePath('dist/solver/cli.js'),
      'render',
      blast,
      '--out',
      join(place, 'old.mp4'),
    ];
    const { status, stderr } = spawnSync(program, args, { encoding: 'utf8' });
    chmodSync(place, 0o755);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/Cannot write .*old.mp4: you have no permission/),
    ]);
    expect(holdings(place)).toEqual({ 'old.mp4': 'earlier' });
  },
);

test('bad input is refused by name, with status 2 and no file', async () => {
  const place = scratchFolder();
  const [photos, notes] = [join(folder, 'photos'), join(folder, 'notes.txt')];
  mkdirSync(photos);
  writeFileSync(join(photos, 'holiday.png'), '');
  writeFileSync(notes, 'no view');
  const out = ['--out', join(place, 'new', 'figure.png')];
  const cases: [string[], RegExp][] = [
    [['--out', join(place, 'figure.tiff')], /Cannot tell the format/],
    [['--out', photos, '--frame', 'all'], /already exists and holds something else/],
    [[...out, '--frame', '99'], /has no frame 99/],
    [[...out, '--size', '800x0'], /Give a size such as/],
    [[...out, '--fps', '30'], /--fps is for a movie/],
    [[...out, '--view', notes], /notes.txt is no saved view/],
    [[...out, '--size', '16385x100'], /16385 × 100 pixels, and the most is 16384/],
  ];
  for (const [options, message] of cases) {
    const { status, stderr } = await rapidity('render', blast, ...options);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
  expect(readdirSync(place)).toEqual([]);
});
