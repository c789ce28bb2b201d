import { evaluateField, fieldNamed } from '../analysis/fields';
import { fitsSingle, largestOf } from '../analysis/values';
import { sum } from '../base/arrays';
import type { KernelContext } from '../engine/tasks/kernel-context';
import { FELL_TO_FLOOR, SURVEYED_SHIFT } from '../kernels/mesh/fallbacks';
import type { Field } from '../problem/field';
import { conservedNames, primitiveNames } from '../problem/variables';
import type { FieldValues, TileLeaves } from '../store/snapshot-codec';
import { encodeChunk, MOST_CHUNK_CELLS } from '../store/snapshot-file';

/**
 * Makes the chunks of a snapshot from the surveyed leaves of tiles. It shares the cores with the next step, so it
 * copies only the columns that its fields need, into arrays that it keeps.
 */
export class SnapshotEncoder {
  private readonly fields: Field[];
  private readonly inputs: Map<string, Float64Array>;
  private readonly single = new Map<Field, Float32Array>();

  constructor(
    private readonly context: KernelContext,
    names: string[],
  ) {
    this.fields = names.map(fieldNamed);
    const inputs = this.fields.flatMap((field) => field.inputs);
    this.inputs = new Map(inputs.map((name) => [name, new Float64Array(MOST_CHUNK_CELLS)]));
    for (const field of this.fields) this.single.set(field, new Float32Array(MOST_CHUNK_CELLS));
  }

  encode(tiles: number[]): Uint8Array {
    const { args, kernels, problem } = this.context;
    const { CELLS, LEVEL, ORIGIN, headerOf, fallbackFlagsOf } = kernels.tile;
    const [conserved, primitive] = [conservedNames(problem), primitiveNames(problem)];
    const describe = this.context.task('describeTile');
    const described = kernels.scratch.scratchColumns(args);
    const chunks: Uint8Array[] = [];
    const waiting: TileLeaves[] = [];
    let count = 0;
    for (const tile of tiles) {
      const header = headerOf(args.heap, tile);
      const { leaves, capacity, cells, backup } = kernels.plan.planOf(args, tile);
      if (count + leaves > MOST_CHUNK_CELLS) {
        chunks.push(this.chunkOf(waiting.splice(0)));
        count = 0;
      }
      describe(tile, 0, 0);
      for (const [name, column] of this.inputs) {
        const [inState, inPrimitives] = [conserved.indexOf(name) * capacity, primitive.indexOf(name) * CELLS];
        if (inState >= 0) column.set(backup.subarray(inState, inState + leaves), count);
        else if (inPrimitives >= 0)
          column.set(described.subarray(inPrimitives, inPrimitives + leaves), count);
        else if (name === 'level') column.fill(header[LEVEL], count, count + leaves);
        else {
          const flags = fallbackFlagsOf(args.heap, tile);
          for (let n = 0; n < leaves; n++)
            column[count + n] = Math.min(flags[cells[n]] >> SURVEYED_SHIFT, FELL_TO_FLOOR);
        }
      }
      waiting.push({
        level: header[LEVEL],
        origin: header.subarray(ORIGIN, ORIGIN + 3),
        cells: cells.subarray(0, leaves),
      });
      count += leaves;
    }
    if (count > 0) chunks.push(this.chunkOf(waiting));
    return Buffer.concat(chunks);
  }

  private chunkOf(tiles: TileLeaves[]): Uint8Array {
    const count = sum(tiles.map(({ cells }) => cells.length));
    const columns = Object.fromEntries(
      [...this.inputs].map(([name, column]) => [name, column.subarray(0, count)]),
    );
    const values = this.fields.map((field) => this.valuesOf(field, columns));
    return encodeChunk(this.context.kernels.tile.TILE, tiles, values);
  }

  private valuesOf(field: Field, columns: Record<string, Float64Array>): FieldValues {
    const column = columns[field.name] as Float64Array | undefined;
    if (!column) return evaluateField(field, columns, this.context.problem.physics);
    const single = (this.single.get(field) as Float32Array).subarray(0, column.length);
    single.set(column);
    return fitsSingle(largestOf(single)) ? single : column;
  }
}
