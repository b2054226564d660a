import { detectAmounts, readAmountCell, styleOfMark } from '../../csv/numbers'
import type { ReadOptions } from '../../format'
import type { Cell } from '../../table/header'
import type { Sheet } from './sheet'

const MOST_SAMPLED = 10_000

/** `--numbers`: gives the function that reads a sheet's text cells as amounts. */
export async function amountReader(sheet: Sheet, { decimal, file, warn }: ReadOptions): Promise<(cell: Cell) => Cell> {
  const style = decimal ? styleOfMark(decimal) : detectAmounts(await textsWithMarks(sheet), ',').style
  let hasWarned = false
  return cell => {
    const amount = typeof cell === 'string' ? readAmountCell(cell, style) : undefined
    if (!Number.isNaN(amount)) return amount ?? cell
    const remedy = '--decimal comma or --decimal point says which is meant'
    if (!hasWarned) warn(`${cell} stays text, because other cells show both decimal marks; ${remedy}`, { file })
    hasWarned = true
    return cell
  }
}

async function textsWithMarks(sheet: Sheet): Promise<string[]> {
  const texts: string[] = []
  for await (const rows of sheet.rows()) {
    for (const cell of rows.flatMap(({ cells }) => cells))
      if (typeof cell === 'string' && /\d[.,]\d/.test(cell)) texts.push(cell)
    if (texts.length >= MOST_SAMPLED) break
  }
  return texts
}
