import type { ReadOptions } from '../../format'
import { Header } from '../../table/header'
import { findHeader, noSuchHeader, TITLE_SAMPLE, warnOfHeader } from '../../table/title'
import { SheetRow, type Frame } from './row'
import { endOf, firstRows, type Sheet } from './sheet'
import { inOrder, survey, WIDEST_PADDING } from './survey'

/** The rows of one sheet that the function sees. */
export interface SheetTable {
  frame: Frame
  headerRow: SheetRow | undefined
  /** The number of the first row that may be one of its items. */
  from: number
  /** Each row under a merged label is given that label. */
  fillsMerges: boolean
}

/** Undefined if the sheet is empty. */
export async function findTable(sheet: Sheet, options: ReadOptions): Promise<SheetTable | undefined> {
  const { headerRow: given, unit, file, warn } = options
  const hasHeader = unit !== 'cell' && options.header !== false
  const frame = wholeSheet(sheet, options)
  const sample = await firstRows(sheet, TITLE_SAMPLE, given)
  const [top] = sample.length > 0 ? sample : await firstRows(sheet, 1)
  if (!top) return undefined
  const padded = { ...frame, width: Math.min(Math.max(0, ...sample.map(endOf)), WIDEST_PADDING) }
  const rows = sample.map(row => ({ number: row.number, cells: new SheetRow(padded, row).cells() }))
  const choice = hasHeader && given === undefined ? findHeader(rows) : { header: 0 }
  const first = sample.at(choice.header) ?? top
  const columns = await survey(sheet, first)
  if (!columns) return findTable(await inOrder(sheet), options)

  if (options.numbers) frame.convert = await (await import('./amounts')).amountReader(sheet, options)
  if (unit === 'cell') return { frame, headerRow: undefined, from: given ?? 1, fillsMerges: false }
  if (given !== undefined && (hasHeader ? first.number !== given : first.number < given))
    throw noSuchHeader(given, { file }, sheet.name)
  warnOfHeader(rows, choice, message => warn(`sheet ${JSON.stringify(sheet.name)}: ${message}`, { file }))
  frame.margin = columns.start
  frame.width = columns.end - columns.start
  if (!hasHeader) return { frame, headerRow: undefined, from: first.number, fillsMerges: true }
  // A name such as 2024 or 12% is no amount.
  const names: Frame = { ...frame, convert: undefined }
  frame.header = names.header = new Header(new SheetRow(names, first).cells().map(String))
  return { frame, headerRow: new SheetRow(names, first), from: first.number + 1, fillsMerges: true }
}

export function wholeSheet(sheet: Sheet, { strings }: ReadOptions): Frame {
  return { sheet, header: undefined, margin: 0, width: 0, convert: strings ? String : undefined }
}
