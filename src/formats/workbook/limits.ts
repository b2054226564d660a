import { DuhError } from '../../base/errors'
import { counted } from '../../base/words'
import { MOST_COLUMNS, MOST_ROWS } from './address'

export type Kind = 'xlsx' | 'xlsm' | 'xls' | 'ods'
export type Counted = 'row' | 'column' | 'character'

const EXCEL = { row: MOST_ROWS, column: MOST_COLUMNS, character: 32_767 }
const LIMITS: Record<Kind, Record<Counted, number>> = {
  xlsx: EXCEL,
  xlsm: EXCEL,
  // SheetJS cannot continue a string in a second record, and never returns from trying.
  xls: { row: 65_536, column: 256, character: 4110 },
  ods: { ...EXCEL, character: Infinity },
}

/** The error for a result with `count` of something, if that is too many. */
export function overLimit(kind: Kind, what: Counted, count: number): DuhError | undefined {
  const limit = LIMITS[kind][what]
  if (count <= limit) return undefined
  const holder = what === 'character' ? 'a cell' : 'a sheet'
  return new DuhError(`the result is too large: ${holder} of an .${kind} file takes at most ${counted(limit, what)}`, {
    hint: count <= EXCEL[what] ? 'Write .xlsx or CSV instead.' : 'Write CSV instead, which has no such limit.',
  })
}
