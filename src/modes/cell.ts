import { isContainer } from '../data/values'
import type { Batches, Item } from '../formats/format'
import type { Mode } from './mode'
import { textTarget } from './shared/text-target'

export const cell: Mode = {
  names: ['cell'],
  summary: 'each cell of a table',
  noun: 'cell',
  reads: 'cells',
  gathers: false,
  meanings: { null: 'skip', false: 'skip', true: 'keep' },
  driver: () => ({ fromRecords: cellsOfRecords, textTarget }),
}

/** Cell mode on records that are no table: each record is a row, and each of its values a cell. */
async function* cellsOfRecords(batches: Batches): AsyncGenerator<Item[]> {
  const { columnLetters } = await import('../formats/table/header')
  let rows = 0
  function cellsOf(record: Item): Item[] {
    if (record.fault) return [record]
    const row = ++rows
    const values: unknown[] = isContainer(record.value) ? Object.values(record.value) : [record.value]
    return values.flatMap((value, position) => {
      const col = columnLetters(position)
      const context = (base: object): object => ({ ...base, row, col, colnum: position + 1, cell: col + row })
      return value === '' || value === null ? [] : [{ value, line: record.line, context }]
    })
  }
  for await (const batch of batches) yield batch.flatMap(cellsOf)
}
