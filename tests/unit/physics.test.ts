import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';

/** Stands in the place of an adiabatic index. */
const TAUB = 'Taub-Mathews';

/** The kernel modules, evaluated afresh for a system. */
async function kernelsFor(magnetised, taub = false) {
  vi.resetModules();
  (await import('../../solver/tables/variant')).chooseVariant({
    dimensions: 1,
    order: 3,
    magnetised,
    traced: false,
    taub,
  });
  return {
    gammas: taub ? [TAUB] : [4 / 3, 5 / 3, 2],
    ...(await import('../../solver/kernels/riemann/solvers')),
    ...(await import('../../solver/kernels/physics/state')),
    ...(await import('../../solver/kernels/physics/recovery')),
    ...(await import('../../solver/kernels/physics/equations')),
    ...(await import('../../solver/kernels/physics/eigenvectors')),
    ...(await import('../../solver/kernels/riemann/numerical-flux')),
  };
}
const rhd = await kernelsFor(false);
const rmhd = await kernelsFor(true);
const taub = await kernelsFor(false, true);
const magnetisedTaub = await kernelsFor(true, true);

const settings = { seed: 1312, numRuns: 2000 };
const eosOf = (gamma, delZanna = false) =>
  gamma === TAUB
    ? eosOf(5 / 3, delZanna)
    : { gamma, heatRatio: gamma / (gamma - 1), delZanna, cleaning: true };
const enthalpyOf = ({ gamma, rho, p }) =>
  gamma === TAUB ? 2.5 * p + Math.hypot(1.5 * p, rho) : rho + (gamma / (gamma - 1)) * p;
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);

/** The conserved variables and the flux along x, as section 2 of the paper writes them. */
function paper({ gamma, rho, p, v, B }) {
  const lorentzSquared = 1 / (1 - dot(v, v));
  const inertia = enthalpyOf({ gamma, rho, p }) * lorentzSquared;
  const E = cross(B, v);
  const fieldEnergy = (dot(E, E) + dot(B, B)) / 2;
  const D = rho * Math.sqrt(lorentzSquared);
  const S = v.map((part, j) => inertia * part + cross(E, B)[j]);
  const stress = v.map(
    (part, j) => inertia * v[0] * part - E[0] * E[j] - B[0] * B[j] + (j === 0 ? p + fieldEnergy : 0),
  );
  return {
    state: [D, ...S, inertia - p + fieldEnergy, ...B, 0],
    flux: [D * v[0], ...stress, S[0], 0, -E[2], E[1], B[0]],
  };
}

const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((n) => low + ((high - low) * n) / 1e6);
const decades = (low, high) => between(low, high).map((power) => 10 ** power);
const direction = fc.tuple(between(-1, 1), between(0, 2 * Math.PI)).map(([x, angle]) => {
  const across = Math.sqrt(1 - x * x);
  return [x, across * Math.cos(angle), across * Math.sin(angle)];
});

function flows(k, { lorentz, heat, magnetisation }) {
  return fc
    .record({
      gamma: fc.constantFrom(...k.gammas),
      rho: decades(-3, 3),
      lorentz,
      heat,
      magnetisation,
      way: direction,
      field: direction,
    })
    .map(({ gamma, rho, lorentz, heat, magnetisation, way, field }) => ({
      gamma,
      rho,
      lorentz,
      p: heat * rho,
      v: way.map((part) => part * Math.sqrt(1 - lorentz ** -2)),
      B: field.map((part) => part * Math.sqrt(magnetisation * rho)),
    }));
}
const noField = fc.constant(0);
const mild = { lorentz: decades(0, 1), heat: decades(-2, 2), magnetisation: noField };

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
        const { root, physical } = k.recover(gas, k.invariantsOf(state, 0));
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
      const near = k.guessesNear(gas, known, k.recover(gas, k.invariantsOf(known, 0)).root);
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
      const { root, physical } = k.recover(eosOf(flow.gamma, delZanna), k.invariantsOf(state, 0));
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
      const { root, physical } = k.recover(gas, k.invariantsOf(state, 0));
      expect(Number.isFinite(root)).toBe(true);
      if (!physical) return;
      const { rho, p, inverseLorentzSquared } = k.primitiveOf(gas, state, 0, root);
      expect(Math.min(rho, p, inverseLorentzSquared)).toBeGreaterThan(0);
    });
    fc.assert(property, settings);
  });
});

function numericalFlux(k, kind, left, right) {
  const gas = eosOf(left.gamma);
  const trace = (flow) => {
    const state = paper({ ...flow, gamma: left.gamma }).state.slice(0, k.VARIABLES);
    return [...state, ...state.map(() => 0), k.recover(gas, k.invariantsOf(state, 0)).root, 0];
  };
  const flux = [];
  k.numericalFlux(gas, kind, trace(left), trace(right), flux);
  return flux;
}

function expectClose(found, expected, scale, tolerance) {
  found.forEach((value, v) => expect(Math.abs(value - expected[v]) / scale).toBeLessThan(tolerance));
}

const rowOf = (flux) => rhd.RIEMANN_SOLVERS.findIndex(({ name }) => name === flux);

describe.each(
  [
    ['rhd', 'ideal', rhd, noField],
    ['rhd', TAUB, taub, noField],
    ['rmhd', 'ideal', rmhd, decades(-2, 1)],
    ['rmhd', TAUB, magnetisedTaub, decades(-2, 1)],
  ].flatMap((setting) =>
    rhd.RIEMANN_SOLVERS.filter((solver) => solver[setting[0]]).map(({ name }) => [name, ...setting]),
  ),
)('%s for %s in the %s gas', (name, _, __, k, magnetisation) => {
  const kind = rowOf(name);

  test("between equal states is the paper's physical flux", () => {
    const property = fc.property(flows(k, { ...mild, magnetisation }), (flow) => {
      const { state, flux } = paper(flow);
      expectClose(numericalFlux(k, kind, flow, flow), flux, state[4] + Math.sqrt(state[4]), 1e-10);
    });
    fc.assert(property, settings);
  });
});

test.each([
  ['HLLC', rowOf('hllc'), [0, -0.7, 0.3]],
  // The Osher path stays on the contact only while the velocity along it is the same on both sides.
  ['Osher', rowOf('osher'), [0, 0.1, 0]],
])('%s holds a contact at rest', (_, kind, v) => {
  const left = { gamma: 5 / 3, rho: 1, p: 2, v: [0, 0.1, 0], B: [0, 0, 0] };
  expectClose(numericalFlux(rhd, kind, left, { ...left, rho: 30, v }), [0, 2, 0, 0, 0], 1, 1e-7);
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
