import type { Output } from '../../io/sink'
import type { Format, WriteOptions } from '../format'
import { spellNumber, type Layout } from '../../data/layout'
import { HEADER_SAMPLE, type Scalar } from '../table/columns'
import type { Row } from '../table/row'
import { TableWriter, type Target } from '../table/writer'
import { markdownStyle, plainStyle, type Style } from './styles'
import { displayWidth } from './width'

interface Shown {
  text: string
  width: number
  isNumber: boolean
}

const BLANK: Shown = { text: '', width: 0, isNumber: false }

/** Lines rows up a batch at a time. In a stream, a column may widen from one batch to the next. */
class Aligner implements Target<Shown> {
  readonly empty = BLANK
  private names: Shown[] | undefined
  private rows: Shown[][] = []
  private readonly widths: number[] = []
  /** Columns of numbers are aligned right. */
  private readonly right: boolean[] = []
  private begun = false

  constructor(
    private readonly style: Style,
    private readonly output: Output,
    private readonly options: WriteOptions,
  ) {}

  cell(value: Scalar, origin?: Row, column = -1, layout?: Layout): Shown {
    if (typeof value !== 'number' && typeof value !== 'bigint') {
      const text = this.style.escape(String(value ?? ''))
      return { text, width: displayWidth(text), isNumber: false }
    }
    const unchanged = column !== -1 && Object.is(origin?.cell(column), value)
    const text = (unchanged && origin?.spelling?.(column)) || spellNumber(value, layout)
    return { text, width: text.length, isNumber: true }
  }

  header(names: string[]): void {
    this.flush()
    this.names = names.map(name => this.cell(name))
  }

  row(cells: Shown[]): void {
    if (this.rows.push(cells) >= HEADER_SAMPLE && this.options.unit === 'record') this.flush()
  }

  scalar(value: Scalar, origin: Row | undefined, layout: Layout | undefined): void {
    this.flush()
    this.output.text(this.cell(value, origin, -1, layout).text + this.options.eol)
  }

  flush(): void {
    const { style, rows, widths, right } = this
    if (rows.length === 0 && !this.names) return
    const names = this.names ?? (style.needsHeader && !this.begun ? [] : undefined)
    for (const cells of [names ?? [], ...rows]) {
      cells.forEach(({ width }, column) => (widths[column] = Math.max(widths[column] ?? style.leastWidth, width)))
    }
    for (let column = right.length; column < widths.length; column++) {
      const filled = rows.map(cells => cells[column] ?? BLANK).filter(cell => cell.text !== '')
      right.push(filled.length > 0 && filled.every(cell => cell.isNumber))
    }
    if (names) {
      this.print(names)
      this.output.text(style.line(widths.map((width, column) => style.rule(width, right[column]))) + this.options.eol)
    }
    for (const cells of rows) this.print(cells)
    this.names = undefined
    this.rows = []
    this.begun = true
  }

  private print(cells: Shown[]): void {
    const padded = this.widths.map((width, column) => {
      const cell = cells[column] ?? BLANK
      const padding = ' '.repeat(width - cell.width)
      return this.right[column] ? padding + cell.text : cell.text + padding
    })
    this.output.text(this.style.line(padded) + this.options.eol)
  }
}

class AlignedWriter extends TableWriter<Shown> {
  constructor(
    private readonly aligner: Aligner,
    options: WriteOptions,
  ) {
    super(aligner, options)
  }

  override settle(): void {
    super.settle()
    this.aligner.flush()
  }

  override end(): void {
    super.end()
    this.aligner.flush()
  }
}

function aligned(style: Style): Format {
  return { write: (output, options) => new AlignedWriter(new Aligner(style, output, options), options) }
}

export const table = aligned(plainStyle)
export const markdown = aligned(markdownStyle)
