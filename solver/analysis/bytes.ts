/** The memory behind every typed array inside a piece of plain data. */
export function buffersOf(data: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(data)) return [data.buffer as ArrayBuffer];
  return typeof data === 'object' && data !== null ? Object.values(data).flatMap(buffersOf) : [];
}

/** The size that a cache charges for a piece of data, with an allowance for the objects themselves. */
export function bytesOf(data: unknown): number {
  return buffersOf(data).reduce((sum, buffer) => sum + buffer.byteLength, 1024);
}
