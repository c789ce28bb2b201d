import { Triples } from './growing';

/** Numbers the edges of the dual mesh as they are met: an open hash table, with no object per entry. */
export class EdgeNumbers {
  private readonly edges = new Triples(Int32Array);
  /** An edge's number plus one, or 0 for an empty slot. */
  private slots = new Int32Array(1 << 12);

  /** An edge joins two leaves, either at their centres or at their images on some walls. */
  numberOf(low: number, high: number, walls: number): number {
    const slot = this.find(low, high, walls);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.edges.add(low, high, walls);
    this.slots[slot] = this.edges.count;
    if (2 * this.edges.count > this.slots.length) this.enlarge();
    return this.edges.count - 1;
  }

  /** The low leaf, the high leaf and the walls of each edge, by number. */
  list(): Int32Array {
    return this.edges.trimmed();
  }

  private find(low: number, high: number, walls: number): number {
    const { slots } = this;
    const { items } = this.edges;
    const mask = slots.length - 1;
    const hash = Math.imul(low, 0x9e3779b1) + Math.imul(high + walls, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (items[at] === low && items[at + 1] === high && items[at + 2] === walls)) return slot;
    }
  }

  private enlarge(): void {
    const { items, count } = this.edges;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let edge = 0; edge < count; edge++) {
      this.slots[this.find(items[3 * edge], items[3 * edge + 1], items[3 * edge + 2])] = edge + 1;
    }
  }
}
