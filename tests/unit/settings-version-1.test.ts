/**
 * `fixtures/settings-v1` holds a view, a figure's settings and preferences in the forms that version 1 wrote.
 * They must never be made again: if this test fails, users' files have stopped opening.
 */
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Preferences } from '../../electron/preferences';
import { figureOf } from '../../renderer/figure/document/job-figure';
import { resolvePanels } from '../../renderer/figure/document/resolve-panels';
import { restoreView } from '../../renderer/layers/saved-view';
import { packagePath } from '../../solver/base/paths';
import { parseProblem } from '../../solver/problem/read';
import type { Run } from '../../solver/store/run-folder';

vi.mock('electron', () => ({ app: {} }));

const pathOf = (name: string): string => packagePath('tests/fixtures/settings-v1', name);
const textOf = (name: string): string => readFileSync(pathOf(name), 'utf8');

const FOLDED = { mirror: [], repeat: { x: 1, y: 1, z: 1 } };
const { format, ...figure } = JSON.parse(textOf('figure.json'));

/** The octant of an explosion that the files show. */
function octant(...set: string[]): Run {
  const { problem, text } = parseProblem(figure.runs[0].settings, { set });
  const frames = [0, 1, 2].map((index) => ({ index, time: index / 8 }));
  return { directory: 'octant', problem, problemText: text, frameInterval: 1 / 8, frames } as Run;
}

test('a view of version 1 opens whole, and is not unfolded', () => {
  const saved = JSON.parse(textOf('view.json'));
  const layers = saved.layers.map((layer: { kind: string }) =>
    layer.kind === 'isosurface' ? { ...layer, solid: 'none' } : layer,
  );
  expect(restoreView(octant().problem, saved)).toEqual({ ...saved, ...FOLDED, layers, look: 'classic' });
});

test.each([
  ['its own run', []],
  ['a run that would open unfolded', ['view.mirror=[x-,y-]']],
])('a figure of version 1 opens whole on %s, and is not unfolded', (_, set) => {
  const runs = [octant(...set)];
  const source = { name: format, json: textOf('figure.json') };
  const opened = figureOf({ runs, source, format: 'png', settings: [] });
  expect(opened).toMatchObject(figure);
  expect([opened.view, opened.panels[1].view]).toMatchObject([FOLDED, FOLDED]);
  expect([opened.view.look, opened.panels[1].view?.look]).toEqual(['classic', 'classic']);
  expect(resolvePanels(opened, runs).map((role) => role.runs[0].problem.domain.min)).toEqual([
    [0, 0, 0],
    [0, 0, 0],
  ]);
});

test('preferences of version 1 open whole', () => {
  expect(new Preferences(pathOf('preferences.json')).read()).toEqual(JSON.parse(textOf('preferences.json')));
});
