/**
 * How many bytes of records to read at a time. Each batch has a fixed cost, but its records are all alive at once, and
 * the garbage collector copies what is alive. Partial records are small, so more of them can wait.
 */
export function batchBytesFor(arePartial: boolean): number {
  return arePartial ? 1 << 16 : 1 << 14
}
