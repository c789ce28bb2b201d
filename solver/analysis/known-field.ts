import type { Triple } from '../problem/problem';
import { expressionOf, evaluateField, fieldNamed } from './fields';
import type { Frame } from './frame';

/** One field of the exact or reference solution, at the time of a frame. */
export interface KnownField {
  label: string;
  at(count: number, pointOf: (place: number) => Triple): Float32Array;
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

  const at: KnownField['at'] = (count, pointOf) => {
    const values = new Float32Array(count);
    for (let first = 0; first < count; first += BATCH) {
      const states = Array.from({ length: Math.min(BATCH, count - first) }, (_, place) =>
        flow(...pointOf(first + place)),
      );
      const columnOf = (input: string): number[] =>
        states.map((state) =>
          input === 'D'
            ? state.rho / Math.sqrt(1 - state.vx ** 2 - state.vy ** 2 - state.vz ** 2)
            : state[input as keyof typeof state],
        );
      const columns = Object.fromEntries(field.inputs.map((input) => [input, columnOf(input)]));
      values.set(evaluateField(field, columns, frame.problem.physics), first);
    }
    return values;
  };
  return { label: reference.label, at };
}
