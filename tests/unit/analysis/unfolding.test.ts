import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cameraOf } from '../../../renderer/drawing/camera';
import { figureOf } from '../../../renderer/figure/document/job-figure';
import { resolvePanels } from '../../../renderer/figure/document/resolve-panels';
import { defaultView } from '../../../renderer/layers/default-view';
import { layerKinds } from '../../../renderer/layers/registry';
import { newChart } from '../../../renderer/view/chart-settings';
import { restoreView } from '../../../renderer/layers/saved-view';
import { withUnfolding } from '../../../renderer/view/unfold';
import type { View } from '../../../renderer/view/view';
import { unfoldedDomain } from '../../../solver/analysis/copies';
import type { LeafSource } from '../../../solver/analysis/leaf-source';
import { leafAt } from '../../../solver/analysis/leaves';
import { interfaceCentre } from '../../../solver/analysis/plane-means';
import { buildTree } from '../../../solver/analysis/tree';
import { unfoldedLeaves } from '../../../solver/analysis/unfolded-leaves';
import type { RenderJob } from '../../../solver/figure/job';
import { perAxis } from '../../../solver/problem/geometry';
import type { Domain, Problem } from '../../../solver/problem/problem';
import { parseProblem } from '../../../solver/problem/read';
import { AXES, FACES, noUnfolding, unfoldingSchema } from '../../../solver/problem/unfolding';
import type { Run } from '../../../solver/store/run-folder';
import { anyTree, boxOf, cube, refinedTree, sampled, seeded } from './meshes';

const QUARTER = `
time.end = 1
initial = { rho = 1, p = 1 }
view.mirror = ["y+", "z+"]
[domain]
min = [0, 0, 0]
max = [10, 1, 1]
cells = [20, 2, 2]
boundary = { x = "periodic", y = "reflect", z = ["outflow", "conducting"] }
`;
const FLAT = ['domain.min=[0,0]', 'domain.max=[1,1]', 'domain.cells=[4,4]'];

function runOf(...set: string[]): Run {
  const { problem, text } = parseProblem(QUARTER, { set });
  return { directory: set.join(), problem, problemText: text, frames: [{ index: 0, time: 0 }] } as Run;
}

const { problem: quarter } = runOf();

test('each unfolded leaf of any mesh has the level and the values of the cell that it is the image of', async () => {
  const along = fc.constantFrom('none', 'below', 'above', 'both', 2, 3);
  const trees = fc.oneof(anyTree(1), anyTree(2), anyTree(3));
  await fc.assert(
    fc.asyncProperty(trees, fc.tuple(along, along, along), async (tree, asked) => {
      const { grid, mesh } = tree;
      const ways = asked.map((way, axis) => (axis < grid.dimensions ? way : 'none'));
      const repeats = ways.map((way) => (typeof way === 'number' ? way : 1));
      const unfolding = unfoldingSchema.parse({
        mirror: FACES.filter((_, face) =>
          ['both', face % 2 ? 'above' : 'below'].includes(`${ways[face >> 1]}`),
        ),
        repeat: Object.fromEntries(AXES.map((name, axis) => [name, repeats[axis]])),
      });
      const boundary = repeats.map((count) => Array(2).fill(count > 1 ? 'periodic' : 'reflect'));
      const domain = { ...grid, boundary } as Domain;
      const own = Float32Array.from(mesh.level, (_, leaf) => leaf + 1);
      const source = { mesh: async () => mesh, columns: async () => ({ rho: own, vx: own, Bx: own }) };
      const problem = { domain, amr: { levels: 2, factor: grid.factor } } as Problem;
      const leaves = unfoldedLeaves(source as unknown as LeafSource, own.length, problem, unfolding);

      // This throws unless the leaves tile the larger domain.
      const whole = buildTree({ ...grid, ...unfoldedDomain(domain, unfolding) }, await leaves.mesh());
      const { rho, vx, Bx } = await leaves.columns(['rho', 'vx', 'Bx']);
      for (let leaf = 0; leaf < rho.length; leaf += 1 + (rho.length >> 6)) {
        const { centre } = boxOf(whole, leaf);
        const signs = [1, 1, 1];
        const point = perAxis((axis) => {
          const [place, min, max] = [centre[axis], grid.min[axis], grid.max[axis]];
          if (repeats[axis] > 1) return min + ((place - min) % (max - min));
          if (place > min && place < max) return place;
          signs[axis] = -1;
          return 2 * (place < min ? min : max) - place;
        });
        const twin = leafAt(tree, point);
        expect([whole.mesh.level[leaf], rho[leaf], vx[leaf], Bx[leaf]]).toEqual([
          mesh.level[twin],
          own[twin],
          own[twin] * signs[0],
          own[twin] * signs[1] * signs[2],
        ]);
      }
    }),
    seeded,
  );
});

test('the window follows the computed interface, and not the mirror between it and its image', () => {
  const tree = refinedTree(cube(8, 2), 0, () => false);
  const tracer = sampled(tree, (x) => (Math.abs(x) > 0.5 ? 1 : 0));
  expect(interfaceCentre(tree, tracer, { min: [0, -1, -1], max: [1, 1, 1] })).toBeCloseTo(0.5);
});

test.each([
  [
    ['view.mirror=[z-]'],
    'view.mirror: the face z- is outflow, so it is no mirror. Faces that are reflect or conducting: y-, y+, z+.',
  ],
  [['view.mirror=[x+]'], 'the face x+ is periodic'],
  [['view.mirror=[y]'], '"y" is not a choice. Use x-, x+, y-, y+, z- or z+.'],
  [FLAT, 'line 4: view.mirror: a 2D run has no z axis.'],
  [[...FLAT, 'view.mirror=[]', 'view.repeat.z=2'], 'view.repeat.z: a 2D run has no z axis.'],
  [['view.repeat.y=2'], 'view.repeat.y: the y axis is not periodic'],
  [['view.repeat.w=2'], 'view.repeat.w: unknown key'],
  [['view.repeat.x=0'], 'a whole number from 1 to 8, not 0'],
])('a problem with %j is refused', (set, cause) => {
  expect(() => runOf(...set)).toThrow(cause);
});

test("a run opens unfolded as its problem asks, cut along the mirror, and the run's own file keeps that", () => {
  const { problem } = parseProblem(runOf('view.repeat.x=2').problemText);
  const view = defaultView(problem);
  expect(view).toMatchObject({ mirror: ['y+', 'z+'], repeat: { x: 2, y: 1, z: 1 } });
  expect(view.layers[0]).toMatchObject({ kind: 'slice', axis: 1, position: 1 });
  expect(restoreView(problem, JSON.parse(JSON.stringify(view)))).toEqual(view);
  expect(() => restoreView(problem, { ...view, mirror: ['z-'] })).toThrow('the face z- is outflow');
});

test('planes, boxes, lines, the probe and the camera follow a change of the mirrors', () => {
  const whole = { ...quarter, domain: unfoldedDomain(quarter.domain, defaultView(quarter)) };
  const slice = { ...layerKinds.slice.create(whole, 'rho'), axis: 1 } as const;
  const view: View = {
    ...defaultView(quarter),
    layers: [
      { ...slice, position: 1 },
      { ...slice, position: 1.75 },
      layerKinds['clip-box'].create(whole, 'rho'),
    ],
    charts: [{ ...newChart('line-out', whole, 'rho'), from: [5, 0, 1], to: [5, 2, 1] }],
    probe: [3, 1.5, 0.25],
    camera: { position: [5, -20, 1], target: [5, 1, 1] },
  };
  const folded = withUnfolding(view, quarter.domain, noUnfolding);
  expect(folded).toMatchObject({
    mirror: [],
    layers: [
      { position: 1 },
      { position: 0.25 },
      {
        bounds: [
          [0, 10],
          [0, 1],
          [0, 1],
        ],
      },
    ],
    charts: [{ from: [5, 0, 1], to: [5, 1, 1] }],
    probe: [3, 0.5, 0.25],
    camera: { target: [5, 0.5, 0.5] },
  });
  const again = withUnfolding(folded, quarter.domain, view);
  expect([again.layers[0], again.layers[2], again.charts]).toEqual([
    view.layers[0],
    view.layers[2],
    view.charts,
  ]);
});

test('repeating a channel leaves the camera on the same side, and the first layers as they were', () => {
  const [single, repeated] = [1, 8].map((count) => {
    const { problem } = runOf('domain.boundary.y=periodic', 'view.mirror=[]', `view.repeat.y=${count}`);
    const view = defaultView(problem);
    const { position, target } = cameraOf(view, unfoldedDomain(problem.domain, view), {
      width: 800,
      height: 600,
    });
    return {
      side: Math.sign(position[0] - target[0]),
      layers: view.layers.map((layer) => ({ ...layer, id: '' })),
    };
  });
  expect(single.side).toBe(-1);
  expect(repeated).toEqual(single);
});

test('a figure shows a part and a run of the whole in the same box, whichever comes first', () => {
  const whole = runOf('domain.max=[10,2,2]', 'view.mirror=[]');
  const cornersOf = (runs: Run[], ...settings: RenderJob['settings']): number[][] =>
    resolvePanels(figureOf({ runs, format: 'png', settings }), runs).map(
      (role) => role.runs[0].problem.domain.max,
    );
  const [small, large] = [
    [10, 1, 1],
    [10, 2, 2],
  ];
  expect(cornersOf([runOf(), whole])).toEqual([large, large]);
  expect(cornersOf([whole, runOf()])).toEqual([large, large]);
  expect(cornersOf([runOf(), runOf('time.end=2')], ['view.mirror', []])).toEqual([small, small]);
  expect(cornersOf([runOf()], ['view.repeat', { x: 3 }])).toEqual([[30, 2, 2]]);
  expect(() => cornersOf([runOf()], ['view.repeat.y', 2])).toThrow('the y axis is not periodic');
});
