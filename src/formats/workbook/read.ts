import { DuhError } from '../../base/errors'
import type { Item, ReadOptions } from '../format'
import { remember } from '../../data/layout'
import { Header } from '../table/header'
import { cellItems } from '../table/row'
import { findHeader, isFilled, noSuchHeader, TITLE_SAMPLE, warnOfHeader } from '../table/title'
import { openWorkbook, type Sheet } from './open'
import { SheetRow, valueOf, type Frame } from './row'

/** A row that is not empty, and the columns from its first filled cell to just past its last. */
interface Span {
  number: number
  start: number
  end: number
}

/** A note far out to the right lengthens its own row, not every row. */
const WIDEST_PADDING = 256

export function* readWorkbook(bytes: Buffer, options: ReadOptions): Iterable<Item> {
  for (const sheet of chooseSheets(openWorkbook(bytes, options.file, options.warn), options)) {
    const spans = spansOf(sheet)
    if (spans.length > 0)
      yield* options.unit === 'cell' ? cellsOf(sheet, spans, options) : rowsOf(sheet, spans, options)
  }
}

function chooseSheets(sheets: Sheet[], { sheet: wanted, everySheet, file, warn }: ReadOptions): Sheet[] {
  const names = (some: Sheet[]): string => some.map(({ name }) => JSON.stringify(name)).join(', ')
  if (wanted !== undefined) {
    const simple = (name: string): string => name.trim().toLowerCase()
    const found =
      sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => simple(name) === simple(wanted))
    if (found) return [found]
    throw new DuhError(`there is no sheet ${JSON.stringify(wanted)}; the sheets are ${names(sheets)}`, {
      at: { file },
      hint: 'Give --sheet one of those names.',
    })
  }
  const used = sheets.filter(sheet => sheet.cells.some(row => row?.some(cell => isFilled(valueOf(cell, sheet)))))
  if (everySheet) {
    const hidden = used.filter(sheet => sheet.hidden)
    if (hidden.length > 0) warn(`hidden sheets are read too: ${names(hidden)}; --sheet picks one sheet`, { file })
    return used
  }
  if (used.length < 2) return used
  const first = used.find(sheet => !sheet.hidden) ?? used[0]
  const others = used.filter(sheet => sheet !== first)
  warn(`read only the sheet ${names([first])}, not ${names(others)}; --sheet picks one`, { file })
  return [first]
}

/** Goes by the cells that are there, since the range that a sheet declares may be vast, or wrong. */
function spansOf(sheet: Sheet): Span[] {
  const spans: Span[] = []
  sheet.cells.forEach((cells, index) => {
    const isUsed = (column: number): boolean => isFilled(valueOf(cells[column], sheet))
    const columns = Object.keys(cells ?? []).map(Number)
    const start = columns.find(isUsed)
    if (start !== undefined) spans.push({ number: index + 1, start, end: (columns.findLast(isUsed) ?? start) + 1 })
  })
  return spans
}

function wholeSheet(sheet: Sheet, { strings = false, numbers, decimal = '.' }: ReadOptions): Frame {
  return { sheet, header: undefined, margin: 0, width: 0, strings, amountMark: numbers ? decimal : undefined }
}

function* cellsOf(sheet: Sheet, spans: Span[], options: ReadOptions): Iterable<Item> {
  const frame = wholeSheet(sheet, options)
  for (const { number, end } of spans) {
    if (number >= (options.headerRow ?? 1)) yield* cellItems(new SheetRow(frame, number, end))
  }
}

function* rowsOf(sheet: Sheet, spans: Span[], options: ReadOptions): Iterable<Item> {
  const table = spans.slice(firstOfTable(sheet, spans, options))
  const frame = wholeSheet(sheet, options)
  frame.margin = table.reduce((least, { start }) => Math.min(least, start), Infinity)
  const widths = table.map(({ end }) => end - frame.margin)
  frame.width = widths.reduce((most, width) => (width > most && width <= WIDEST_PADDING ? width : most), widths[0])
  const top = options.header === false ? undefined : table.shift()
  if (top) frame.header = new Header(new SheetRow(frame, top.number, top.end).cells().map(String))
  if (top) options.onHeader?.(new SheetRow(frame, top.number, top.end))
  fillMerged(sheet, table)
  for (const { number, end } of table) {
    const row = new SheetRow(frame, number, end)
    row.value = row.whole()
    if (options.remember && frame.header?.layout) remember(row.value as object, frame.header.layout)
    yield row
  }
}

function firstOfTable(sheet: Sheet, spans: Span[], options: ReadOptions): number {
  const { headerRow, header, file, warn } = options
  if (headerRow !== undefined) {
    const first = spans.findIndex(({ number }) => (header === false ? number >= headerRow : number === headerRow))
    if (first === -1) throw noSuchHeader(headerRow, { file }, sheet.name)
    return first
  }
  if (header === false) return 0
  const sample = spans.slice(0, TITLE_SAMPLE)
  const frame = wholeSheet(sheet, options)
  frame.width = Math.min(Math.max(...sample.map(({ end }) => end)), WIDEST_PADDING)
  const rows = sample.map(({ number, end }) => ({ number, cells: new SheetRow(frame, number, end).cells() }))
  const choice = findHeader(rows)
  const warnOfSheet = (message: string): void => warn(`sheet ${JSON.stringify(sheet.name)}: ${message}`, { file })
  warnOfHeader(rows, choice, warnOfSheet)
  return choice.header
}

/** A label merged down several rows belongs to each of them. A number stays in the first, so that sums are right. */
function fillMerged(sheet: Sheet, rows: Span[]): void {
  const firstRow = (rows[0]?.number ?? Infinity) - 1
  for (const { s: start, e: end } of sheet.merges) {
    const cell = sheet.cells[start.r]?.[start.c]
    if (start.r < firstRow || typeof valueOf(cell, sheet) !== 'string') continue
    for (const cells of sheet.cells.slice(start.r + 1, end.r + 1)) if (cells) cells[start.c] = cell
  }
}
