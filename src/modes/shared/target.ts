import type { Item } from '../../formats/format'

/** Where the results for one input go. */
export interface Target {
  /** The item itself is a result. */
  keep(item: Item): void
  put(item: Item, value: unknown): void
  /** The item's results, if it had any, are all in. `result` was the last thing that the function gave. */
  close?(item: Item, result: unknown): void
  /** A malformed record that `--skip-bad` passes over. */
  passOver?(item: Item): void
}

export const nowhere: Target = { keep() {}, put() {} }
