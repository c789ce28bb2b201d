import { centreOf } from '../../problem/geometry';
import { indicatorProgram, type IndicatorProgram } from '../../problem/indicator';
import { BLOCK } from '../../problem/program';
import { conservedNames, primitiveNames } from '../../problem/variables';
import type { KernelContext } from './kernel-context';

/** The refinement indicators that are expressions, which no kernel can evaluate. */
export class IndicatorFormulas {
  private readonly compiled: IndicatorProgram;
  private readonly conserved: string[];
  private readonly primitive: string[];

  constructor(private readonly context: KernelContext) {
    this.compiled = indicatorProgram(context.problem);
    this.conserved = conservedNames(context.problem);
    this.primitive = primitiveNames(context.problem);
  }

  /** Adds their columns to those of `describeHalo`. */
  evaluate(tile: number): void {
    const { args, kernels } = this.context;
    const { HALO_CELLS, FORMULAS_AT, scratchColumns } = kernels.scratch;
    const { program, formulas } = this.compiled;
    if (formulas.length === 0) return;
    const columns = scratchColumns(args);
    for (let start = 0; start < HALO_CELLS; start += BLOCK) {
      const count = Math.min(BLOCK, HALO_CELLS - start);
      this.readState(tile, start, count);
      for (const nudged of [0, 1]) {
        if (nudged) this.nudge(count);
        program.run(count);
        for (const [n, values] of formulas.entries())
          columns.set(values.subarray(0, count), FORMULAS_AT + (2 * n + nudged) * HALO_CELLS + start);
      }
    }
  }

  private readState(tile: number, start: number, count: number): void {
    const { args, kernels, problem } = this.context;
    const { HALO_CELLS, PITCH, ROWS_Y, ROW_VALUES, scratchColumns, scratchHalo } = kernels.scratch;
    const { headerOf, LEVEL, ORIGIN } = kernels.tile;
    const { inputs } = this.compiled;
    const [halo, columns, header] = [scratchHalo(args), scratchColumns(args), headerOf(args.heap, tile)];
    for (const [v, name] of this.primitive.entries())
      inputs[name].set(columns.subarray(v * HALO_CELLS + start, v * HALO_CELLS + start + count));
    for (const [v, name] of this.conserved.entries()) {
      const column = inputs[name];
      for (let n = 0, at = start; n < count; n++, at++)
        column[n] = halo[Math.floor(at / PITCH) * ROW_VALUES + v * PITCH + (at % PITCH)];
    }
    const centre = centreOf(problem);
    for (let axis = 0; axis < problem.domain.dimensions; axis++) {
      const column = inputs['xyz'[axis]];
      const [stride, length] = [
        [1, PITCH],
        [PITCH, ROWS_Y],
        [PITCH * ROWS_Y, HALO_CELLS],
      ][axis];
      const of = 3 * header[LEVEL] + axis;
      const first = header[ORIGIN + axis] - (problem.scheme.order - 1) + 0.5 - 0.5 * args.extents[of];
      for (let n = 0; n < count; n++)
        column[n] = centre[axis] + (first + (Math.floor((start + n) / stride) % length)) * args.widths[of];
    }
  }

  /**
   * Moves each field that can be zero by a small share of its natural size. What that does to an expression
   * tells how large it must be to count, so that rounding noise around zero refines nothing.
   */
  private nudge(count: number): void {
    const { inputs } = this.compiled;
    const { LEAST_SIZE } = this.context.kernels;
    const { speedScale, fieldScale } = this.context.args;
    const energy = inputs.U;
    const shift = (name: string, by: (n: number) => number): void => {
      const column = inputs[name];
      for (let n = 0; column && n < count; n++) column[n] += LEAST_SIZE * by(n);
    };
    // Towards zero and past it, so that mirror images move alike and the gas stays slower than light.
    const shrink = (name: string, by: (n: number) => number): void =>
      shift(name, (n) => (inputs[name][n] > 0 ? -by(n) : by(n)));
    for (const axis of 'xyz') {
      shrink(`v${axis}`, (n) => speedScale * (inputs.rho[n] / inputs.D[n]) ** 2);
      shrink(`S${axis}`, (n) => speedScale * energy[n]);
      shrink(`B${axis}`, (n) => Math.min(Math.sqrt(energy[n]), fieldScale));
    }
    shift('tracer', () => 1);
  }
}
