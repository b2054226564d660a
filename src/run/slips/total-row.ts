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
export function checkOfTotal({ operands: [amount], conditions }: CellUse, cells: Cells): Check | undefined {
  const { job, handed, reading } = cells
  const [key] = amount.keys!
  if (key === ANY_KEY || handed === 'one-cell') return undefined
  const cell: Value = amount.is === 'column' ? amount : { keys: [key], code: `$row[${JSON.stringify(key)}]` }
  const read = cells.compile(cell.code!)
  const numberIn = (row: unknown): number => {
    const value = read(row)
    return typeof value === 'number' ? value : 0
  }
  // A total may stand at the top, and is then half of everything.
  let expected = handed === 'all-rows' ? cells.batch.reduce((sum, row) => sum + numberIn(row.value), 0) / 2 : 0
  let sum = 0
  let addsUp = false
  return {
    suspects(row, item) {
      const number = numberIn(row)
      addsUp = number !== 0 && Math.abs(number - expected) < 0.015
      expected = sum += number
      return addsUp || item === cells.batch[cells.batch.length - 1]
    },
    inspect(candidate) {
      const row = job.wholeArgument(candidate.item, reading.mode)
      const isLabel = (text: unknown): boolean => {
        const rest = typeof text === 'string' ? LABEL.exec(text)?.[1] : undefined
        return rest !== undefined && (addsUp || !/\w/.test(rest))
      }
      const [column, label] = Object.entries(isContainer(row) ? row : {}).find(([, text]) => isLabel(text)) ?? []
      const value = read(candidate.value)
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

function onlyCountedIf({ site }: Value, test: (owner: string) => string): Correction | undefined {
  const owner = site && /^(?:\+|Number\()?([\w$]+)[.[]/.exec(sourceAt(site))?.[1]
  return owner && owner !== 'Math' ? editedCode([[site, old => `(${test(owner)} ? ${old} : 0)`]]) : undefined
}
