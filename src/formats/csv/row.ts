import type { DuhError } from '../../base/errors'
import type { ReadOptions } from '../format'
import { remember } from '../../data/layout'
import { writeAmount } from '../table/amounts'
import { Header, recordBuilder, type Cell, type RecordBuilder } from '../table/header'
import { Row } from '../table/row'
import type { Dialect } from './dialect'
import { mayBeRespelled, readAmountCell, readNumber } from './numbers'
import { rowPattern } from './row-pattern'
import { cellText, scanRecord, unquote } from './scan'

/** Up to this column, finding one cell is quicker than splitting the line. */
const NEAR = 8
const QUOTE = 34

/** What the rows of one file share: how a cell's source becomes a value, and a row a record. */
export class CsvTable {
  header: Header | undefined
  headerCells: readonly string[] | undefined
  /** Matches an everyday row, and captures the cells that the function reads, where it reads only some. */
  pattern: RegExp | undefined
  /** The columns that the function reads, in rising order, where it reads only some. */
  wanted: number[] | undefined
  private buildWanted: RecordBuilder | undefined
  private readonly scratch: Cell[] = []
  private doubted = false

  constructor(
    readonly dialect: Dialect,
    private readonly options: ReadOptions,
  ) {}

  setHeader(cells: readonly string[]): void {
    const header = new Header(cells.map(cell => cellText(cell, this.dialect)))
    this.header = header
    this.headerCells = cells
    const wanted = this.options.only?.map(name => header.positionOf(name)).filter(column => column !== -1)
    if (!wanted || wanted.some(column => column >= cells.length)) return
    this.wanted = [...new Set(wanted)].sort((a, b) => a - b)
    this.pattern = rowPattern(this.dialect, this.wanted)
    this.buildWanted = recordBuilder(this.wanted.map(column => header.names[column]))
  }

  textOf(source: string): string {
    const { dialect } = this
    return unquote(source, dialect) ?? (dialect.padded ? source.trim() : source)
  }

  valueOf(text: string, line: number): Cell {
    const { strings, numbers } = this.options
    const style = this.dialect.numbers
    const number = strings
      ? undefined
      : (readNumber(text, style) ?? (numbers ? readAmountCell(text, style) : undefined))
    if (number === undefined) return text
    if (!Number.isNaN(number)) return number
    if (!this.doubted) this.warnOfDoubt(text, line)
    return text
  }

  get readsAmounts(): boolean {
    return this.options.numbers === true
  }

  /** What the function is handed for a row. */
  record(row: CsvRow): unknown {
    const { wanted, buildWanted, header } = this
    if (wanted && buildWanted) return buildWanted(wanted.map(column => row.cell(column)))
    const cells = row.cells()
    const record = header ? header.record(cells) : cells
    if (this.options.remember && (header?.layout || cells.some((cell, column) => row.mayRespell(column, cell)))) {
      remember(record, new RowLayout(row))
    }
    return record
  }

  /** The same for a match of `pattern`. */
  matched(match: RegExpExecArray, line: number): unknown {
    const { scratch } = this
    for (let group = 1; group < match.length; group++) {
      const source = match[group]
      const isQuoted = source !== '' && source.charCodeAt(0) === QUOTE
      scratch[group - 1] = this.valueOf(isQuoted ? source.slice(1, -1) : source, line)
    }
    return this.buildWanted?.(scratch)
  }

  private warnOfDoubt(text: string, line: number): void {
    this.doubted = true
    const { file, warn } = this.options
    const mark = text.includes(',') ? 'comma' : 'point'
    const remedy = `--decimal comma or --decimal point says which is the decimal mark`
    warn(`${text} stays text, because its ${mark} may not be a decimal mark; ${remedy}`, { file, line })
  }
}

export class CsvRow extends Row {
  // Declared only: defining each field before it is assigned would slow down the making of every row.
  declare value: unknown
  declare line: number
  declare fault?: DuhError
  declare readonly number: number
  declare readonly table: CsvTable
  /** The row as it stands in the file, without its ending. */
  declare readonly source: string
  /** Its cells as they stand. Unless it took scanning to find the row's end, it is split only when that is needed. */
  declare private split: string[] | undefined
  /** What the table's pattern made of it, if it has quotes. */
  declare private readonly match: RegExpExecArray | undefined
  /** It has no quotes and no padding, so each cell's source is its text. */
  declare readonly bare: boolean

  constructor(
    table: CsvTable,
    source: string,
    split: string[] | undefined,
    line: number,
    number: number,
    match?: RegExpExecArray,
  ) {
    super()
    this.value = undefined
    this.line = line
    this.number = number
    this.table = table
    this.source = source
    this.split = split
    this.match = match
    this.bare = split === undefined && !match && !table.dialect.padded
  }

  get header(): Header | undefined {
    return this.table.header
  }

  get sources(): readonly string[] {
    const { source, table } = this
    if (this.match) this.split ??= scanRecord(source, 0, table.dialect, true)?.cells
    return (this.split ??= splitLine(source, table.dialect.separator))
  }

  get length(): number {
    return this.sources.length
  }

  sourceAt(column: number): string {
    const group = this.match ? (this.table.wanted?.indexOf(column) ?? -1) + 1 : 0
    if (this.match && group > 0) return this.match[group]
    if (this.split || this.match || column > NEAR) return this.sources[column] ?? ''
    const { source } = this
    const { separator } = this.table.dialect
    let start = 0
    for (let passed = 0; passed < column; passed++) {
      const end = source.indexOf(separator, start)
      if (end === -1) return ''
      start = end + 1
    }
    const end = source.indexOf(separator, start)
    return end === -1 ? source.slice(start) : source.slice(start, end)
  }

  textAt(column: number): string {
    return this.bare ? this.sourceAt(column) : this.table.textOf(this.sourceAt(column))
  }

  cell(column: number): Cell {
    return this.table.valueOf(this.textAt(column), this.line)
  }

  mayRespell(column: number, cell: Cell): boolean {
    return typeof cell === 'number' && mayBeRespelled(this.textAt(column), cell) && !this.isAmount(column)
  }

  /** `--numbers` has made a value of what would be text. */
  isAmount(column: number): boolean {
    const text = this.table.readsAmounts ? this.textAt(column) : ''
    return text !== '' && readNumber(text, this.table.dialect.numbers) === undefined && this.cell(column) !== text
  }

  /** Under `--numbers`, a new value for a cell in the style of the old. */
  restyled(column: number, value: unknown): string | undefined {
    if (!this.table.readsAmounts || typeof value !== 'number' || column === -1) return undefined
    return writeAmount(value, this.textAt(column), this.table.dialect.numbers.mark)
  }

  override spelling(column: number): string | undefined {
    const cell = this.cell(column)
    if (!this.mayRespell(column, cell)) return undefined
    const spelling = this.textAt(column).replace(',', '.')
    return spelling === String(cell) ? undefined : spelling
  }
}

/** Works out a row's spellings only if a writer asks for them. */
class RowLayout {
  private spellings: ReturnType<Row['spellings']>

  constructor(private readonly row: Row) {}

  get keys(): readonly string[] | undefined {
    return this.row.header?.layout?.keys
  }

  get children(): ReturnType<Row['spellings']> {
    return (this.spellings ??= this.row.spellings())
  }
}

/** Quicker than `split`, which calls into the runtime for every line. */
function splitLine(line: string, separator: string): string[] {
  const cells: string[] = []
  let start = 0
  for (let end = line.indexOf(separator); end !== -1; end = line.indexOf(separator, start)) {
    cells.push(line.slice(start, end))
    start = end + 1
  }
  cells.push(line.slice(start))
  return cells
}
