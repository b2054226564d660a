import { endOf, startOf, type ColumnSpan, type Sheet, type StoredRow } from './sheet'

/** A note far out to the right lengthens its own row, not every row. */
export const WIDEST_PADDING = 256

/**
 * Reads a whole sheet ahead, for the columns of the table that starts with `first`. It goes by the cells that are
 * there, since the range that a sheet declares may be vast, or wrong. Undefined if the rows are out of order.
 */
export async function survey(sheet: Sheet, first: StoredRow): Promise<ColumnSpan | undefined> {
  const known = { start: startOf(first), end: endOf(first) }
  const ends = new Set<number>()
  let previous = 0
  for await (const rows of sheet.rows(known)) {
    for (const row of rows) {
      if (row.number <= previous) return undefined
      previous = row.number
      const end = row.number > first.number ? endOf(row) : 0
      if (end === 0) continue
      ends.add(end)
      known.start = Math.min(known.start, startOf(row))
    }
  }
  const near = [...ends].filter(end => end - known.start <= WIDEST_PADDING)
  return { start: known.start, end: Math.max(known.end, ...near) }
}

/** A few programs write a row late, or in two parts. Such a sheet is held in memory. */
export async function inOrder(sheet: Sheet): Promise<Sheet> {
  const byNumber = new Map<number, StoredRow>()
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      const earlier = byNumber.get(row.number)
      if (earlier) Object.assign(earlier.cells, row.cells)
      if (earlier && row.dates) earlier.dates = row.dates.concat(earlier.dates ?? [])
      byNumber.set(row.number, earlier ?? row)
    }
  }
  const sorted = [...byNumber.values()].sort((a, b) => a.number - b.number)
  const { name, hidden, merges, doubt } = sheet
  return { name, hidden, merges, doubt, rows: () => [sorted] }
}
