/**
 * Lists of 32-bit integers in few bytes if they are small, much as Parquet packs differences. Deflate would save
 * a little more, and take as long as all the rest of a snapshot.
 */

/** The numbers that share a width. Eight of them fill as many bytes as each has bits. */
const GROUP = 8;
/** With the 7 bits that may be waiting, so many still fit in a word. */
const MOST_BITS_AT_ONCE = 24;

export class PackedWriter {
  private readonly group = new Int32Array(GROUP);
  private readonly view: DataView;
  private count = 0;
  private length = 0;

  constructor(mostNumbers: number) {
    this.view = new DataView(new ArrayBuffer(Math.ceil(mostNumbers / GROUP) * (1 + 4 * GROUP) + 4));
  }

  write(value: number): void {
    // The zigzag code, which makes small negative numbers small too.
    this.group[this.count++] = (value << 1) ^ (value >> 31);
    if (this.count === GROUP) this.flush();
  }

  /** A copy of the list. The writer then starts another. */
  take(): Uint8Array {
    while (this.count > 0) this.write(0);
    const bytes = new Uint8Array(this.view.buffer.slice(0, this.length));
    this.length = 0;
    return bytes;
  }

  private flush(): void {
    const { group, view } = this;
    let all = 0;
    for (let at = 0; at < GROUP; at++) all |= group[at];
    const width = 32 - Math.clz32(all);
    view.setUint8(this.length, width);
    let place = this.length + 1;
    this.length = place + width;
    this.count = 0;
    if (width === 0) return;
    let word = 0;
    let filled = 0;
    for (let at = 0; at < GROUP; at++) {
      word |= group[at] << filled;
      if (filled + width >= 32) {
        view.setInt32(place, word, true);
        place += 4;
        word = filled === 0 ? 0 : group[at] >>> (32 - filled);
      }
      filled = (filled + width) & 31;
    }
    view.setInt32(place, word, true);
  }
}

export class PackedReader {
  /** In bits. */
  private place = 0;
  private width = 0;
  private left = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(): number {
    if (this.left === 0) {
      this.width = this.bits(8);
      this.left = GROUP;
      if (this.width > 32 || this.place / 8 + this.width > this.bytes.length)
        throw new Error('a column ends early');
    }
    this.left--;
    const { width } = this;
    const code = width > MOST_BITS_AT_ONCE ? this.bits(16) | (this.bits(width - 16) << 16) : this.bits(width);
    return (code >>> 1) ^ -(code & 1);
  }

  private bits(count: number): number {
    const { bytes, place } = this;
    let word = 0;
    const end = Math.min((place + count + 7) >> 3, bytes.length);
    for (let at = place >> 3, shift = 0; at < end; at++, shift += 8) word |= bytes[at] << shift;
    this.place += count;
    return (word >>> (place & 7)) & ((1 << count) - 1);
  }
}
