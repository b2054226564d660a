import { DuhError } from '../../../base/errors'
import type { ReadOptions } from '../../format'
import { firstRows, type Sheet } from './sheet'

/** `onEmpty` is told of each sheet that is passed over for having no values. */
export async function chooseSheets(
  sheets: readonly Sheet[],
  { sheet: wanted, everySheet, file, warn }: ReadOptions,
  onEmpty: (sheet: Sheet) => void,
): Promise<Sheet[]> {
  if (wanted !== undefined) return [sheetNamed(wanted, sheets, file)]
  const used: Sheet[] = []
  for (const sheet of sheets) {
    if ((await firstRows(sheet, 1)).length > 0) used.push(sheet)
    else onEmpty(sheet)
  }
  if (everySheet) {
    const hidden = used.filter(sheet => sheet.hidden)
    if (hidden.length > 0) warn(`hidden sheets are read too: ${sheetNames(hidden)}; --sheet picks one sheet`, { file })
    return used
  }
  if (used.length < 2) return used
  const first = used.find(sheet => !sheet.hidden) ?? used[0]
  const others = used.filter(sheet => sheet !== first)
  warn(`read only the sheet ${sheetNames([first])}, not ${sheetNames(others)}; --sheet picks one`, { file })
  return [first]
}

export function sheetNamed(wanted: string, sheets: readonly Sheet[], file: string): Sheet {
  const simple = (name: string): string => name.trim().toLowerCase()
  const found = sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => simple(name) === simple(wanted))
  if (found) return found
  throw new DuhError(`there is no sheet ${JSON.stringify(wanted)}; the sheets are ${sheetNames(sheets)}`, {
    at: { file },
    hint: 'Give --sheet one of those names.',
  })
}

export function sheetNames(sheets: readonly Pick<Sheet, 'name'>[]): string {
  return sheets.map(({ name }) => JSON.stringify(name)).join(', ')
}
