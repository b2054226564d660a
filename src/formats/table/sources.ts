import { align } from '../../data/align'
import type { Row } from './row'

/** For each value the row that it continues, or -1: the very object where the function kept it, else the likest. */
export function sourcesOf(rows: readonly Row[], values: readonly unknown[]): number[] {
  const free = new Map(rows.map((row, index) => [row.value, index]))
  const sources = values.map(value => {
    const index = free.get(value) ?? -1
    free.delete(value)
    return index
  })
  const left = [...free.values()]
  const copies = [...sources.keys()].filter(at => sources[at] === -1)
  const aligned = align(
    left.map(index => rows[index].whole()),
    copies.map(at => values[at]),
  )
  copies.forEach((at, copy) => (sources[at] = left[aligned[copy]] ?? -1))
  return sources
}
