import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between, decades, eosOf, flows, magnetisedTaub, paper, rmhd, settings } from './kernel-flows';

describe.each([
  ['ideal', rmhd],
  ['Taub-Mathews', magnetisedTaub],
])('in the magnetised %s gas', (_, k) => {
  const strong = flows(k, { lorentz: decades(0, 1.5), heat: decades(-4, 3), magnetisation: decades(-6, 4) });
  const isPhysical = (eos, state) => k.isPhysical(k.invariantsOf(eos, state, 0));

  test('the closed form tells a positive pressure from a negative one', () => {
    const property = fc.property(strong, (flow) => {
      const eos = eosOf(flow.gamma);
      expect(isPhysical(eos, paper(flow).state)).toBe(true);
      expect(isPhysical(eos, paper({ ...flow, p: -1e-4 * flow.rho }).state)).toBe(false);
    });
    fc.assert(property, settings);
  });

  /** A Lax-Friedrichs step at a Courant number of 1 between two flows with any normal fields and any Phi. */
  function isStepPhysical(coupling, left, right, phis) {
    const eos = { ...eosOf(left.gamma), coupling };
    const [a, b] = [left, right].map((flow, side) => {
      const { state } = paper({ ...flow, gamma: left.gamma });
      const phi = phis[side] * Math.hypot(...flow.B);
      state[8] = phi;
      for (const axis of [0, 1, 2]) state[1 + axis] -= coupling * phi * flow.B[axis];
      state[4] += (coupling * phi * phi) / 2;
      const terms = [];
      const gas = k.primitiveOf(eos, state, 0, k.recover(eos, k.invariantsOf(eos, state, 0)).root);
      k.putFluxTerms(eos, state, 0, gas, terms, 0);
      return state.map((value, v) => value + (1 - 2 * side) * k.fluxOf(state, 0, terms, 0, 0, v));
    });
    return isPhysical(
      eos,
      a.map((value, v) => (value + b[v]) / 2),
    );
  }

  test("a first-order step stays physical at any div B with coupled cleaning, and not with the paper's", () => {
    const phis = fc.tuple(between(-1, 1), between(-1, 1));
    let failures = 0;
    const property = fc.property(strong, strong, between(0.5, 1.5), phis, (left, other, stretch, phi) => {
      const near = { ...left, v: other.v.map((part) => part / 10), B: left.B.with(0, stretch * left.B[0]) };
      expect(isStepPhysical(1, left, other, phi)).toBe(true);
      expect(isStepPhysical(1, left, near, phi)).toBe(true);
      if (!isStepPhysical(0, left, near, phi)) failures++;
    });
    fc.assert(property, settings);
    expect(failures).toBeGreaterThan(settings.numRuns / 100);
  });

  test('a speed is spurious above twice the Lorentz factor nearby', () => {
    const property = fc.property(strong, (flow) => {
      const eos = eosOf(flow.gamma);
      const state = k.invariantsOf(eos, paper(flow).state, 0);
      expect(k.hasSpuriousSpeed(eos, state, (flow.lorentz / 1.9) ** 2)).toBe(false);
      if (flow.lorentz > 4) expect(k.hasSpuriousSpeed(eos, state, (flow.lorentz / 4) ** 2)).toBe(true);
    });
    fc.assert(property, settings);
  });
});
