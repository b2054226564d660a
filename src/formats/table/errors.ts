import { DuhError, type Place } from '../../base/errors'

export function notARow(hasHeader: boolean, at: Place): DuhError {
  const expected = hasHeader ? 'an object with a key for each column' : 'an array of cells'
  return new DuhError(`to be written back into the table, a row must be ${expected}`, {
    at,
    hint: 'Change the row (row => { row.price = 2 }), or write the results to another file with -o.',
  })
}

export function severalResults(at: Place): DuhError {
  return new DuhError('a cell cannot be replaced by several results', {
    at,
    hint: 'Return one value, or use row mode (row => ...) to add columns.',
  })
}
