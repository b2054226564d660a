import { DuhError, type Place } from '../../base/errors'
import { columnLetters } from './header'
import type { Row } from './row'

/** Says where a NaN or Infinity is going, and what was there. Undefined if the cell of `row` said just that. */
export function describeNonFinite(number: number, row: Row | undefined, column: string | number): string | undefined {
  const position = typeof column === 'number' ? column : (row?.header?.positionOf(column) ?? -1)
  const old = position === -1 ? undefined : row?.cell(position)
  if (old === String(number)) return undefined
  const name = typeof column === 'number' ? columnLetters(column) : JSON.stringify(column)
  const held = old === '' ? 'was empty' : `held ${JSON.stringify(typeof old === 'string' ? old.slice(0, 80) : old)}`
  return `the result has ${number} in column ${name}${old === undefined ? '' : `, where the cell ${held}`}`
}

export function nonFiniteCell(description: string, at?: Place): DuhError {
  return new DuhError(description, {
    at,
    hint: 'Arithmetic on text gives NaN, and division by 0 Infinity. Test the cell first: typeof row.price === "number".',
  })
}
