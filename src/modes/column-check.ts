import type { Warn } from '../base/errors'
import { nearest } from '../base/words'
import type { Item } from '../formats/format'
import type { Traits } from '../lambda/traits'
import type { Plan } from './plan'

const NAMES_SHOWN = 12

export type ColumnCheck = (item: Item, plan: Plan, file: string) => void

/** Warns, once for each, of the names that a function reads and a table's header does not bear out. */
export function columnChecker({ reads, writes }: Traits, warn: Warn): ColumnCheck {
  const unreported = new Set(reads.filter(key => !writes.includes(key)))
  return ({ columns }, { mode, everySheet }, file) => {
    if (!columns || columns.length === 0 || mode === 'cell') return
    for (const key of unreported) {
      const complaint = mode === 'row' ? misspelling(key, columns, everySheet) : wholeAsRow(key, columns)
      if (!complaint) continue
      warn(complaint, { file })
      unreported.delete(key)
      if (mode !== 'row') unreported.clear()
    }
  }
}

/** With `moreSheets`, a name that is like no column here may belong to another sheet. */
function misspelling(key: string, columns: readonly string[], moreSheets: boolean): string | undefined {
  if (columns.includes(key) || key in Object.prototype || /^column_\d+$/.test(key)) return undefined
  const quoted = (name: string): string => JSON.stringify(name)
  const meant = nearest(key, columns)
  if (meant !== undefined) return `there is no column ${quoted(key)}; did you mean ${quoted(meant)}?`
  const known = columns.slice(0, NAMES_SHOWN).map(quoted).join(', ') + (columns.length > NAMES_SHOWN ? ', ...' : '')
  return moreSheets ? undefined : `there is no column ${quoted(key)}; the columns are ${known}`
}

function wholeAsRow(key: string, columns: readonly string[]): string | undefined {
  if (!columns.includes(key) || key in Array.prototype || /^\d+$/.test(key)) return undefined
  return `the function gets the whole table, an array of rows, and reads the column "${key}" from that; call its parameter row to get one row at a time`
}
