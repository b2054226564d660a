import { DuhError } from '../../base/errors'
import type { Seekable } from '../../io/byte-source'
import type { Change } from '../format'
import type { Cell } from '../table/header'
import { fullAddress } from './address'
import { openSheets } from './read/open'
import type { Sheet, StoredRow } from './read/sheet'
import { inOrder } from './read/survey'

export async function changes(
  before: Seekable | undefined,
  after: Seekable,
  file: string,
): Promise<AsyncIterable<Change> | undefined> {
  try {
    return changedCells(before ? await openSheets(before, file) : [], await openSheets(after, file))
  } catch (error) {
    if (error instanceof DuhError) return undefined
    throw error
  }
}

/** The cells whose values differ. A formula that waits to be worked out is no change. */
async function* changedCells(olds: readonly Sheet[], news: readonly Sheet[]): AsyncIterable<Change> {
  for (const name of new Set([...news, ...olds].map(sheet => sheet.name))) {
    const [oldRows, newRows] = [await rowsByNumber(olds, name), await rowsByNumber(news, name)]
    for (const number of [...new Set([...oldRows.keys(), ...newRows.keys()])].sort((a, b) => a - b)) {
      const [oldCells, newCells] = [oldRows.get(number)?.cells ?? [], newRows.get(number)?.cells ?? []]
      for (let column = 0; column < Math.max(oldCells.length, newCells.length); column++) {
        const [old, now] = [oldCells[column] ?? '', newCells[column] ?? '']
        if (old !== now && !newRows.get(number)?.uncalculated?.includes(column))
          yield { place: fullAddress(name, number, column), before: spelled(old), after: spelled(now) }
      }
    }
  }
}

async function rowsByNumber(sheets: readonly Sheet[], name: string): Promise<Map<number, StoredRow>> {
  const sheet = sheets.find(each => each.name === name)
  const byNumber = new Map<number, StoredRow>()
  for await (const rows of sheet ? (await inOrder(sheet)).rows() : [])
    for (const row of rows) byNumber.set(row.number, row)
  return byNumber
}

function spelled(cell: Cell): string {
  return cell === '' ? '(empty)' : JSON.stringify(cell)
}
