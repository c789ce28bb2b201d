import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { lowerModule } from '../../build/lowering/lower';
import { compileNow } from '../../solver/backend/compile';
import { packagePath } from '../../solver/base/paths';

const folder = mkdtempSync(join(tmpdir(), 'rapidity-test-'));
vi.stubEnv('RAPIDITY_CACHE', folder);
afterAll(() => rmSync(folder, { recursive: true }));

/** The body starts on line 5. */
function lower(body, before = '') {
  const lanes = JSON.stringify(packagePath('solver', 'kernels', 'core', 'lanes'));
  const source = `import { anyLane, LANES, load, quotient, reals, store } from ${lanes};
interface KernelArgs { values: Float64Array; gain: Scalar }
${before}
export function task(args: KernelArgs, count: Int): Scalar {
${body}
return 0;
}`;
  writeFileSync(join(folder, 'kernel.ts'), source);
  return lowerModule(join(folder, 'kernel.ts'));
}

const x = 'const x = load(args.values, 0);';

test.each([
  [`${x} if (x > 0) count++;`, /per-lane value cannot steer/],
  [`${x} while (x > 0) count++;`, /per-lane value cannot steer/],
  [`${x} args.values[x] = 1;`, /found Real where Int is needed/],
  [`${x} args.values[0] = x;`, /found Real where Scalar is needed/],
  ['args.values[count / 2] = 1;', /found Scalar where Int is needed/],
  ['let sum = 0; sum += args.gain;', /found Scalar where Int is needed/],
  ['if (count) count++;', /Int and bool do not mix/],
  ['const a = reals(count);', /length must be a constant/],
  ['args.gain = 2;', /outside the kernel subset/],
  ['for (const value of args.values) count++;', /outside the kernel subset/],
  ['const y = Math.sin(args.gain);', /outside the kernel subset/],
  ['const y = [1, 2];', /outside the kernel subset/],
  ['task(args, count);', /cannot recurse/],
])('refuses `%s` with its file and line', (body, reason) => {
  expect(() => lower(body)).toThrow(reason);
  expect(() => lower(body)).toThrow(/kernel\.ts:5: /);
});

test('refuses state shared between calls', () => {
  expect(() => lower('count = calls;', 'let calls = 0;')).toThrow(/kernel\.ts:3: .*only constants/);
});

test('fuses a sum with one product, and not with two', () => {
  expect(lower(`${x} store(args.values, 0, x * x + x);`)).toContain('fused(');
  expect(lower(`${x} store(args.values, 0, x * x + 2 * x);`)).not.toContain('fused(');
});

test('a registry must have a value in every row, and numbers in its index', () => {
  const registry = 'const ROWS = [{ gain: 2, isOn: true }, { gain: 0.5 }];';
  expect(lower('return ROWS[count].gain;', registry)).toContain('count_ == 0 ?');
  expect(() => lower('if (ROWS[count].isOn) count++;', registry)).toThrow(/bool and void do not mix/);
  expect(() => lower('return ROWS[args.gain].gain;', registry)).toThrow(/found Scalar where Int is needed/);
});

test('the compiled code does what the TypeScript says, lane by lane', () => {
  const helper = `interface Pair { root: Real; steps: Real }
    function heron(square: Real): Pair {
      let root = square; let steps: Real = 0; let open: Mask = square > 0;
      while (anyLane(open)) {
        root = open ? (root + square / root) / 2 : root; steps += open ? 1 : 0;
        open &&= Math.abs(root * root - square) > 1e-9;
      }
      return { root, steps };
    }`;
  const body = `for (let at = 0; at < count; at += LANES) {
      const pair = heron(load(args.values, at));
      store(args.values, at, args.gain * pair.root); store(args.values, count + at, pair.steps);
    }
    if (count > 0) return 7 / 2 + quotient(7, 2);`;
  const headers = ['binding.h', 'lanes.h'].map((name) => [
    name,
    readFileSync(packagePath('solver', 'backend', name), 'utf8'),
  ]);
  const files = { 'kernel.cc': lower(body, helper), 'variant.h': '', ...Object.fromEntries(headers) };
  const addon = createRequire(import.meta.url)(compileNow({ name: 'test', files, flags: [] }));
  const values = Float64Array.from([1, 144, -3, 4, 0, 0, 0, 0]);
  expect(addon.task(addon.bind({ values, gain: 2 }), 4)).toBe(6.5);
  [2, 24, -6, 4, 1, 8, 0, 5].forEach((value, n) => expect(values[n]).toBeCloseTo(value, 9));
});
