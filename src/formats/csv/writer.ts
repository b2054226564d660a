import { Label } from '../../io/byte-block'
import type { Output } from '../../io/sink'
import type { Item, Parts, WriteOptions } from '../format'
import type { Layout } from '../../data/layout'
import type { Scalar } from '../table/columns'
import type { Header } from '../table/header'
import type { Row } from '../table/row'
import { TableWriter, type FlatShape, type Target } from '../table/writer'
import { USUAL_SEPARATOR, type Dialect, type Kind } from './dialect'
import { CellEncoder, styleOf, type Style } from './encode'
import { isNumberText } from './numbers'
import { holds } from './patch'
import { CsvRow } from './row'

interface Progress {
  style: Style
  /** The path of each column, once the header is written. */
  paths?: (readonly string[])[]
}

export class CsvWriter extends TableWriter<string> {
  private readonly lines: CsvLines
  /** The latest header whose columns were found to be the output's. */
  private matching: Header | undefined

  constructor(kind: Kind, output: Output, options: WriteOptions) {
    const lines = new CsvLines(kind, output, options)
    super(lines, options)
    this.lines = lines
    if (!options.resume) return
    const { style, paths } = options.resume as Progress
    lines.use(style)
    this.settled = paths !== undefined
    for (const path of paths ?? []) this.columns.add(this.columns.fieldAt(path))
  }

  override write(value: unknown, origin?: Item): void {
    if (!this.lines.style) this.lines.follow(origin?.parts?.at(0) ?? origin)
    if (this.held.length === 0 && this.lines.stoodAlone.size > 0) this.lines.stoodAlone.clear()
    super.write(value, origin)
  }

  override sawColumns(item: Item): void {
    this.lines.follow(item)
    super.sawColumns(item)
  }

  writeUnchanged(item: Item): boolean {
    if (!(item instanceof CsvRow) || this.held.length > 0) return false
    this.lines.follow(item)
    const { header } = item
    if (!this.lines.canCopy(item) || (header && !(this.matches(header) && item.length === header.names.length))) {
      return false
    }
    this.lines.line(item.source)
    return true
  }

  writeAllUnchanged(rows: Pick<Parts, 'length' | 'at'>): boolean {
    const first = rows.at(0)
    const names = first?.columns ?? []
    if (!(first instanceof CsvRow) || names.length < 2 || first.table.dialect.padded) return false
    this.lines.follow(first)
    if (!this.lines.canCopy(first)) return false
    const sources: string[] = []
    for (let at = 0; at < rows.length; at++) {
      const row = rows.at(at) as CsvRow
      if (row.length !== names.length) return false
      sources.push(row.source)
    }
    this.settled = true
    this.lines.header([...names], first)
    for (const source of sources) this.lines.line(source)
    return true
  }

  checkpoint(): Progress | undefined {
    const { style } = this.lines
    if (!style || this.held.length > 0) return undefined
    return { style, paths: this.settled ? this.columns.list.map(field => field.path) : undefined }
  }

  private matches(header: Header): boolean {
    if (header === this.matching) return true
    const { list } = this.columns
    const same = list.length === header.names.length && list.every(({ name }, column) => name === header.names[column])
    if (same) this.matching = header
    return same
  }
}

class CsvLines implements Target<string> {
  readonly empty = ''
  /** Chosen by the first result. */
  style: Style | undefined
  /** Unchanged cells from a table of one column, until their rows are written. */
  readonly stoodAlone = new Set<string>()
  /** The latest dialect that was found to be the output's. */
  private copiable: Dialect | undefined
  private encoder!: CellEncoder
  private separator!: Label
  private eol!: Label

  constructor(
    private readonly kind: Kind,
    private readonly output: Output,
    private readonly options: WriteOptions,
  ) {}

  follow(origin: Item | undefined): void {
    this.style ??= this.use(this.styleAfter(origin instanceof CsvRow ? origin.table.dialect : undefined))
  }

  use(style: Style): Style {
    this.encoder = new CellEncoder(style, this.options)
    this.separator = new Label(style.separator)
    this.eol = new Label(this.options.eol)
    return (this.style = style)
  }

  /** Its cells mean the same in the output as they did in their file. */
  canCopy({ table: { dialect } }: CsvRow): boolean {
    if (dialect === this.copiable) return true
    const { separator, quotes, padded, mark } = this.encoder.style
    const isSame =
      dialect.separator === separator &&
      dialect.quotes === quotes &&
      dialect.padded === padded &&
      dialect.numbers.mark === mark
    if (isSame) this.copiable = dialect
    return isSame
  }

  cell(value: Scalar, origin: Row | undefined, column: number, layout: Layout | undefined): string {
    const { encoder } = this
    if (column !== -1 && origin instanceof CsvRow) {
      const isAlone = origin.table.dialect.width === 1
      if (!isAlone && origin.wasRead(column, value) && this.canCopy(origin))
        return typeof value === 'string' && value !== '' && origin.isBare(column) ? value : origin.sourceAt(column)
      // In a cell without quotes, ordinary text comes out the same whether or not it was changed.
      const isText = typeof value === 'string' && value !== '' && !isNumberText(value)
      if (isText && origin.isBare(column) && !isAlone && encoder.isOrdinary(value)) return value
      if (value !== undefined && value !== null && holds(origin, column, value)) {
        if (!this.canCopy(origin)) return this.converted(origin, column)
        if (isAlone) this.stoodAlone.add(origin.sourceAt(column))
        return origin.sourceAt(column)
      }
      const restyled = origin.restyled(column, value)
      if (restyled !== undefined && (origin.isAmount(column) || this.canCopy(origin))) return encoder.quote(restyled)
    }
    return encoder.quote(encoder.text(value, origin, layout))
  }

  header(names: string[], origin: Row | undefined): void {
    const { encoder } = this
    const table = origin instanceof CsvRow && this.canCopy(origin) ? origin.table : undefined
    // An unnamed or repeated column stays so only while all the columns are still in their places.
    const inPlace = table?.header?.names.every((name, column) => name === names[column])
    const cells = names.map(name => {
      const source = table?.headerCells?.[table.header?.positionOf(name) ?? -1]
      if (source !== undefined && (inPlace || table?.textOf(source) === name)) return source
      return encoder.quote(encoder.text(name, origin), name !== name.trim())
    })
    this.row(cells)
  }

  row(cells: string[]): void {
    const { padded } = this.encoder.style
    if (cells.length > 1 && !padded && this.writeDirectly(cells)) return
    const line = this.encoder.join(cells, cells.length === 1 && this.stoodAlone.has(cells[0]))
    this.line(padded ? line.replace(/^ +/, '') : line)
  }

  /** Writes each cell as it comes. A word that stands where it stood is encoded only once. */
  flatRow(record: object, { keys, sources }: FlatShape, row: Row): boolean {
    const { direct } = this.output
    if (!(row instanceof CsvRow) || !direct) return false
    const { block: rows, place } = row
    const last = keys.length - 1
    if (!rows || rows.width === 1 || last < 1 || !this.canCopy(row)) return false
    let at = direct.open()
    const { block } = direct
    const readings = rows.readingsOf(place)
    let column = 0
    for (const key in record) {
      if (key !== keys[column]) return false
      const value = (record as Record<string, unknown>)[key]
      const source = sources[column]
      const after = column++ === last ? this.eol : this.separator
      const word = typeof value === 'string' && source !== -1 ? rows.wordFor(readings, source, value) : 0
      if (word !== 0) at = block.label(at, row.table.labelOf(word, row, source))
      else if (typeof value !== 'string' && !Number.isFinite(value)) return false
      else at = block.text(at, this.cell(value as Scalar, row, source, undefined))
      at = block.label(at, after)
    }
    return column > last && direct.commit(at)
  }

  scalar(value: Scalar, origin: Row | undefined, layout: Layout | undefined): void {
    if (this.options.wholeFile) this.row([this.cell(value, origin, -1, layout)])
    else this.line(typeof value === 'string' ? this.encoder.text(value, origin) : String(value ?? ''))
  }

  line(text: string): void {
    this.output.text(text)
    this.output.text(this.options.eol)
  }

  private writeDirectly(cells: readonly string[]): boolean {
    const { direct } = this.output
    if (!direct) return false
    let at = direct.open()
    const { block } = direct
    for (let column = 0; column < cells.length; column++)
      at = block.label(block.text(at, cells[column]), column < cells.length - 1 ? this.separator : this.eol)
    return direct.commit(at)
  }

  /** An unchanged cell of a file that was saved in another way. */
  private converted(row: CsvRow, column: number): string {
    const { encoder } = this
    const text = row.textAt(column)
    const isPlainNumber = typeof row.cell(column) === 'number' && !row.isAmount(column)
    return encoder.quote(isPlainNumber ? text.replace(/[.,]/, encoder.style.mark) : text)
  }

  /** `--separator` and `--decimal` describe the input where that is CSV or TSV, and else the output. */
  private styleAfter(input: Dialect | undefined): Style {
    if (input && (input.kind === this.kind || !this.options.to)) return styleOf(input)
    const given = input ? undefined : this.options
    const separator = given?.separator ?? USUAL_SEPARATOR[this.kind]
    return {
      separator,
      quotes: separator === '\t' ? 'lenient' : 'strict',
      padded: false,
      mark: given?.decimal ?? '.',
    }
  }
}
