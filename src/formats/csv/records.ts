import { DuhError } from '../../base/errors'
import { excerpt } from '../../base/excerpt'
import type { KeyTree } from '../../data/key-tree'
import type { Scanner } from '../../scanner/scanner'
import type { Checkpoint, Item, ReadOptions } from '../format'
import { cellItems } from '../table/row'
import { noSuchHeader } from '../table/title'
import { HASH, isComment, looksLikeComment, looksLikeData } from './comments'
import type { Dialect } from './dialect'
import { CsvRow, CsvTable } from './row'
import { RowScanner } from './row-scanner'
import { contentEnd, isEmptyRow, scanLine, scanRecord, type Scanned } from './scan'
import { swallowsRows } from './stray-quotes'

type Topic = 'long row' | 'comment' | 'no comment'

export type Role = 'header' | 'data' | 'other'

/** Is told of every row in the file, with its line ending, so that it can write the file again. */
export type Observer = (row: CsvRow, ending: string, role: Role) => void

export interface Settings {
  dialect: Dialect
  /** The header's row, or without a header the first that counts. */
  firstRow: number
  headerCells?: readonly string[]
}

export interface Scanning {
  scanner: Scanner
  only: KeyTree | undefined
}

/** Cuts text of a known dialect into rows, and gives each its part: title, comment, header, data or empty. */
export class Records {
  readonly table: CsvTable
  lines: number
  rows: number
  /** Rows before this one are passed over. 0 once the table has begun. */
  private firstRow: number
  private readonly hasHeader: boolean
  /** Null until it is known whether the scanner suits this table. */
  private rowScanner: RowScanner | undefined | null = null
  private readonly warned = new Set<Topic>()

  constructor(
    { lines, rows, settings }: Checkpoint,
    private readonly options: ReadOptions,
    private readonly observe?: Observer,
  ) {
    const { dialect, firstRow, headerCells } = settings as Settings
    this.table = new CsvTable(dialect, options)
    if (headerCells) this.table.setHeader(headerCells)
    this.lines = lines
    this.rows = rows
    this.firstRow = firstRow
    this.hasHeader = options.header !== false && options.unit !== 'cell'
  }

  checkpoint(): Checkpoint | undefined {
    if (this.firstRow > 0) return undefined
    const { dialect, headerCells } = this.table
    return { lines: this.lines, rows: this.rows, settings: { dialect, firstRow: 0, headerCells } satisfies Settings }
  }

  advance(lines: number, rows: number): void {
    this.lines += lines
    this.rows += rows
  }

  /** Adds the items of every complete record to `items`, and returns where the rest of the text starts. */
  read(text: string, final: boolean, items: Item[], scanning: Scanning | undefined): number {
    const { table } = this
    const { dialect } = table
    let nextQuote = dialect.quotes === 'none' ? text.length : -1
    let start = 0
    while (start < text.length) {
      if (scanning && this.firstRow === 0) start = this.readEveryday(scanning, text, start, items)
      if (start === text.length) break
      if (text.charCodeAt(start) === HASH && dialect.comments) {
        const line = scanLine(text, start, dialect, final)
        if (!line) break
        if (this.takeComment(text.slice(start, line.end), text.slice(line.end, line.next))) {
          start = line.next
          continue
        }
      }
      if (nextQuote < start) nextQuote = text.indexOf('"', start)
      if (nextQuote === -1) nextQuote = text.length
      const lineEnd = dialect.newline === '\r' ? -1 : text.indexOf(dialect.newline, start)
      if (lineEnd !== -1 && lineEnd < nextQuote) {
        const end = contentEnd(text, start, lineEnd)
        const row = new CsvRow(table, text.slice(start, end), undefined, ++this.lines, ++this.rows)
        const role = this.take(row, items)
        start = lineEnd + 1
        this.observe?.(row, text.slice(end, start), role)
        continue
      }
      const scanned = scanRecord(text, start, dialect, final)
      if (!scanned) break
      const row = this.scannedRow(text, start, scanned)
      const role = this.take(row, items)
      start = scanned.next
      this.observe?.(row, text.slice(scanned.end, start), role)
    }
    const { headerRow, file } = this.options
    if (final && this.firstRow > 0 && headerRow !== undefined) throw noSuchHeader(headerRow, { file })
    return start
  }

  /** Passes over a line that starts with `#` if it is a comment, and says whether it was. */
  private takeComment(line: string, ending: string): boolean {
    const { dialect } = this.table
    const { comments, headerRow } = this.options
    const number = this.rows + 1
    if (number === headerRow) return false
    const found = isComment(line, dialect, dialect.comments, this.firstRow === 0 && !dialect.padded)
    if (comments === undefined && number >= (headerRow ?? 0)) {
      if (found)
        this.warnOnce(
          'comment',
          'skipped this line as a comment, and any like it; --comments confirms that, and --no-comments reads them as rows',
          this.lines + 1,
        )
      else if (number >= this.firstRow && (this.firstRow === 0 || looksLikeComment(line)) && !looksLikeData(line))
        this.warnOnce(
          'no comment',
          'read this line as a row, though it starts with #; --no-comments confirms that, and --comments skips such lines',
          this.lines + 1,
        )
    }
    if (!found) return false
    const row = new CsvRow(this.table, line, undefined, ++this.lines, ++this.rows)
    this.observe?.(row, ending, 'other')
    return true
  }

  private warnOnce(topic: Topic, message: string, line: number): void {
    if (!this.warned.has(topic)) this.options.warn(message, { file: this.options.file, line })
    this.warned.add(topic)
  }

  /** Reads as many rows as the scanner takes, and returns where reading goes on. */
  private readEveryday({ scanner, only }: Scanning, text: string, start: number, items: Item[]): number {
    const { table, options, observe } = this
    if (this.rowScanner === null) {
      if (only) table.readOnly([...only.keys()])
      this.rowScanner = RowScanner.suits(table, options) ? new RowScanner(scanner, table, options, observe) : undefined
    }
    return this.rowScanner ? this.rowScanner.read(text, start, this, items) : start
  }

  private scannedRow(text: string, start: number, { cells, end, fault }: Scanned): CsvRow {
    const row = new CsvRow(this.table, text.slice(start, end), cells, this.lines + 1, ++this.rows)
    this.lines += 1 + countOf(this.table.dialect.newline, row.source)
    if (fault) row.fault = this.quoteFault(text, start, fault)
    else if (this.lines > row.line) this.checkLongRow(row)
    return row
  }

  private checkLongRow({ source, line }: CsvRow): void {
    const { dialect } = this.table
    if (dialect.quotes !== 'lenient' || !swallowsRows(source, dialect.width, dialect)) return
    this.warnOnce(
      'long row',
      `quotes join lines ${line} to ${this.lines} into one row, though each could be a row of its own; ` +
        `if the quotes are plain text, read the file in fields mode (-F '\\t')`,
      line,
    )
  }

  private take(row: CsvRow, items: Item[]): Role {
    if (this.firstRow > 0) {
      if (row.number < this.firstRow) return 'other'
      if (this.hasHeader) return this.takeHeader(row)
      this.firstRow = 0
    }
    if (row.fault) items.push(row)
    else if (this.isEmpty(row)) return 'other'
    else if (this.options.unit === 'cell') for (const item of cellItems(row)) items.push(item)
    else {
      row.value = this.table.record(row)
      items.push(row)
    }
    return 'data'
  }

  private takeHeader(row: CsvRow): Role {
    if (row.fault) throw row.fault
    if (this.isEmpty(row)) {
      if (this.options.headerRow === undefined) return 'other'
      throw noSuchHeader(row.number, { file: this.options.file, line: row.line })
    }
    this.table.setHeader(row.sources)
    this.options.onHeader?.(row)
    this.firstRow = 0
    return 'header'
  }

  private isEmpty(row: CsvRow): boolean {
    const { source } = row
    if (source === '') return true
    const first = source.charCodeAt(0)
    const startsWithText = first > 34 && first < 127 && first !== this.table.dialect.separator.charCodeAt(0)
    const startsWithQuotedText = first === 34 && source.charCodeAt(1) > 34
    return !startsWithText && !startsWithQuotedText && isEmptyRow(row.sources)
  }

  /** For the record just counted, which ends on the line where its quote opened. */
  private quoteFault(text: string, start: number, { opened, closed }: NonNullable<Scanned['fault']>): DuhError {
    const { newline } = this.table.dialect
    const lineStart = Math.max(start, text.lastIndexOf(newline, opened) + 1)
    const [line] = text.slice(lineStart, opened + 200).split(newline, 1)
    const closesHere = closed !== -1 && !text.slice(opened, closed).includes(newline)
    const message = closesHere ? 'this quoted cell has more text after its closing quote' : 'this quote is never closed'
    const hint = 'A quoted cell ends with a quote, and a quote inside it is doubled ("").'
    return new DuhError(message, {
      at: { file: this.options.file, line: this.lines, column: opened - lineStart + 1 },
      details: excerpt(line, opened - lineStart),
      hint: this.options.guessed ? `${hint} If this is no table, name its format with --from.` : hint,
    })
  }
}

function countOf(character: string, text: string): number {
  let count = 0
  for (let at = text.indexOf(character); at !== -1; at = text.indexOf(character, at + 1)) count++
  return count
}
