import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  between,
  decades,
  dot,
  enthalpyOf,
  eosOf,
  expectClose,
  flows,
  magnetisedTaub,
  mild,
  noField,
  paper,
  rhd,
  rmhd,
  settings,
  taub,
} from './kernel-flows';

describe.each([
  ['pressure recovery', rhd, false, noField],
  ["Del Zanna's recovery for RHD", rhd, true, noField],
  ["Del Zanna's recovery for RMHD", rmhd, false, decades(-4, 4)],
  ['pressure recovery of the Taub-Mathews gas', taub, false, noField],
  ["Del Zanna's recovery of the Taub-Mathews gas", taub, true, noField],
  ['recovery of the magnetised Taub-Mathews gas', magnetisedTaub, false, decades(-4, 4)],
])('%s', (_, k, delZanna, magnetisation) => {
  test('gives back the gas, as well as rounding allows, up to W = 1000', () => {
    const property = fc.property(
      flows(k, { lorentz: decades(0, 3), heat: decades(-8, 6), magnetisation }),
      (flow) => {
        const { state } = paper(flow);
        // One rounding of U moves the pressure by about this share.
        const soundSquared = (eosOf(flow.gamma).gamma * flow.p) / enthalpyOf(flow);
        const conditioning = (1e-16 * state[4]) / flow.p / (1 - dot(flow.v, flow.v) * soundSquared);
        fc.pre(conditioning < 1e-3);
        const gas = eosOf(flow.gamma, delZanna);
        const { root, physical } = k.recover(gas, k.invariantsOf(gas, state, 0));
        expect(physical).toBe(true);
        const found = k.primitiveOf(gas, state, 0, root);
        expect(Math.abs(found.p / flow.p - 1)).toBeLessThan(100 * conditioning + 1e-13);
        expect(Math.abs(found.rho / flow.rho - 1)).toBeLessThan(100 * conditioning + 1e-13);
        expect(found.v.y).toBeCloseTo(flow.v[1], 9);
      },
    );
    fc.assert(property, settings);
  });

  test('finds the same roots from the guess of a distant state', () => {
    const some = flows(k, { ...mild, magnetisation: k.VARIABLES === 5 ? noField : decades(-2, 1) });
    const property = fc.property(some, some, (flow, other) => {
      const gas = eosOf(flow.gamma, delZanna);
      const [state, known] = [paper(flow).state, paper({ ...other, gamma: flow.gamma }).state];
      const near = k.guessesNear(gas, known, k.recover(gas, k.invariantsOf(gas, known, 0)).root);
      const roots = [NaN];
      expect(k.recoverMany(gas, near, state, 1, roots, true)).toBe(true);
      expect(Math.abs(k.primitiveOf(gas, state, 0, roots[0]).p / flow.p - 1)).toBeLessThan(1e-5);
    });
    fc.assert(property, settings);
  });

  test('rejects a state with no heat or no mass, and returns a finite root', () => {
    const some = flows(k, { lorentz: decades(0, 2), heat: decades(-4, -1), magnetisation });
    const property = fc.property(some, fc.boolean(), (flow, massless) => {
      const { state } = paper(massless ? flow : { ...flow, p: -flow.p });
      if (massless) state[0] *= -1;
      const { root, physical } = k.recover(
        eosOf(flow.gamma, delZanna),
        k.invariantsOf(eosOf(flow.gamma, delZanna), state, 0),
      );
      expect(physical).toBe(false);
      expect(Number.isFinite(root)).toBe(true);
    });
    fc.assert(property, settings);
  });

  test('returns a finite root for any numbers at all, and a gas slower than light if it accepts them', () => {
    const number = fc
      .tuple(fc.constantFrom(1, 1, 1, -1, 0), decades(-12, 12))
      .map(([sign, size]) => sign * size);
    const numbers = fc.array(number, { minLength: 9, maxLength: 9 });
    const property = fc.property(numbers, fc.constantFrom(...k.gammas), (state, gamma) => {
      const gas = eosOf(gamma, delZanna);
      const { root, physical } = k.recover(gas, k.invariantsOf(gas, state, 0));
      expect(Number.isFinite(root)).toBe(true);
      if (!physical) return;
      const { rho, p, inverseLorentzSquared } = k.primitiveOf(gas, state, 0, root);
      expect(Math.min(rho, p, inverseLorentzSquared)).toBeGreaterThan(0);
    });
    fc.assert(property, settings);
  });
});

describe.each([
  ['ideal', rhd],
  ['Taub-Mathews', taub],
])('the eigenvectors of the %s gas, at any tangential velocity,', (_, k) => {
  const wavesOf = (flow) => {
    const gas = eosOf(flow.gamma);
    return k.wavesOf(gas, k.primitiveOf(gas, paper(flow).state, 0, flow.p));
  };

  test('diagonalise the Jacobian of the flux', () => {
    const nudges = fc.array(between(-1, 1), { minLength: 5, maxLength: 5 });
    const property = fc.property(flows(k, mild), nudges, (flow, nudge) => {
      const nudged = (size) =>
        paper({
          ...flow,
          rho: flow.rho * (1 + size * nudge[0]),
          p: flow.p * (1 + size * nudge[4]),
          v: flow.v.map((part, j) => part + (size * nudge[1 + j]) / flow.lorentz ** 2),
        });
      const [up, down] = [nudged(1e-5), nudged(-1e-5)];
      const change = up.state.slice(0, 5).map((value, v) => (value - down.state[v]) / 2e-5);
      const fluxChange = up.flux.map((value, v) => (value - down.flux[v]) / 2e-5);
      const waves = wavesOf(flow);
      k.toCharacteristic(waves, change, 0);
      const speeds = [flow.v[0], waves.left.speed, flow.v[0], flow.v[0], waves.right.speed];
      const product = change.map((strength, wave) => strength * speeds[wave]);
      k.fromCharacteristic(waves, product, 0);
      expectClose(product, fluxChange, up.state[4], 1e-6);
    });
    fc.assert(property, settings);
  });

  test('have the speeds that HLL uses', () => {
    const property = fc.property(flows(k, mild), (flow) => {
      const gas = eosOf(flow.gamma);
      const { state } = paper(flow);
      const speeds = k.signalSpeeds(gas, state, 0, k.primitiveOf(gas, state, 0, flow.p), 0);
      expectClose(
        [speeds.lowest, speeds.highest],
        [wavesOf(flow).left.speed, wavesOf(flow).right.speed],
        1,
        1e-12,
      );
    });
    fc.assert(property, settings);
  });
});
