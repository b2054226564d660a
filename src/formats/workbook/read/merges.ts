import type { Area } from '../address'
import type { SheetTable } from './find-table'
import type { StoredRow } from './sheet'

interface Label {
  area: Area
  text: string
  isDate: boolean
}

/**
 * A label merged down several rows belongs to each of them. A number stays in the first, so that sums are right. The
 * function that this gives must see the rows in order.
 */
export function mergeFiller({ frame, from, fillsMerges }: SheetTable): (row: StoredRow) => StoredRow {
  const merges = fillsMerges ? frame.sheet.merges : []
  const waiting = merges.filter(({ top, bottom }) => top >= from && bottom > top).sort((a, b) => b.top - a.top)
  let labels: Label[] = []
  return row => {
    if (labels.length > 0) labels = labels.filter(({ area }) => area.bottom >= row.number)
    const filled = labels.length > 0 ? withLabels(row, labels) : row
    while (waiting.length > 0 && waiting[waiting.length - 1].top <= row.number) {
      const area = waiting.pop()!
      const text = area.top === row.number ? row.cells[area.left] : undefined
      if (typeof text === 'string') labels.push({ area, text, isDate: row.dates?.includes(area.left) ?? false })
    }
    return filled
  }
}

function withLabels(row: StoredRow, labels: readonly Label[]): StoredRow {
  const [cells, dates] = [row.cells.slice(), row.dates?.slice() ?? []]
  for (const { area, text, isDate } of labels) {
    cells[area.left] = text
    if (isDate) dates.push(area.left)
  }
  return { number: row.number, cells, dates }
}
