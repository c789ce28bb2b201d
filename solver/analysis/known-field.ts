import type { Triple } from '../problem/problem';
import { expressionOf, evaluateField, fieldNamed } from './fields';
import type { Frame } from './frame';
import { filledValues, type Values } from './values';

/** One field of the exact or reference solution, at the time of a frame. */
export interface KnownField {
  label: string;
  at(count: number, pointOf: (place: number) => Triple): Values;
}

const GIVEN = ['rho', 'vx', 'vy', 'vz', 'p', 'Bx', 'By', 'Bz', 'D'];
const BATCH = 2 ** 14;

/** Undefined if the problem has no known solution, or if that does not give the field's inputs. */
export function knownField(frame: Frame, name: string): KnownField | undefined {
  if (expressionOf(name) !== undefined) return undefined;
  const field = fieldNamed(name);
  if (field.differentiates || !field.inputs.every((input) => GIVEN.includes(input))) return undefined;
  const reference = frame.reference();
  if (!reference) return undefined;
  const flow = reference.at(frame.time);

  const fill = (values: Values, pointOf: (place: number) => Triple): void => {
    const count = values.length;
    const columns = Object.fromEntries(
      GIVEN.map((input) => [input, new Float64Array(Math.min(BATCH, count))]),
    );
    const { rho, vx, vy, vz, p, Bx, By, Bz, D } = columns;
    for (let first = 0; first < count; first += BATCH) {
      const length = Math.min(BATCH, count - first);
      // Spelled out, because this runs for each of millions of cells.
      for (let place = 0; place < length; place++) {
        const point = pointOf(first + place);
        const state = flow(point[0], point[1], point[2]);
        rho[place] = state.rho;
        vx[place] = state.vx;
        vy[place] = state.vy;
        vz[place] = state.vz;
        p[place] = state.p;
        Bx[place] = state.Bx;
        By[place] = state.By;
        Bz[place] = state.Bz;
        D[place] = state.rho / Math.sqrt(1 - state.vx ** 2 - state.vy ** 2 - state.vz ** 2);
      }
      values.set(evaluateField(field, columns, frame.problem.physics).subarray(0, length), first);
    }
  };
  return {
    label: reference.label,
    at: (count, pointOf) => filledValues(count, (values) => fill(values, pointOf)),
  };
}
