type Numbers = Float32Array | Int32Array | Uint32Array | Uint8Array;

/** A typed array that is filled three numbers at a time, and doubles when it is full. */
export class Triples<T extends Numbers> {
  items: T;
  count = 0;

  constructor(private readonly kind: new (length: number) => T) {
    this.items = new kind(3 * 1024);
  }

  add(a: number, b: number, c: number): void {
    const end = 3 * this.count++;
    if (end === this.items.length) {
      const larger = new this.kind(2 * end);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[end] = a;
    this.items[end + 1] = b;
    this.items[end + 2] = c;
  }

  trimmed(): T {
    return this.items.slice(0, 3 * this.count) as T;
  }
}
