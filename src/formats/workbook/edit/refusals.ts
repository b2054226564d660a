import { DuhError } from '../../../base/errors'
import { areaText, fullAddress, overlaps, type Area } from '../address'
import { mergesOf, type Book } from '../xlsx/book'
import { firstChangeIn, type SheetPlan } from './plan'
import { allPointers, pivotSources } from './pointers'
import type { SheetEdit } from './sheet-xml'

/** The results do not fit into this workbook, though a new one could hold them. */
export class DoesNotFit extends DuhError {
  constructor(file: string, message: string, remedy = 'Make this change in a spreadsheet program') {
    super(message, { at: { file }, hint: `${remedy}, or write the values to a new workbook with -o FILE.` })
  }
}

const MOST_NAMED = 3

/** Nothing that points at cells is adjusted, so nothing may point at one that moves. */
export async function refuseMoves(book: Book, edits: readonly SheetEdit[]): Promise<void> {
  for (const { sheet, plan } of edits) {
    const moves = [plan.movedRows, plan.movedColumns].flatMap(area => area ?? [])
    if (moves.length === 0) continue
    // One of each kind is enough, and a thousand formulas must not hide a chart.
    const found = new Map<string, string>()
    for await (const pointers of allPointers(book, edits)) {
      for (const { what, area, sheet: target } of pointers) {
        const kind = what.split(' ', 2).join()
        if (target === sheet && !found.has(kind) && moves.some(moved => overlaps(moved, area))) found.set(kind, what)
      }
    }
    if (found.size === 0) continue
    const things = [plan.movedRows && 'rows', plan.movedColumns && 'columns'].filter(Boolean).join(' and ')
    const named = new Intl.ListFormat('en-GB').format([...found.values()].slice(0, MOST_NAMED))
    const message = `${things} of the sheet ${JSON.stringify(sheet.name)} would move or go, but ${named} ${found.size > 1 ? 'point' : 'points'} at them`
    throw new DoesNotFit(book.file, message)
  }
}

/** A pivot table knows its fields by the header of its source. */
export function refuseRenames(book: Book, { sheet, plan }: SheetEdit): void {
  if (!plan.rows.get(plan.area.top)?.isHeader || plan.rows.get(plan.area.top)?.changes.size === 0) return
  for (const { what, area, sheet: target } of pivotSources(book)) {
    const cell = target === sheet && firstChangeIn(plan, { ...area, bottom: area.top })
    if (cell)
      throw new DoesNotFit(
        book.file,
        `${fullAddress(sheet.name, ...cell)} would change, but it names a field of ${what}`,
      )
  }
}

/**
 * Only the first cell of a merge shows. Rows that were handed its label must agree on the new one, which is then
 * written once.
 */
export function settleMerges(book: Book, { sheet, plan, xml }: SheetEdit): void {
  for (const merge of mergesOf(xml.outline)) {
    if (!firstChangeIn(plan, merge)) continue
    const refuse = (row: number, column: number, why: string): never => {
      const message = `${fullAddress(sheet.name, row, column)} is part of the merge ${areaText(merge)}, ${why}`
      throw new DoesNotFit(book.file, message, 'Change the merged cell in cell mode (cell => ...)')
    }
    for (const [row, column] of shareLabel(plan, merge)) refuse(row, column, 'whose rows would get different values')
    for (let row = merge.top; row <= Math.min(merge.bottom, plan.area.bottom); row++) {
      const planned = plan.rows.get(row)
      for (const [column, value] of planned?.changes ?? []) {
        const isCovered = column >= merge.left && column <= merge.right && (row > merge.top || column > merge.left)
        // Some programs keep a value under a merge. That one may change.
        if (isCovered && value !== '' && (planned?.source?.stored.cells[column] ?? '') === '')
          refuse(row, column, 'so its value would not show')
      }
    }
  }
}

/** Yields the cells that disagree with the first. */
function* shareLabel({ rows, table, area }: SheetPlan, { top, left, bottom }: Area): Iterable<[number, number]> {
  const first = rows.get(top)
  if (!first || first.isHeader || !table.fillsMerges) return
  const label = first.cells[left] ?? ''
  const wasShared = typeof first.source?.stored.cells[left] === 'string'
  for (let number = top + 1; number <= Math.min(bottom, area.bottom); number++) {
    const row = rows.get(number)
    if (!row?.source) continue
    if ((row.cells[left] ?? '') !== label && (wasShared || row.changes.has(left))) yield [number, left]
    if (first.changes.has(left)) row.changes.set(left, '')
    row.cells[left] = typeof label === 'string' ? label : ''
  }
}
