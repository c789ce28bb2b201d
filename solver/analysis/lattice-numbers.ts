import { EdgeNumbers } from './edge-numbers';

/** Odd, so that multiplying by it keeps numbers apart. */
const SCRAMBLE = 0x2545f491;

/** Numbers the points of a grid from 0, as they are met. */
export class LatticeNumbers {
  private readonly table = new EdgeNumbers();

  numberOf(i: number, j: number, k: number): number {
    // The table hashes the sum of its last two numbers.
    return this.table.numberOf(i, j, Math.imul(k, SCRAMBLE));
  }
}
