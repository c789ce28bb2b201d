import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadProblem } from '../../solver/problem/library';
import { scratchFolder } from '../unit/store-fixtures';
import { launch, outputOf, rapidity } from './command';

test('problems lists what show prints, and the printed file is the same problem', async () => {
  const names = JSON.parse(await outputOf('problems', '--json')).map(({ name }: { name: string }) => name);
  expect(names).toContain('rotor');
  const file = join(scratchFolder(), 'my rotor.toml');
  writeFileSync(file, await outputOf('show', 'rotor'));
  expect(loadProblem(file, { quality: 'paper' })).toEqual(loadProblem('rotor', { quality: 'paper' }));
});

test.each([
  ['run rotor --out OUT --set physics.gama=2', 'Did you mean "gamma"?'],
  ['run rotr --out OUT', 'Did you mean "rotor"?'],
  ['run rotor --out OUT --threads 0', '--threads'],
  ['run rotor', '--out'],
  // A sliver that only the solver's own points fall in.
  ['run shock-tube-1 --out OUT --set domain.cells=[2000] --set initial.p=x>0.9995?-1:1', 'initial.p'],
  ['resume OUT', 'holds no run'],
  ['info OUT', 'holds no run'],
  ['export OUT --format cvs --out OUT', 'Did you mean "csv"?'],
  ['validate --only nothing', 'no check'],
  ['open OUT', 'no run folder or problem file'],
  ['rum', 'Did you mean run?'],
])('%s exits with 2 and writes nothing', async (line, message) => {
  const folder = scratchFolder();
  const result = await rapidity(
    ...line.split(' ').map((word) => (word === 'OUT' ? join(folder, 'run') : word)),
  );
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toContain('    at ');
  expect(readdirSync(folder)).toEqual([]);
});

test('a fault that only the solver finds has its file, line and place too', async () => {
  const folder = scratchFolder();
  const file = join(folder, 'sliver.toml');
  const lines = ['domain = { min = [0], max = [1], cells = [2000] }', 'time.end = 1', '[initial]', 'rho = 1'];
  writeFileSync(file, [...lines, 'p = "sqrt(0.9995 - x)"'].join('\r\n'));
  expect(await rapidity('run', file, '--out', join(folder, 'run'), '--threads', '2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('sliver.toml, line 5: initial.p: it is NaN at x = 0.999'),
  });
  expect(readdirSync(folder)).toEqual(['sliver.toml']);
});

test('a field with a divergence runs, with a warning', async () => {
  const options = ['--set', 'initial.Bx=x', '--set', 'time.end=0.001', '--set', 'output.frames=1'];
  expect(await rapidity('run', 'balsara-5', '--out', scratchFolder(), ...options)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('div B is not zero'),
  });
});

test('a closed pipe is no error', async () => {
  const { child, result } = launch('show', 'rotor');
  child.stdout?.destroy();
  expect(await result).toMatchObject({ status: 0, stderr: '' });
});
