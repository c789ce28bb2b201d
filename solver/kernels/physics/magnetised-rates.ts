/**
 * RMHD in primitive form. With E = B x v, d/dt along the flow and K the stiffness, the gas obeys
 *
 *   d rho / dt = -rho theta / W,    dp / dt = -K theta / W,    theta = W_t + div u,
 *   rho h W du / dt + grad p + u W dp / dt = E div E + (curl B - E_t) x B,
 *
 * and the field B_t = -curl E - grad Phi and Phi_t = -div B. The acceleration a = v_t stands on both sides. Gathered,
 * (rho h W^2 + B^2) a + (rho h - K) W^4 v (v . a) - B (B . a) is known, which gives v . a and B . a and then a.
 */
import { DIMENSIONS, TRACED } from '../core/constants';
import { reals } from '../core/lanes';
import type { Int, Real, Reals } from '../core/lanes';
import { DENSITY, FOUR_VELOCITY, PRESSURE } from './primitive-state';
import type { Coefficients } from './primitive-state';
import { FIELD, PHI, TRACER, VARIABLES } from './state';
import type { Eos } from './state';
import { along, cross, dot, minus, plus, plusScaled, putVector, scaled, vectorAt } from './vector';
import type { Vector } from './vector';

/** The derivative along an axis of the value at `at`, in an array that has `pitch` values for each axis. @inline */
function derivative(gradients: Reals, pitch: Int, axis: Int, at: Int): Real {
  if (axis >= DIMENSIONS) return 0;
  return gradients[axis * pitch + at];
}

/** @inline */
function gradientOf(gradients: Reals, pitch: Int, at: Int): Vector {
  return {
    x: derivative(gradients, pitch, 0, at),
    y: derivative(gradients, pitch, 1, at),
    z: derivative(gradients, pitch, 2, at),
  };
}

/** @inline */
function divergenceOf(gradients: Reals, pitch: Int, at: Int): Real {
  let sum = gradients[at];
  for (let axis = 1; axis < DIMENSIONS; axis++) sum += gradients[axis * pitch + at + axis];
  return sum;
}

/** @inline */
function curlOf(gradients: Reals, pitch: Int, at: Int): Vector {
  return {
    x: derivative(gradients, pitch, 1, at + 2) - derivative(gradients, pitch, 2, at + 1),
    y: derivative(gradients, pitch, 2, at) - derivative(gradients, pitch, 0, at + 2),
    z: derivative(gradients, pitch, 0, at + 1) - derivative(gradients, pitch, 1, at),
  };
}

/** v . grad of a variable. @inline */
function carriedOf(gradients: Reals, v: Vector, at: Int): Real {
  let sum = v.x * gradients[at];
  for (let axis = 1; axis < DIMENSIONS; axis++) sum += along(v, axis) * gradients[axis * VARIABLES + at];
  return sum;
}

/** The rates of change of the primitive variables, from their `gradients`, which are a state for each axis. @inline */
export function putMagnetisedRates(
  eos: Eos,
  gas: Coefficients,
  primitives: Reals,
  gradients: Reals,
  rates: Reals,
): void {
  const v = gas.v;
  const field = vectorAt(primitives, FIELD);
  const electric = reals(3 * DIMENSIONS);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const u = vectorAt(gradients, axis * VARIABLES + FOUR_VELOCITY);
    const speedChange = scaled(plusScaled(u, -dot(v, u), v), gas.contraction);
    putVector(
      electric,
      3 * axis,
      plus(cross(vectorAt(gradients, axis * VARIABLES + FIELD), v), cross(field, speedChange)),
    );
  }
  const induction = scaled(plus(curlOf(electric, 3, 0), gradientOf(gradients, VARIABLES, PHI)), -1);
  putVector(rates, FIELD, induction);
  rates[PHI] = eos.cleaning ? -divergenceOf(gradients, VARIABLES, FIELD) : 0;

  const current = minus(curlOf(gradients, VARIABLES, FIELD), cross(induction, v));
  const lorentzForce = plusScaled(cross(current, field), divergenceOf(electric, 3, 0), cross(field, v));
  const divergence = divergenceOf(gradients, VARIABLES, FOUR_VELOCITY);
  const carried: Vector = {
    x: carriedOf(gradients, v, FOUR_VELOCITY),
    y: carriedOf(gradients, v, FOUR_VELOCITY + 1),
    z: carriedOf(gradients, v, FOUR_VELOCITY + 2),
  };
  const pushed = minus(scaled(gas.u, gas.stiffness * divergence), gradientOf(gradients, VARIABLES, PRESSURE));
  const gasForce = plusScaled(pushed, -gas.enthalpy * gas.lorentz, carried);
  const force = plus(gasForce, lorentzForce);

  const lorentzSquared = gas.lorentz * gas.lorentz;
  const inertia = gas.enthalpy * lorentzSquared;
  const across = inertia + dot(field, field);
  const extra = (gas.enthalpy - gas.stiffness) * lorentzSquared * lorentzSquared;
  const alignment = dot(v, field);
  const ahead = across + extra * dot(v, v);
  const inverse = 1 / (ahead * inertia + extra * alignment * alignment);
  // The Lorentz force has no part along the field, and is left out of it so that its rounding is too.
  const forceAlongField = dot(field, gasForce);
  const work = dot(v, force);
  const speeding = (work * inertia + alignment * forceAlongField) * inverse;
  const sliding = (ahead * forceAlongField - extra * alignment * work) * inverse;
  const acceleration = plusScaled(plusScaled(force, -extra * speeding, v), sliding, field);
  const lorentzRate = lorentzSquared * gas.lorentz * speeding;
  putVector(rates, FOUR_VELOCITY, plusScaled(scaled(acceleration, gas.lorentz / across), lorentzRate, v));

  const thinning = (lorentzRate + divergence) * gas.contraction;
  rates[DENSITY] = -carriedOf(gradients, v, DENSITY) - gas.rho * thinning;
  rates[PRESSURE] = -carriedOf(gradients, v, PRESSURE) - gas.stiffness * thinning;
  if (TRACED) rates[TRACER] = -carriedOf(gradients, v, TRACER) - primitives[TRACER] * thinning;
}

/**
 * In place: from a small change of D, S, U and the tracer, at fixed B and Phi, to that of the primitive variables.
 * Equations (9) to (11) of the paper are linearised, and solved for the change of w = rho h W^2 first.
 * @inline
 */
export function toMagnetisedChange(gas: Coefficients, field: Vector, change: Reals): void {
  const v = gas.v;
  const momentum = vectorAt(change, FOUR_VELOCITY);
  const lorentzSquared = gas.lorentz * gas.lorentz;
  const inertia = gas.enthalpy * lorentzSquared;
  const inverseInertia = 1 / inertia;
  const fieldSquared = dot(field, field);
  const inverseAcross = 1 / (inertia + fieldSquared);
  const alignment = dot(v, field);
  // B . dv and v . dv, each as a constant and a multiple of dw.
  const sliding = dot(field, momentum) * inverseInertia;
  const slidingBy = -alignment * inverseInertia;
  const speeding = (dot(v, momentum) + alignment * sliding) * inverseAcross;
  const speedingBy = (alignment * slidingBy - dot(v, v)) * inverseAcross;
  const share = 1 / gas.eos.enthalpyByPressure;
  const mass = change[DENSITY] * gas.contraction;
  const heating = (2 * inertia - gas.eos.enthalpyByDensity * gas.rho * lorentzSquared) * share;
  const byInertia = share * gas.contraction * gas.contraction;
  const restMass = gas.eos.enthalpyByDensity * mass * share;
  const known = restMass + ((heating + fieldSquared) * speeding - alignment * sliding);
  const w =
    (change[PRESSURE] - known) /
    (1 - byInertia + ((heating + fieldSquared) * speedingBy - alignment * slidingBy));
  const x = speeding + speedingBy * w;
  const speedChange = scaled(
    plusScaled(plusScaled(momentum, -w, v), sliding + slidingBy * w, field),
    inverseAcross,
  );
  putVector(change, FOUR_VELOCITY, scaled(plusScaled(speedChange, lorentzSquared * x, v), gas.lorentz));
  change[DENSITY] = mass - gas.rho * lorentzSquared * x;
  change[PRESSURE] = byInertia * w - heating * x - restMass;
  if (TRACED) change[TRACER] *= gas.contraction;
}
