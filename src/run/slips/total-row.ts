import type { Correction } from '../../base/errors'
import { isContainer } from '../../data/values'
import { ANY_KEY, sourceAt, type CellUse, type Value } from '../../lambda/analyse/cells/values'
import type { Cells, Check } from './cells'
import { editedCode, memberText, withRowsFiltered } from './edit-code'

const LABEL = /^\W*(?:grand |sub-? ?)?(?:totals?|sum)\b(.*)/is

/**
 * A row of totals that is counted in a total. Its label is in a column that the function may not read, so only the
 * likely rows are looked at: the first, the last at hand, and any whose number is the sum of those above it.
 */
export function checkOfTotal(use: CellUse, cells: Cells): Check | undefined {
  const { job, handed, reading } = cells
  const {
    operands: [amount],
    conditions,
  } = use
  if (amount.keys![0] === ANY_KEY || handed === 'one-cell') return undefined
  const cell = amountOf(use)
  const numberIn = numberReader(cell, cells)
  // A total may stand at the top, and is then half of everything.
  const isSum = sumTest(numberIn, (cells.allRows ?? []).reduce((sum: number, row) => sum + numberIn(row), 0) / 2)
  let addsUp = false
  return {
    suspects: (row, item, index) => (addsUp = isSum(row)) || cells.isLast(item, index),
    inspect(candidate) {
      const row = job.wholeArgument(candidate.item, reading.mode)
      const isLabel = (text: unknown): boolean => {
        const rest = typeof text === 'string' ? LABEL.exec(text)?.[1] : undefined
        return rest !== undefined && (addsUp || !/\w/.test(rest))
      }
      const [column, label] = Object.entries(isContainer(row) ? row : {}).find(([, text]) => isLabel(text)) ?? []
      const value = cells.valueOf(cell, candidate)
      if (column === undefined || !Number(value) || !cells.passes(conditions, candidate, [column])) return false
      const test = (owner: string): string =>
        `${Array.isArray(row) ? `${owner}[${column}]` : memberText(owner, column)} !== ${JSON.stringify(label)}`
      const slip = {
        message: `the row ${JSON.stringify(label)} looks like a total, and ${cells.describe(cell, value)} is counted with the rest`,
        hint: `Leave it out with a test such as ${test(reading.format ? 'row' : 'fields')}.`,
        correction: handed === 'all-rows' ? withRowsFiltered(job, test('row')) : onlyCountedIf(amount, test),
      }
      job.slips.warn(cells.placed(slip, candidate.item), 'total row')
      return true
    },
  }
}

export function amountOf({ operands: [amount] }: CellUse): Value {
  const [key] = amount.keys!
  return amount.is === 'column' ? amount : { keys: [key], code: `$row[${JSON.stringify(key)}]` }
}

/** Anything but a number counts as 0. */
export function numberReader({ code }: Value, cells: Cells): (row: unknown) => number {
  return cells.compile(`typeof ($cell = ${code}) === "number" ? $cell : 0`, '0') as (row: unknown) => number
}

/** Tells of each row in turn whether its number is the sum of those above it, or for the top row whether it is `first`. */
export function sumTest(numberIn: (row: unknown) => number, first: number): (row: unknown) => boolean {
  // In an array, since a closure's variable would need a new object for each fraction.
  const running = Float64Array.of(0, first)
  return row => {
    const number = numberIn(row)
    const addsUp = number !== 0 && Math.abs(number - running[1]) < 0.015
    running[1] = running[0] += number
    return addsUp
  }
}

function onlyCountedIf({ site }: Value, test: (owner: string) => string): Correction | undefined {
  const owner = site && /^(?:\+|Number\()?([\w$]+)[.[]/.exec(sourceAt(site))?.[1]
  return owner && owner !== 'Math' ? editedCode([[site, old => `(${test(owner)} ? ${old} : 0)`]]) : undefined
}
