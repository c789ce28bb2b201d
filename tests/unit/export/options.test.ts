import { expect, test } from 'vitest';
import { arrangements } from '../../../renderer/figure/document/arrangements';
import { figureOf } from '../../../renderer/figure/document/job-figure';
import { resolvePanels } from '../../../renderer/figure/document/resolve-panels';
import { arrangementNames } from '../../../solver/figure/formats';
import type { RenderJob } from '../../../solver/figure/job';
import { listProblems, loadProblem } from '../../../solver/problem/library';

function runOf(name: string) {
  const { problem, text } = loadProblem(name);
  const frames = [0, 1, 2, 3, 4].map((index) => ({ index, time: index / 4 }));
  return {
    directory: name,
    problem,
    problemText: text,
    frameInterval: 0.25,
    frames,
    snapshots: [],
  } as RenderJob['runs'][0];
}

function castFor(job: Partial<RenderJob>, names = ['riemann-2d']) {
  const runs = names.map(runOf);
  return resolvePanels(figureOf({ runs, format: 'png', settings: [], ...job }), runs);
}

test('every arrangement that suits a built-in problem can be drawn of it', () => {
  for (const { name } of listProblems()) {
    const suitable = arrangementNames.filter((panels) => arrangements[panels].suits([runOf(name)]));
    for (const panels of suitable)
      expect(castFor({ panels }, [name]).length, `${panels} of ${name}`).toBeGreaterThan(0);
  }
});

test('fields and frames make a panel each, in the colours that the options set', () => {
  const cast = castFor({
    fields: ['p', '=rho*2'],
    frames: [4, 1],
    settings: [['view.colouring.map', 'magma']],
  });
  expect(cast.map(({ view: { colouring }, time }) => [colouring.field, colouring.map, time])).toEqual([
    ['p', 'magma', 1],
    ['p', 'magma', 0.25],
    ['=rho*2', 'magma', 1],
    ['=rho*2', 'magma', 0.25],
  ]);
  expect(
    castFor({ panels: 'mesh-and-field', fields: ['p', 'vx'] }).map(({ isColoured }) => isColoured),
  ).toEqual([false, true, true]);
  expect(castFor({ fields: ['p'] }, ['shock-tube-1', 'shock-tube-2'])).toMatchObject([
    { chart: { field: 'p' }, runs: { length: 2 } },
  ]);
});

test('an arrangement repeats for each run, and a view is adapted without what a run cannot have', () => {
  const cast = castFor({ panels: 'mesh-and-field' }, ['rotor', 'riemann-2d']);
  expect(
    cast.map(({ runs, view }) => [
      runs[0].directory,
      view.layers.filter(({ visible }) => visible).map(({ kind }) => kind),
    ]),
  ).toEqual([
    ['rotor', ['mesh']],
    ['rotor', ['slice', 'field-lines']],
    ['riemann-2d', ['mesh']],
    ['riemann-2d', ['slice']],
  ]);
});

test('what a run does not have is named', () => {
  expect(() => castFor({ fields: ['Bx'] })).toThrow('Bx');
  expect(() => castFor({ panels: 'profiles' }, ['shock-tube-1'])).toThrow('two or three dimensions');
  expect(() => castFor({ settings: [['view.colouring.mpa', 'magma']] })).toThrow(
    'no setting view.colouring.mpa',
  );
  expect(() => castFor({ settings: [['panels', [{}, { run: 1 }]]] })).toThrow(
    'Panel 2: It shows run 2, and there is only 1.',
  );
});
