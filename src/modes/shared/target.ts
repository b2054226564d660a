import type { Item, Parts } from '../../formats/format'

/** Where the results for one input go. */
export interface Target {
  /** The item itself is a result. */
  keep(item: Item): void
  put(item: Item, value: unknown): void
  /** A short cut for a result that is a list of a table's rows, unchanged. False if it has none. */
  copy?(rows: Pick<Parts, 'length' | 'at'>): boolean
  /** The item's results, if it had any, are all in. `result` was the last thing that the function gave. */
  close?(item: Item, result: unknown): void
  /** A malformed record that `--skip-bad` passes over. */
  passOver?(item: Item): void
}

export const nowhere: Target = { keep() {}, put() {} }
