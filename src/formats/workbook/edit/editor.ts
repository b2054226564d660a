import { DuhError, type Warn } from '../../../base/errors'
import type { Seekable } from '../../../io/byte-source'
import type { Output } from '../../../io/sink'
import type { ByteEditOptions, ByteEditor, Item } from '../../format'
import { severalResults } from '../../table/errors'
import { Header } from '../../table/header'
import { CellItem } from '../../table/row'
import { sourcesOf } from '../../table/sources'
import type { Kind } from '../limits'
import { sheetNamed, sheetNames } from '../read/choose-sheets'
import { wholeSheet, type SheetTable } from '../read/find-table'
import { itemsOf } from '../read/items'
import { openSheets, openXlsx } from '../read/open'
import type { Frame, SheetRow } from '../read/row'
import type { Sheet } from '../read/sheet'
import { WorkbookWriter } from '../write/writer'
import { STALE, type Book } from '../xlsx/book'
import { planSheet } from './plan'
import { DoesNotFit } from './refusals'
import { SheetResults } from './results'
import { editedBytes } from './save'

/** Undefined if the workbook cannot be edited in place. */
export async function openEditor(
  kind: Kind,
  bytes: Seekable,
  output: Output,
  options: ByteEditOptions,
): Promise<ByteEditor | undefined> {
  const book = await openXlsx(bytes, options.file)
  if (!book && !options.isCopy) return undefined
  const sheets = book?.sheets ?? (await openSheets(bytes, options.file))
  const mayPatch = book && (!options.isCopy || suitsExtension(book, kind))
  return new WorkbookEditor(kind, { sheets, bytes, book: mayPatch ? book : undefined }, output, options)
}

/** Excel does not open a workbook with macros, or a template, under the name .xlsx. */
function suitsExtension({ parts }: Book, kind: Kind): boolean {
  const types = parts.part('[Content_Types].xml')
  return !types || parts.archive.unpack(types).includes(kind === 'xlsm' ? 'sheet.macroEnabled.main' : 'sheet.main')
}

interface OpenWorkbook {
  bytes: Seekable
  sheets: readonly Sheet[]
  /** Without it, only the values can be written. */
  book: Book | undefined
}

/** Gathers the function's results, sheet by sheet. Nothing is patched until all are in. */
class WorkbookEditor implements ByteEditor {
  readonly batches: AsyncIterable<Item[]>
  private readonly sheets = new Map<Frame, SheetResults>()

  constructor(
    private readonly kind: Kind,
    private readonly workbook: OpenWorkbook,
    private readonly output: Output,
    private readonly options: ByteEditOptions,
  ) {
    // An edit ends with its own word on stored results.
    const warn: Warn = (message, at) => (message === STALE ? undefined : options.warn(message, at))
    this.batches = itemsOf(workbook.sheets, { ...options, warn }, table => this.start(table))
  }

  keep(item: Item): void {
    if (item instanceof CellItem) this.resultsOf(item.row).reach(item.row as SheetRow)
    else this.replace(item, [item.whole!()])
  }

  replace(item: Item, values: readonly unknown[]): void {
    if (item instanceof CellItem) {
      if (values.length > 1) throw severalResults({ file: this.options.file, line: item.line })
      return this.resultsOf(item.row).setCell(item.row as SheetRow, item.column, values[0])
    }
    const sheet = this.resultsOf(item)
    sheet.rows.push(item as SheetRow)
    // Further results for one row are new rows under it.
    values.forEach((value, index) => sheet.add(value, index === 0 ? (item as SheetRow) : undefined))
  }

  replaceAll(items: readonly Item[], values: readonly unknown[]): void {
    if (this.sheets.size === 0 && values.length === 0) return
    const [sheet = this.start(this.emptyTable(values[0]))] = this.sheets.values()
    const rows = items as SheetRow[]
    for (const row of rows) sheet.rows.push(row)
    continuedRows(rows, values).forEach((source, at) => sheet.add(values[at], rows[source]))
  }

  async finish(): Promise<void> {
    const { output, options } = this
    const { book, bytes } = this.workbook
    const sheets = [...this.sheets.values()]
    if (!book) return this.writeValues(sheets)
    const emptied = sheets.filter(({ rows, results }) => rows.length > 0 && results.length === 0)
    try {
      if (emptied.length > 0 && sheets.length > 1 && !options.isCopy) {
        options.refuse({
          message: `the result would leave no rows in ${sheetNames(emptied.map(({ table }) => table.frame.sheet))}`,
          at: { file: options.file },
          hint: 'Row mode goes through every sheet; --sheet picks one.',
        })
      }
      const plans = sheets.flatMap(sheet => planSheet(sheet) ?? [])
      output.bytes(plans.length > 0 ? await editedBytes(book, plans, options) : bytes.readAt(0, bytes.size))
    } catch (error) {
      if (!(error instanceof DoesNotFit && options.isCopy)) throw error
      options.warn(`the new workbook has only the values, with no styles or formulas: ${error.message}`, error.at)
      this.writeValues(sheets)
    }
  }

  private start(table: SheetTable): SheetResults {
    const sheet = new SheetResults(table, this.options.file)
    this.sheets.set(table.frame, sheet)
    return sheet
  }

  private resultsOf(row: Item): SheetResults {
    return this.sheets.get((row as SheetRow).frame)!
  }

  /** Where rows go if there are none yet. */
  private emptyTable(first: unknown): SheetTable {
    const { workbook, options } = this
    const { sheet: wanted, file } = options
    const sheet =
      wanted === undefined ? workbook.sheets.find(({ hidden }) => !hidden) : sheetNamed(wanted, workbook.sheets, file)
    if (!sheet) throw new DuhError('it has no sheet to write to', { at: { file } })
    const header = Array.isArray(first) ? undefined : new Header([])
    return {
      frame: { ...wholeSheet(sheet, options), header },
      headerRow: undefined,
      from: header ? 2 : 1,
      fillsMerges: true,
    }
  }

  private writeValues(sheets: readonly SheetResults[]): void {
    const writer = new WorkbookWriter(this.kind, this.output, { ...this.options, unit: 'record', eol: '\n' })
    for (const { table, fields, results } of sheets) {
      if (table.headerRow) writer.sawColumns(table.headerRow)
      for (const { source, cells } of results) {
        const record = table.frame.header && new Map(fields.map(({ name, position }) => [name, cells[position]]))
        writer.write(record ?? cells, source)
      }
    }
    writer.end()
  }
}

/**
 * For each value the row that it continues, or -1. Copies are told apart by their cells, so an edited one may look like
 * another row. Here a move costs more than in a text file, so it is believed only if it explains the values better.
 */
function continuedRows(rows: readonly SheetRow[], values: readonly unknown[]): number[] {
  const aligned = sourcesOf(rows, values)
  const inPlace = [...values.keys()]
  const isCertain = aligned.some((source, at) => source !== at && rows[source]?.value === values[at])
  if (rows.length !== values.length || isCertain) return aligned
  const changes = (sources: number[]): number =>
    sources.reduce((count, source, at) => count + changedCells(rows[source]?.whole() ?? {}, values[at]), 0)
  const moves = aligned.filter((source, at) => source !== at).length
  return moves === 0 || changes(aligned) + moves <= changes(inPlace) ? aligned : inPlace
}

function changedCells(old: unknown, value: unknown): number {
  return Object.entries(value ?? {}).filter(([key, cell]) => (old as Record<string, unknown>)[key] !== cell).length
}
