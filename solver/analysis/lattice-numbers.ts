import { Triples } from './growing';

/** Numbers the points of a grid from 0, as they are met: an open hash table, with no object per entry. */
export class LatticeNumbers {
  private readonly points = new Triples(Int32Array);
  /** A point's number plus one, or 0 for an empty slot. */
  private slots = new Int32Array(1 << 12);

  numberOf(i: number, j: number, k: number): number {
    const slot = this.find(i, j, k);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.points.add(i, j, k);
    this.slots[slot] = this.points.count;
    if (2 * this.points.count > this.slots.length) this.enlarge();
    return this.points.count - 1;
  }

  private find(i: number, j: number, k: number): number {
    const { slots } = this;
    const { items } = this.points;
    const mask = slots.length - 1;
    const hash = Math.imul(i, 0x9e3779b1) + Math.imul(j + Math.imul(k, 0x2545f491), 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (items[at] === i && items[at + 1] === j && items[at + 2] === k)) return slot;
    }
  }

  private enlarge(): void {
    const { items, count } = this.points;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let point = 0; point < count; point++)
      this.slots[this.find(items[3 * point], items[3 * point + 1], items[3 * point + 2])] = point + 1;
  }
}
