import type { Warn } from '../../base/errors'
import { nearest } from '../../base/words'
import type { Item } from '../../formats/format'
import type { Traits } from '../../lambda/analyse/traits'
import type { Plan } from '../read/reading'

const NAMES_SHOWN = 12

export type ColumnCheck = (item: Item, plan: Plan, file: string) => void

/** Warns, once for each, of the names that a function reads and a table's header does not bear out. */
export function columnChecker({ reads, writes, elementReads }: Traits, warn: Warn): ColumnCheck {
  const said = new Set<string>()
  const names = reads.filter(key => !writes.includes(key))

  function complaints({ columns, value }: Item, { mode, format, everySheet }: Plan): (string | undefined)[] {
    if (mode === 'row' && format === 'yaml' && Array.isArray(value) && [...reads, ...writes].some(isNoArrayKey))
      return ["a row of YAML is a whole document, and this one is a list; write 'list => list.map(...)' instead"]
    if (!columns || columns.length === 0 || mode === 'cell') return []
    if (mode === 'row') return names.map(key => misspelling(key, columns, everySheet))
    const whole = names.find(key => columns.includes(key) && isNoArrayKey(key))
    return [whole && wholeAsRow(whole), ...elementReads.map(key => misspelling(key, columns, true))]
  }

  return (item, plan, file) => {
    for (const complaint of complaints(item, plan)) {
      if (!complaint || said.has(complaint)) continue
      said.add(complaint)
      warn(complaint, { file })
    }
  }
}

function isNoArrayKey(key: string): boolean {
  return !(key in Array.prototype) && !/^\d+$/.test(key)
}

/** With `nearOnly`, a name that is like no column passes: it may belong to another sheet, or be a path. */
function misspelling(key: string, columns: readonly string[], nearOnly: boolean): string | undefined {
  if (columns.includes(key) || key in Object.prototype || /^column_\d+$/.test(key)) return undefined
  const quoted = (name: string): string => JSON.stringify(name)
  const meant = nearest(key, columns)
  if (meant !== undefined) return `there is no column ${quoted(key)}; did you mean ${quoted(meant)}?`
  const known = columns.slice(0, NAMES_SHOWN).map(quoted).join(', ') + (columns.length > NAMES_SHOWN ? ', ...' : '')
  return nearOnly ? undefined : `there is no column ${quoted(key)}; the columns are ${known}`
}

function wholeAsRow(key: string): string {
  return `the function gets the whole table, an array of rows, and reads the column "${key}" from that; call its parameter row to get one row at a time`
}
