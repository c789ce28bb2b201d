/**
 * RHD on power series, one term at a time. With Q = U + p and c = 1 / W the gas obeys Q v = S, c^2 + v^2 = 1,
 * rho = c D and e = U - S . v. A term of a product is linear in the same term of each factor, apart from
 * products of earlier terms. So only the first term needs a root to be found.
 */
import { DIMENSIONS, FACTOR_STARTS, FACTORS, TAUB, TERMS } from '../core/constants';
import { reals } from '../core/lanes';
import type { Int, Real, Reals } from '../core/lanes';
import { responseOf } from './eos';
import { fluxOf, FLUX_TERM_VALUES, putFluxTerms } from './equations';
import { primitiveOf } from './recovery';
import { ENERGY, isIdle, MASS, MOMENTUM, VARIABLES } from './state';
import type { Eos } from './state';
import { along, dot, plusScaled, scaled, vectorAt } from './vector';
import type { Vector } from './vector';

// There is a series for each variable of the state, then for each of these, then for the flux along each axis.
const VELOCITY = VARIABLES;
export const PRESSURE = VELOCITY + 3;
export const CONTRACTION = PRESSURE + 1;
const INERTIA = PRESSURE + 2;
/** Only the Taub-Mathews gas keeps rho and e. */
const DENSITY = PRESSURE + 3;
const REST_ENERGY = PRESSURE + 4;
export const FLUX_SERIES = PRESSURE + (TAUB ? 5 : 3);
export const SERIES_VALUES = (FLUX_SERIES + DIMENSIONS * VARIABLES) * TERMS;

/** @inline */
export function termOf(series: Reals, quantity: Int, term: Int): Real {
  return series[quantity * TERMS + term];
}

/** @inline */
export function putTerm(series: Reals, quantity: Int, term: Int, value: Real): void {
  series[quantity * TERMS + term] = value;
}

/** @inline */
function vectorTerm(series: Reals, quantity: Int, term: Int): Vector {
  return {
    x: termOf(series, quantity, term),
    y: termOf(series, quantity + 1, term),
    z: termOf(series, quantity + 2, term),
  };
}

/**
 * How a later term's c and p answer to the three things that are known of it: `drive`, `work` and `squares` of
 * `solveGas`. Every term has the same answers, since they depend only on the first.
 */
export interface Linearisation {
  inverseInertia: Real;
  speedSquared: Real;
  /** Of the equation of state, as in `eos.ts`. */
  restShare: Real;
  /** How much `HEAT` weighs beside e. */
  heatShare: Real;
  pressureByDrive: Real;
  pressureByWork: Real;
  pressureBySquares: Real;
  contractionByWork: Real;
  contractionBySquares: Real;
  contractionByPressure: Real;
  velocityByPressure: Vector;
}

/** Completes the first term, which is `state` at pressure p. @inline */
export function completeFirstTerm(eos: Eos, state: Reals, p: Real, series: Reals): Linearisation {
  const gas = primitiveOf(eos, state, 0, p);
  const contraction = Math.sqrt(gas.inverseLorentzSquared);
  const energy = gas.enthalpy - p;
  const fluxTerms = reals(FLUX_TERM_VALUES);
  putFluxTerms(eos, state, 0, gas, fluxTerms, 0);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    for (let v = 0; v < VARIABLES; v++)
      putTerm(series, FLUX_SERIES + axis * VARIABLES + v, 0, fluxOf(state, 0, fluxTerms, 0, axis, v));
  }
  for (let i = 0; i < 3; i++) putTerm(series, VELOCITY + i, 0, along(gas.v, i));
  putTerm(series, PRESSURE, 0, p);
  putTerm(series, CONTRACTION, 0, contraction);

  const inverseInertia = 1 / (state[ENERGY] + p);
  const speedSquared = dot(gas.v, gas.v);
  const lorentz = 1 / contraction;
  const matter = responseOf(eos, gas.rho, energy);
  // What e - restShare rho gains as c falls, and as work is done.
  const thinning = matter.restShare * state[MASS] * lorentz;
  const byWork = thinning * inverseInertia - 1;
  const response = matter.byEnergy / (1 + matter.byEnergy * byWork * speedSquared);
  return {
    inverseInertia,
    speedSquared,
    restShare: matter.restShare,
    heatShare: TAUB ? 1 / (3 * matter.byEnergy * energy) : 0,
    pressureByDrive: response,
    pressureByWork: response * byWork,
    pressureBySquares: 0.5 * response * thinning,
    contractionByWork: -lorentz * inverseInertia,
    contractionBySquares: -0.5 * lorentz,
    contractionByPressure: lorentz * inverseInertia * speedSquared,
    velocityByPressure: scaled(gas.v, -inverseInertia),
  };
}

/** Whether v along an axis times a variable has to be worked out. The stress is symmetric. @inline */
function isCarried(planar: boolean, axis: Int, variable: Int): boolean {
  if (isIdle(planar, variable)) return false;
  if (variable === MOMENTUM + axis) return true;
  return axis < DIMENSIONS && variable !== ENERGY && (variable < MOMENTUM || variable > MOMENTUM + axis);
}

// The products that a term needs: v on each axis times each variable, with Q in the place of U, and then these.
const SQUARES = 3 * VARIABLES;
const REST_MASS = SQUARES + 1;
/** e^2 - rho^2 - 3 e p, which is zero in the Taub-Mathews gas. */
const HEAT = SQUARES + 2;
const PRODUCTS = SQUARES + 3;

/** @inline */
function dotIn(planar: boolean, a: Vector, b: Vector): Real {
  return planar ? a.x * b.x + a.y * b.y : dot(a, b);
}

/** What pairs of earlier terms add to a term of each product. @inline */
function sumProducts(planar: boolean, series: Reals, term: Int, sums: Reals): void {
  for (let i = 0; i < 3; i++) for (let v = 0; v < VARIABLES; v++) sums[i * VARIABLES + v] = 0;
  for (let i = SQUARES; i < PRODUCTS; i++) sums[i] = 0;
  const first = FACTOR_STARTS[term];
  const last = FACTOR_STARTS[term + 1] - 1;
  for (let n = first + 1; n !== last; n++) {
    const a = FACTORS[n];
    const b = FACTORS[first + last - n];
    for (let i = 0; i < 3; i++) {
      if (isIdle(planar, MOMENTUM + i)) continue;
      const speed = termOf(series, VELOCITY + i, a);
      for (let v = 0; v < VARIABLES; v++) {
        if (v === ENERGY || isCarried(planar, i, v))
          sums[i * VARIABLES + v] += speed * termOf(series, v === ENERGY ? INERTIA : v, b);
      }
    }
    const contraction = termOf(series, CONTRACTION, a);
    const squares = dotIn(planar, vectorTerm(series, VELOCITY, a), vectorTerm(series, VELOCITY, b));
    sums[SQUARES] += squares + contraction * termOf(series, CONTRACTION, b);
    sums[REST_MASS] += contraction * termOf(series, MASS, b);
    if (!TAUB) continue;
    const lessPressure = termOf(series, REST_ENERGY, b) - 3 * termOf(series, PRESSURE, b);
    sums[HEAT] += termOf(series, REST_ENERGY, a) * lessPressure;
    sums[HEAT] -= termOf(series, DENSITY, a) * termOf(series, DENSITY, b);
  }
}

/** Solves the linear equations for a term's gas. p comes first, so that little has to wait for it. @inline */
function solveGas(
  planar: boolean,
  linearisation: Linearisation,
  sums: Reals,
  series: Reals,
  term: Int,
): void {
  const v = vectorTerm(series, VELOCITY, 0);
  const total = termOf(series, ENERGY, term);
  const momentum = vectorTerm(series, MOMENTUM, term);
  // What is left of S for the first Q times this v, and this Q times the first v.
  const left = reals(3);
  for (let i = 0; i < 3; i++) left[i] = along(momentum, i) - sums[i * VARIABLES + ENERGY];
  let stress = sums[MOMENTUM] + sums[VARIABLES + MOMENTUM + 1];
  if (!planar) stress += sums[2 * VARIABLES + MOMENTUM + 2];
  // e and rho, but for this term of v and of c.
  const energy = total - dotIn(planar, v, momentum) - stress;
  const density = sums[REST_MASS] + termOf(series, CONTRACTION, 0) * termOf(series, MASS, term);
  const drive = TAUB
    ? energy + linearisation.heatShare * sums[HEAT] - linearisation.restShare * density
    : energy - density;
  // The first S times this v, but for this p.
  const work = dotIn(planar, v, vectorAt(left, 0)) - linearisation.speedSquared * total;
  const squares = sums[SQUARES];
  let p = linearisation.pressureBySquares * squares;
  p += linearisation.pressureByDrive * drive;
  p += linearisation.pressureByWork * work;

  const unpressed = scaled(plusScaled(vectorAt(left, 0), -total, v), linearisation.inverseInertia);
  const velocity = plusScaled(unpressed, p, linearisation.velocityByPressure);
  let contraction = linearisation.contractionBySquares * squares;
  contraction += linearisation.contractionByWork * work;
  contraction += linearisation.contractionByPressure * p;
  for (let i = 0; i < 3; i++)
    if (!isIdle(planar, MOMENTUM + i)) putTerm(series, VELOCITY + i, term, along(velocity, i));
  putTerm(series, PRESSURE, term, p);
  putTerm(series, CONTRACTION, term, contraction);
  putTerm(series, INERTIA, term, total + p);
  if (!TAUB) return;
  putTerm(series, DENSITY, term, density + termOf(series, MASS, 0) * contraction);
  putTerm(series, REST_ENERGY, term, energy - (work - linearisation.speedSquared * p));
}

/** Completes a later term, whose state is there, from the terms before it. @inline */
export function completeTerm(planar: boolean, linearisation: Linearisation, series: Reals, term: Int): void {
  const sums = reals(PRODUCTS);
  sumProducts(planar, series, term, sums);
  solveGas(planar, linearisation, sums, series, term);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const fluxes = FLUX_SERIES + axis * VARIABLES;
    putTerm(series, fluxes + ENERGY, term, termOf(series, MOMENTUM + axis, term));
    for (let v = 0; v < VARIABLES; v++) {
      if (!isCarried(planar, axis, v)) continue;
      let flux = sums[axis * VARIABLES + v] + termOf(series, VELOCITY + axis, 0) * termOf(series, v, term);
      flux += termOf(series, VELOCITY + axis, term) * termOf(series, v, 0);
      putTerm(series, fluxes + v, term, v === MOMENTUM + axis ? flux + termOf(series, PRESSURE, term) : flux);
      if (v > MOMENTUM + axis && v < MOMENTUM + DIMENSIONS)
        putTerm(series, FLUX_SERIES + (v - MOMENTUM) * VARIABLES + MOMENTUM + axis, term, flux);
    }
  }
}
