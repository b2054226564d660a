import type { Warn } from '../base/errors'
import { nearest } from '../base/words'
import type { Item } from '../formats/format'
import type { Traits } from '../lambda/traits'
import type { Mode } from '../lambda/mode-names'

/** Warns, once for each, of the names that a function reads and a table's header does not bear out. */
export function columnChecker({ reads, writes }: Traits, warn: Warn): (item: Item, mode: Mode, file: string) => void {
  const unreported = new Set(reads.filter(key => !writes.includes(key)))
  return ({ columns }, mode, file) => {
    if (!columns || columns.length === 0) return
    for (const key of unreported) {
      const complaint =
        mode === 'row' ? misspelling(key, columns) : mode === 'cell' ? undefined : wholeAsRow(key, columns)
      if (!complaint) continue
      warn(complaint, { file })
      unreported.delete(key)
      if (mode !== 'row') unreported.clear()
    }
  }
}

function misspelling(key: string, columns: readonly string[]): string | undefined {
  if (columns.includes(key) || key in Object.prototype || /^column_\d+$/.test(key)) return undefined
  const meant = nearest(key, columns)
  const quoted = (name: string): string => JSON.stringify(name)
  const known = columns.slice(0, 12).map(quoted).join(', ') + (columns.length > 12 ? ', ...' : '')
  return `there is no column ${quoted(key)}; ${meant === undefined ? `the columns are ${known}` : `did you mean ${quoted(meant)}?`}`
}

function wholeAsRow(key: string, columns: readonly string[]): string | undefined {
  if (!columns.includes(key) || key in Array.prototype || /^\d+$/.test(key)) return undefined
  return `the function gets the whole table, an array of rows, and reads the column "${key}" from that; call its parameter row to get one row at a time`
}
