import type { DuhError } from '../../base/errors'
import type { ReadOptions } from '../format'
import { remember, type Layout } from '../../data/layout'
import { quote } from '../../data/stringify'
import { Label } from '../../io/byte-block'
import { writeAmount } from '../table/amounts'
import { Header, recordBuilder, type Cell, type RecordBuilder } from '../table/header'
import { Row } from '../table/row'
import type { Dialect } from './dialect'
import { mayBeRespelled, readAmountCell, readNumber } from './numbers'
import type { RowBlock } from './row-block'
import { cellText, unquote } from './scan'

/** Up to this column, finding one cell is quicker than splitting the line. */
const NEAR = 8

/** What the rows of one file share: how a cell's source becomes a value, and a row a record. */
export class CsvTable {
  header: Header | undefined
  headerCells: readonly string[] | undefined
  /** The columns that the function reads, in rising order, where it reads only some. */
  wanted: number[] | undefined
  /** The name of each of them, at its column. */
  wantedNames: (string | undefined)[] = []
  private labels: string[] | undefined
  /** At twice a word's number its source without quotes, and then with them. */
  private readonly sources: (Label | undefined)[] = []
  private buildWanted: RecordBuilder | undefined
  private doubted = false

  constructor(
    readonly dialect: Dialect,
    private readonly options: ReadOptions,
  ) {}

  setHeader(cells: readonly string[]): void {
    this.header = new Header(cells.map(cell => cellText(cell, this.dialect)))
    this.headerCells = cells
    if (this.options.only) this.readOnly(this.options.only)
  }

  /** From now on, records may lack the other columns. */
  readOnly(names: readonly string[]): void {
    const { header } = this
    if (!header) return
    const wanted = names.map(name => header.positionOf(name)).filter(column => column !== -1)
    if (wanted.some(column => column >= header.names.length)) return
    this.wanted = wanted.sort((a, b) => a - b)
    this.wantedNames = header.names.map((name, column) => (wanted.includes(column) ? name : undefined))
    this.buildWanted = recordBuilder(this.wanted.map(column => header.names[column]))
  }

  /** What comes before each cell in a JSON object. */
  jsonLabels({ names }: Header): string[] {
    return (this.labels ??= names.map((name, column) => `${column === 0 ? '{' : ','}${quote(name)}:`))
  }

  /** The source of a cell that holds the word with this number. */
  labelOf(word: number, row: CsvRow, column: number): Label {
    const { sources } = this
    const at = 2 * word + row.block!.quotesAt(row.place + column)
    return (at < sources.length && sources[at]) || this.newLabel(at, row.sourceAt(column))
  }

  private newLabel(at: number, source: string): Label {
    const { sources } = this
    while (sources.length <= at) sources.push(undefined)
    return (sources[at] = new Label(source))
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
      row.rememberOn(record)
    }
    return record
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
  declare private readonly text: string | undefined
  /** Its cells as they stand. Unless it took scanning to find the row's end, it is split only when that is needed. */
  declare private split: string[] | undefined
  /** Instead of those two, for a row that the scanner has cut: its block, and its place there. */
  declare readonly block: RowBlock | undefined
  declare readonly place: number
  /** It has no quotes and no padding, so each cell's source is its text. */
  declare private readonly bare: boolean

  constructor(
    table: CsvTable,
    text: string | undefined,
    split: string[] | undefined,
    line: number,
    number: number,
    block?: RowBlock,
    place = 0,
  ) {
    super()
    this.value = undefined
    this.line = line
    this.number = number
    this.table = table
    this.text = text
    this.split = split
    this.block = block
    this.place = place
    this.bare = split === undefined && !block && !table.dialect.padded
  }

  get header(): Header | undefined {
    return this.table.header
  }

  /** The row as it stands in the file, without its ending. */
  get source(): string {
    const { block } = this
    return block ? block.source(this.place, block.width) : this.text!
  }

  get sources(): readonly string[] {
    if (this.block) return Array.from({ length: this.length }, (_, column) => this.sourceAt(column))
    return (this.split ??= splitLine(this.source, this.table.dialect.separator))
  }

  get length(): number {
    return this.block ? this.block.width : this.sources.length
  }

  /** The cell's source is its text. */
  isBare(column: number): boolean {
    const { block } = this
    return block ? column >= block.width || !block.isQuoted(this.place + column) : this.bare
  }

  sourceAt(column: number): string {
    const { block } = this
    if (block) return column < block.width ? block.source(this.place + column, 1) : ''
    if (this.split || column > NEAR) return this.sources[column] ?? ''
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
    const { block } = this
    if (block) return column < block.width ? block.textAt(this.place + column) : ''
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

  /** A quick test that the function was handed this very value in this cell. A record that lacks columns is never changed. */
  wasRead(column: number, value: unknown): boolean {
    const name = this.table.wantedNames[column]
    return name !== undefined && Object.is((this.value as Record<string, unknown> | undefined)?.[name], value)
  }

  /** Only what was read can reach a result, so the other cells need not be searched for odd spellings. */
  get mayHaveLayout(): boolean {
    return !this.block || this.block.hasSpelledNumber(this.place) || this.header?.layout !== undefined
  }

  get isPartial(): boolean {
    return this.table.wanted !== undefined
  }

  override get layout(): Layout | undefined {
    return this.mayHaveLayout ? super.layout : undefined
  }

  override whole(): unknown {
    this.block?.noteSpelledNumber(this.place)
    return super.whole()
  }

  compactJson(): string | undefined {
    const { header, table } = this
    if (!header || !this.block) return undefined
    const labels = table.jsonLabels(header)
    let json = ''
    for (let column = 0; column < labels.length; column++) {
      const text = this.textAt(column)
      const cell = table.valueOf(text, this.line)
      if (typeof cell === 'string') json += labels[column] + quote(cell)
      else if (text.includes(',') || readNumber(text, table.dialect.numbers) === undefined) return undefined
      else json += labels[column] + text
    }
    return json + '}'
  }

  later(distance: number, value: unknown): CsvRow {
    const { table, line, number, block, place, length } = this
    const row = new CsvRow(
      table,
      undefined,
      undefined,
      line + distance,
      number + distance,
      block,
      place + distance * (length + 1),
    )
    row.value = value
    return row
  }

  /** Lets the row's spellings and key order follow its record to any place in a result. */
  rememberOn(record: object): void {
    remember(record, new RowLayout(this))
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
