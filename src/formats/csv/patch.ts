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

  /** For a value in each of the row's columns, and then in any new ones. */
  patchInPlace(row: CsvRow, values: readonly Scalar[]): string {
    return this.splice(row, values) ?? this.patch(row, wantedInPlace(values, row.length))
  }

  /** The usual case, done quickly: no new text needs quotes, so the row is sure to read back. */
  private splice(row: CsvRow, values: readonly Scalar[]): string | undefined {
    const { block, place } = row
    if (!block || block.width === 1) return undefined
    const { encoder, dialect } = this
    const { width, text: source } = block
    const readings = block.readingsOf(place)
    let line = ''
    let copied = block.start(place)
    for (let column = 0; column < width; column++) {
      const value = values[column]
      if (block.wasReadAs(readings, column, value) ?? holds(row, column, value)) continue
      const text = row.restyled(column, value) ?? encoder.text(value, row)
      if (encoder.needsQuotes(text)) return undefined
      const isBare = dialect.quoted === 'none' && !block.isQuoted(place + column)
      line += source.slice(copied, block.start(place + column))
      line += isBare ? text : this.encodeLike(row.sourceAt(column), text, value)
      copied = block.start(place + column + 1) - 1
    }
    line += source.slice(copied, block.end(place))
    for (let column = width; column < values.length; column++) {
      const text = encoder.text(values[column], row)
      if (encoder.needsQuotes(text)) return undefined
      line += dialect.separator + this.encodeLike('', text, values[column])
    }
    return line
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

function wantedInPlace(values: readonly Scalar[], width: number): Wanted[] {
  return values.map((value, column) => ({ value, from: column < width ? column : -1 }))
}

/** `String(cell)` counts as the cell, since the function never saw how the file spelled that number. */
export function holds(row: CsvRow, column: number, value: Scalar): boolean {
  if (typeof value === 'number') return Object.is(row.cell(column), value)
  if (value === '' && row.isAmount(column)) return row.cell(column) === ''
  return row.textAt(column) === (value ?? '') || (isNumberText(value) && String(row.cell(column)) === value)
}
