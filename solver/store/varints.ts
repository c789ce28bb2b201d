import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

/** The most bytes that one number takes. */
export const VARINT_BYTES = 5;

/** Writes 32-bit integers as Protocol Buffers' `sint32` (zigzag, then 7 bits a byte), and deflates them. */
export class VarintWriter {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(mostNumbers: number) {
    this.bytes = Buffer.allocUnsafe(mostNumbers * VARINT_BYTES);
  }

  write(value: number): void {
    let rest = (value << 1) ^ (value >> 31);
    for (; (rest & ~0x7f) !== 0; rest >>>= 7) this.bytes[this.length++] = rest | 0x80;
    this.bytes[this.length++] = rest;
  }

  deflated(): Uint8Array {
    // Differences seldom repeat except as runs, so a search for longer matches would only cost time.
    return deflateRawSync(this.bytes.subarray(0, this.length), { strategy: constants.Z_RLE });
  }
}

export class VarintReader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(deflated: Uint8Array, mostNumbers: number) {
    this.bytes = inflateRawSync(deflated, { maxOutputLength: mostNumbers * VARINT_BYTES });
  }

  read(): number {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      if (this.at === this.bytes.length) throw new Error('a column ends early');
      byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  }
}
