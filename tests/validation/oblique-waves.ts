/** Exact smooth flows that cross a periodic unit box along its diagonal, so that every axis takes part. */
import { gaussRule } from '../../solver/reference/quadrature';

const phaseText = (dimensions) => `2*pi*(${['x', 'y', 'z'].slice(0, dimensions).join('+')})`;

/** A steepening sound wave with gamma 5/3 and p = rho^gamma, solved along its characteristics. */
export function soundWave(dimensions) {
  const gamma = 5 / 3;
  const sound = (rho) => Math.sqrt((gamma * rho ** (gamma - 1)) / (1 + 2.5 * rho ** (gamma - 1)));
  const root = Math.sqrt(gamma - 1);
  const invariant = (rho) => (2 / root) * Math.atanh(sound(rho) / root);
  const speed = (rho) => Math.tanh(invariant(rho) - invariant(1) + 0.3);
  const rho = `(1 + 0.2*sin(${phaseText(dimensions)}))`;
  const soundText = `sqrt(5/3*${rho}^(2/3)/(1 + 2.5*${rho}^(2/3)))`;
  const v = `tanh(${2 / root}*atanh(${soundText}/${root}) - ${invariant(1)} + 0.3)/sqrt(${dimensions})`;
  return {
    physics: { gamma },
    initial: {
      rho,
      p: `${rho}^(5/3)`,
      ...Object.fromEntries(['vx', 'vy', 'vz'].slice(0, dimensions).map((name) => [name, v])),
    },
    field: 'D',
    exact(sum, time) {
      let density = 1;
      for (let i = 0; i < 40; i++) {
        const characteristic = Math.tanh(Math.atanh(speed(density)) + Math.atanh(sound(density)));
        density = 1 + 0.2 * Math.sin(2 * Math.PI * (sum - Math.sqrt(dimensions) * characteristic * time));
      }
      return density / Math.sqrt(1 - speed(density) ** 2);
    },
  };
}

/** A tracer and a density pattern, carried by a uniform flow with a component across the wave. */
export function carriedTracer(dimensions) {
  const v = [0.5, 0.3, -0.2];
  const phase = phaseText(dimensions);
  const rate = v.slice(0, dimensions).reduce((sum, part) => sum + part);
  return {
    physics: { gamma: 4 / 3 },
    initial: {
      rho: `1 + 0.3*sin(${phase})`,
      tracer: `0.5 + 0.3*cos(${phase})`,
      p: 1,
      vx: v[0],
      vy: v[1],
      vz: v[2],
    },
    field: 'Dtracer',
    exact(sum, time) {
      const angle = 2 * Math.PI * (sum - rate * time);
      return ((1 + 0.3 * Math.sin(angle)) * (0.5 + 0.3 * Math.cos(angle))) / Math.sqrt(1 - 0.38);
    },
  };
}

/** The circularly polarised Alfvén wave with rho = p = B0 = eta = 1 and gamma 4/3 (Del Zanna et al. 2007). */
export function alfvenWave(dimensions) {
  const speed = (3 - Math.sqrt(5)) / 2;
  const unit = (vector) => vector.map((part) => part / Math.hypot(...vector));
  const n = unit([1, dimensions > 1 ? 1 : 0, dimensions > 2 ? 1 : 0]);
  const a = unit([-n[1], n[0], 0]);
  const b = [-n[2] * a[1], n[2] * a[0], n[0] * a[1] - n[1] * a[0]];
  const swing = (axis) =>
    `((${a[axis]})*cos(${phaseText(dimensions)}) + (${b[axis]})*sin(${phaseText(dimensions)}))`;
  const components = ['x', 'y', 'z'].flatMap((name, axis) => [
    [`B${name}`, `${n[axis]} + ${swing(axis)}`],
    [`v${name}`, `-${speed}*${swing(axis)}`],
  ]);
  return {
    physics: { system: 'rmhd', gamma: 4 / 3 },
    initial: { rho: 1, p: 1, ...Object.fromEntries(components) },
    field: 'Bz',
    exact: (sum, time) => n[2] + b[2] * Math.sin(2 * Math.PI * (sum - Math.sqrt(dimensions) * speed * time)),
  };
}

/** The mean of the size of the error in the cell means. */
export function meanError(wave, { problem, cells }) {
  const { dimensions } = problem.domain;
  const means = new Map();
  const meanOver = (sum, width, axes) =>
    axes === 0
      ? wave.exact(sum, problem.time.end)
      : gaussRule.reduce(
          (mean, [node, weight]) => mean + weight * meanOver(sum + node * width, width, axes - 1),
          0,
        );
  return cells.reduce((error, cell) => {
    const key = `${cell.level}:${cell.index[0] + cell.index[1] + cell.index[2]}`;
    if (!means.has(key)) means.set(key, meanOver(cell.x + cell.y + cell.z, cell.dx, dimensions));
    return error + cell.dx ** dimensions * Math.abs(cell[wave.field] - means.get(key));
  }, 0);
}
