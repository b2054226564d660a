import { DuhError } from '../../../base/errors'
import { bytesSource } from '../../../io/byte-source'
import type { Cell } from '../../table/header'
import { isFilled } from '../../table/title'
import { fullAddress } from '../address'
import { serialOf } from '../dates'
import { mergeFiller } from '../read/merges'
import { openXlsx } from '../read/open'
import { endOf, type Sheet } from '../read/sheet'
import type { Book } from '../xlsx/book'
import type { PlannedRow } from './plan'
import type { SheetEdit } from './sheet-xml'

/** Reads the new workbook as any other, and compares each cell of the sheets that changed with the function's results. */
export async function verify(bytes: Buffer, { file, sheets }: Book, edits: readonly SheetEdit[]): Promise<void> {
  const again = await openXlsx(bytesSource(bytes), file)
  for (const edit of edits) {
    const { sheet } = edit
    const wrong = await firstWrongCell(again!.sheets[sheets.indexOf(sheet)], edit)
    if (!wrong) continue
    throw new DuhError(`${fullAddress(sheet.name, ...wrong)} would not read back as the function gave it`, {
      at: { file },
      hint: 'Save the workbook again in a spreadsheet program first, or write the values to a new one with -o FILE.',
    })
  }
}

async function firstWrongCell(sheet: Sheet, edit: SheetEdit): Promise<[number, number] | undefined> {
  const { rows, table, area } = edit.plan
  const fillMerged = mergeFiller(table)
  const unseen = new Map(rows)
  for await (const batch of sheet.rows()) {
    for (const row of batch) {
      const planned = unseen.get(row.number)
      unseen.delete(row.number)
      if (row.number < area.top || (!planned && endOf(row) === 0)) continue
      const { cells } = fillMerged(row)
      for (let column = area.left; column < Math.max(cells.length, area.right + 1); column++) {
        if (!agrees(cells[column] ?? '', planned, column, edit)) return [row.number, column]
      }
    }
  }
  const [missing] = unseen.keys()
  return missing === undefined ? undefined : [missing, area.left]
}

function agrees(found: Cell, planned: PlannedRow | undefined, column: number, edit: SheetEdit): boolean {
  const wanted = planned?.cells[column] ?? ''
  if (found === wanted || (typeof wanted === 'string' && serialOf(wanted, false)?.text === found)) return true
  if (planned?.changes.has(column)) return false
  if (found === '' && edit.emptiedColumns?.has(column)) return true
  // The function saw what --strings or --numbers made of it, and did not see blanks outside its rows at all.
  return edit.plan.table.frame.convert?.(found) === wanted || (wanted === '' && !isFilled(found))
}
