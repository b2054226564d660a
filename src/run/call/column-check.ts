import type { Warn } from '../../base/errors'
import { nearest } from '../../base/words'
import type { Item } from '../../formats/format'
import type { Traits } from '../../lambda/analyse/traits'
import type { Reading } from '../read/reading'

const NAMES_SHOWN = 12

export type ColumnCheck = (item: Item, reading: Reading) => void

/** Warns, once for each, of the names that a function reads and a table's header does not bear out. */
export function columnChecker({ reads, writes, elementReads }: Traits, warn: Warn): ColumnCheck {
  const said = new Set<string>()
  const names = reads.filter(key => !writes.includes(key))

  function complaints({ columns }: Item, { mode, gathers, everySheet }: Reading): (string | undefined)[] {
    const getsRecord = mode.reads === 'records' && !gathers
    if (!columns || columns.length === 0 || mode.reads === 'cells') return []
    if (getsRecord) return names.map(key => misspelling(key, columns, everySheet === true))
    return elementReads.map(key => misspelling(key, columns, true))
  }

  return (item, reading) => {
    for (const complaint of complaints(item, reading)) {
      if (!complaint || said.has(complaint)) continue
      said.add(complaint)
      warn(complaint, { file: reading.file })
    }
  }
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
