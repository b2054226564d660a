import { DuhError } from '../../base/errors'
import type { EditOptions } from '../format'
import type { Scalar } from '../table/columns'
import type { Dialect } from './dialect'
import { CellEncoder, styleOf } from './encode'
import { isNumberText } from './numbers'
import type { CsvRow, CsvTable } from './row'
import { scanRecord, unquote } from './scan'

/** One cell of a row as it is to be, and the column of the source row that it continues, or -1. */
export interface Wanted {
  value: Scalar
  from: number
}

/** Writes a row again, leaving every cell that still has its value as it stands. */
export class RowPatcher {
  private readonly encoder: CellEncoder
  private readonly dialect: Dialect

  constructor(
    private readonly table: CsvTable,
    private readonly options: EditOptions,
  ) {
    this.dialect = table.dialect
    this.encoder = new CellEncoder(styleOf(table.dialect), options)
  }

  /** `isSame` tells whether a column of `row` holds a value. */
  patch(row: CsvRow | undefined, wanted: readonly Wanted[], isSame = holds): string {
    const spliced = row && isSame === holds ? this.splice(row, wanted) : undefined
    if (spliced !== undefined) return spliced
    const kept = wanted.map(({ value, from }) => row !== undefined && from !== -1 && isSame(row, from, value))
    if (row?.length === wanted.length && wanted.every(({ from }, column) => kept[column] && from === column)) {
      return row.source
    }
    const texts: string[] = []
    const cells = wanted.map(({ value, from }, column) => {
      const old = row && from !== -1 ? row.sourceAt(from) : ''
      const text = kept[column] ? this.table.textOf(old) : (row?.restyled(from, value) ?? this.encoder.text(value, row))
      texts.push(text)
      const cell = kept[column] ? old : this.encodeLike(old, text, value)
      return this.dialect.padded && column === 0 && from !== 0 ? cell.trimStart() : cell
    })
    const line = this.encoder.join(cells, kept[0] && row?.length === 1)
    this.verify(line, texts, row)
    return line
  }

  /** The usual case, done quickly: the columns stay, and no new text needs quotes, so the row is sure to read back. */
  private splice(row: CsvRow, wanted: readonly Wanted[]): string | undefined {
    const { block, place } = row
    if (block?.width !== wanted.length || wanted.length === 1) return undefined
    let line = ''
    let copied = block.start(place)
    for (let column = 0; column < wanted.length; column++) {
      const { value, from } = wanted[column]
      if (from !== column) return undefined
      if (holds(row, column, value)) continue
      const text = row.restyled(column, value) ?? this.encoder.text(value, row)
      if (this.encoder.needsQuotes(text)) return undefined
      const old = row.sourceAt(column)
      line += block.text.slice(copied, block.start(place + column)) + this.encodeLike(old, text, value)
      copied = block.start(place + column) + old.length
    }
    return line + block.text.slice(copied, block.end(place))
  }

  /** Quotes as the file does, and wherever the cell that it replaces had quotes without needing them. */
  private encodeLike(old: string, text: string, value: Scalar): string {
    const { encoder, dialect } = this
    const inner = unquote(old, dialect)
    const asFile = dialect.quoted === 'all' || (dialect.quoted === 'text' && typeof value === 'string')
    const quoted = asFile || (inner !== undefined && !encoder.needsQuotes(inner))
    const indent = dialect.padded || (quoted && inner !== undefined) ? old.slice(0, old.search(/[^ ]|$/)) : ''
    return indent + encoder.quote(text, quoted)
  }

  private verify(line: string, texts: readonly string[], row: CsvRow | undefined): void {
    const again = scanRecord(line, 0, this.dialect, true)
    const cells = again?.end === line.length ? again.cells : []
    if (cells.length === texts.length && cells.every((cell, at) => this.table.textOf(cell) === texts[at])) return
    throw new DuhError('the changed row would not read back as it was written', {
      at: { file: this.options.file, line: row?.line },
      hint: 'A file that leaves its quotes bare has no way to hold a tab or a line break in a cell. Write a new one with -o.',
    })
  }
}

/** `String(cell)` counts as the cell, since the function never saw how the file spelled that number. */
export function holds(row: CsvRow, column: number, value: Scalar): boolean {
  if (typeof value === 'number') return Object.is(row.cell(column), value)
  if (value === '' && row.isAmount(column)) return row.cell(column) === ''
  return row.textAt(column) === (value ?? '') || (isNumberText(value) && String(row.cell(column)) === value)
}
