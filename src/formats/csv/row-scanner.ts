import { interned, type Scanner } from '../../scanner/scanner'
import type { Item, ReadOptions } from '../format'
import { objectLiteral, type Cell } from '../table/header'
import type { NumberStyle } from './numbers'
import { CsvRow, type CsvTable } from './row'
import { RowBlock } from './row-block'

const CR = 13
const NO_MARK = -1
/** Beyond this, the code that builds a record is slower to compile than it is worth. */
const MOST_WANTED = 2000

/** Makes a record of the row at place `row`, whose numbers start at `number`. */
type Builder = (rows: RowScanner, block: RowBlock, row: number, number: number) => object

/** Where the reader has got to. */
interface Counts {
  lines: number
  rows: number
}

/** Reads everyday rows through the scanner. Whatever it stops at is left to the plain reader. */
export class RowScanner {
  private readonly width: number
  private readonly query: Uint8Array
  /** How many cells of each row the scanner reads as numbers. */
  private readonly numberCount: number
  private readonly positions: number[]
  private readonly build: Builder
  private readonly remembers: boolean
  private readonly numbers: Float64Array
  private readonly words: Uint16Array
  /** By its number, each word that has proved to be text in this table. */
  private readonly texts: (string | undefined)[]
  private line = 0

  static suits({ dialect, header, wanted }: CsvTable, { unit }: ReadOptions): boolean {
    const { newline, padded, separator, width } = dialect
    const count = wanted?.length ?? header?.names.length ?? width
    return (
      unit === 'record' &&
      newline === '\n' &&
      !padded &&
      /^[^\0\n\r "\xff-\uffff]$/.test(separator) &&
      width > 0 &&
      count <= MOST_WANTED
    )
  }

  constructor(
    private readonly scanner: Scanner,
    private readonly table: CsvTable,
    { strings, remember }: ReadOptions,
    private readonly observe?: (row: CsvRow, ending: string, role: 'data') => void,
  ) {
    const { header, dialect, wanted } = table
    this.numbers = scanner.numbers
    this.words = scanner.words
    this.texts = scanner.wordTable()
    this.width = header?.names.length ?? dialect.width
    const columns = wanted ?? Array.from({ length: this.width }, (_, column) => column)
    this.query = new Uint8Array(Int32Array.from(columns).buffer)
    this.numberCount = strings ? 0 : columns.length
    this.positions = Array.from({ length: strings ? 0 : this.width }, (_, column) => columns.indexOf(column))
    this.remembers = remember && !wanted
    const cells = columns.map((column, at) =>
      strings ? `block.textAt(row + ${column})` : `rows.cell(block, row, ${column}, number + ${at})`,
    )
    const names = header && columns.map(column => header.names[column])
    const record = names ? objectLiteral(names, cells) : `[${cells.join(', ')}]`
    this.build = new Function('rows', 'block', 'row', 'number', `return ${record}`) as Builder
  }

  /** Adds the rows from `start` to `items`, counts them, and returns where reading goes on. */
  read(text: string, start: number, counts: Counts, items: Item[]): number {
    const { scanner, table, width, numberCount, observe } = this
    const { separator, quotes, numbers } = table.dialect
    if (!scanner.load(text) || !scanner.ask(this.query)) return start
    const quoting = quotes !== 'none'
    const count = scanner.wasm.scanRows(start, width, separator.charCodeAt(0), quoting, numberCount, sureMark(numbers))
    if (count === 0) return start
    const block = new RowBlock(text, scanner.offsets.slice(0, count * (width + 1)), width, {
      positions: this.positions,
      count: numberCount,
      words: this.words.slice(0, count * numberCount),
      texts: this.texts,
      numbers: observe && this.numbers.slice(0, count * numberCount),
    })
    this.addRows(block, count, counts, items)
    counts.lines += count
    counts.rows += count
    return text.indexOf('\n', block.end((count - 1) * (width + 1))) + 1
  }

  /** Apart from `read`, so that V8 has less to compile before the loop is fast. */
  private addRows(block: RowBlock, count: number, { lines, rows }: Counts, items: Item[]): void {
    const { table, width, numberCount, observe, build, remembers } = this
    const first = items.length
    items.length += count
    for (let at = 0; at < count; at++) {
      const place = at * (width + 1)
      const row = new CsvRow(table, undefined, undefined, (this.line = lines + at + 1), rows + at + 1, block, place)
      row.value = build(this, block, place, at * numberCount)
      if (remembers && row.mayHaveLayout) row.rememberOn(row.value as object)
      items[first + at] = row
      observe?.(row, block.text.charCodeAt(block.end(place)) === CR ? '\r\n' : '\n', 'data')
    }
  }

  /** Called by the builder. */
  cell(block: RowBlock, row: number, column: number, number: number): Cell {
    const value = this.numbers[number]
    return Number.isNaN(value) ? (this.texts[this.words[number]] ?? this.newCell(block, row, column, number)) : value
  }

  private newCell(block: RowBlock, row: number, column: number, number: number): Cell {
    const cell = this.table.valueOf(block.textAt(row + column), this.line)
    const word = this.words[number]
    if (typeof cell === 'number') block.noteSpelledNumber(row)
    else if (word !== 0 && typeof cell === 'string') return (this.texts[word] = interned(cell))
    return cell
  }
}

/** The decimal mark that always makes a number. */
function sureMark({ point, comma }: NumberStyle): number {
  if (point.every(reading => reading === 'number')) return '.'.charCodeAt(0)
  return comma.every(reading => reading === 'number') ? ','.charCodeAt(0) : NO_MARK
}
