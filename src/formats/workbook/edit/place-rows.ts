import { MOST_ROWS } from '../address'
import type { SheetResults } from './results'

export interface PlacedRows {
  /** For each result, its row's number. */
  numbers: number[]
  /** Where any row of the sheet goes. Undefined if it is dropped. */
  rowOf(number: number): number | undefined
  /** The first and last row that moves or is dropped. */
  moved: { top: number; bottom: number } | undefined
}

/**
 * Sorted rows move between the places that rows had, so empty rows stay. A dropped row pulls up all that is below it,
 * and one that is put in pushes it down. New rows at the end fill the empty ones that are there.
 */
export function placeRows({ rows, results, table }: SheetResults): PlacedRows {
  const kept = new Set(results.map(({ source }) => source))
  const moves = new Map<number, number | undefined>()
  const numbers: number[] = []
  let [next, shift, place] = [table.from, 0, 0]

  /** Passes the next row that the function saw, and the empty ones before it. Gives the number of its place. */
  function pass(): number {
    const row = rows[place++]
    for (; shift !== 0 && next < row.number; next++) moves.set(next, next + shift)
    next = row.number + 1
    if (kept.has(row)) return row.number + shift
    moves.set(row.number, undefined)
    return row.number + shift--
  }

  for (const { source } of results.slice(0, results.findLastIndex(({ source }) => source) + 1)) {
    if (!source) {
      numbers.push(next + shift++)
      continue
    }
    while (!kept.has(rows[place])) pass()
    const number = pass()
    if (number !== source.number) moves.set(source.number, number)
    numbers.push(number)
  }
  while (place < rows.length) pass()
  while (numbers.length < results.length) numbers.push((numbers.at(-1) ?? table.from - 1) + 1)

  const sorted = [...moves.keys()].sort((a, b) => a - b)
  return {
    numbers,
    rowOf: number => (number >= next ? number + shift : moves.has(number) ? moves.get(number) : number),
    moved: moves.size > 0 ? { top: sorted[0], bottom: shift === 0 ? sorted[sorted.length - 1] : MOST_ROWS } : undefined,
  }
}
