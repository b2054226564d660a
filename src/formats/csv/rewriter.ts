import type { DuhError } from '../../base/errors'
import type { Output } from '../../io/sink'
import type { EditOptions } from '../format'
import { isNonFinite } from '../../data/non-finite'
import { HEADER_SAMPLE } from '../table/columns'
import { notARow } from '../table/errors'
import { Header } from '../table/header'
import { describeNonFinite, nonFiniteCell } from '../table/non-finite'
import { asScalar } from '../table/writer'
import { isRecord, plain } from '../../data/values'
import { RowPatcher } from './patch'
import { Reshaper } from './reshape'
import type { CsvRow, CsvTable } from './row'

/** Writes the lines of an edited file, holding the first ones back until the results have shown its columns. */
export class Rewriter {
  /** A table whose rows are all there at once need not decide on its header early. */
  mostHeld = HEADER_SAMPLE
  private readonly patcher: RowPatcher
  /** Undefined where rows are arrays. */
  private shape: Reshaper | undefined
  private held: (() => void)[] | undefined
  private heldRecords = 0
  /** A line's ending is written with the next line, since the last one may have to go without. */
  private ending = ''

  constructor(
    private readonly table: CsvTable,
    private readonly output: Output,
    private readonly options: EditOptions,
  ) {
    this.patcher = new RowPatcher(table, options)
  }

  copy(row: CsvRow, ending: string): void {
    this.inTurn(() => row.source, ending)
  }

  /** `row` is undefined in a file that had no header yet. */
  header(row: CsvRow | undefined, ending: string): void {
    const shape = (this.shape = new Reshaper(this.table.header ?? new Header([]), this.patcher))
    this.held = []
    this.inTurn(() => shape.headerLine(row), ending)
  }

  keep(row: CsvRow, ending: string): void {
    if (!this.shape || this.shape.unchanged) this.copy(row, ending)
    else this.record(row.whole(), row, ending)
  }

  /** `row` is the one that the value continues, if any. */
  record(value: unknown, row: CsvRow | undefined, ending: string): void {
    const { shape } = this
    const data = plain(value)
    if (!shape && Array.isArray(data)) {
      const wanted = Array.from(data.length > 0 ? data : [''], (cell, from) => ({ value: asScalar(cell), from }))
      for (const { value, from } of wanted) if (isNonFinite(value)) this.refuseIfNew(value, row, from)
      return this.inTurn(() => this.patcher.patch(row, wanted), ending)
    }
    if (!shape || !isRecord(data)) throw this.notARow(row)
    const values = shape.inPlace(data, row)
    if (values) return this.write(this.patcher.patchInPlace(row!, values), ending)
    this.inTurn(shape.ifKnown(data, row) ?? this.flattened(shape, value, data, row), ending)
    if (++this.heldRecords === this.mostHeld) this.settle()
  }

  finish(finalNewline: boolean): void {
    this.settle()
    if (finalNewline) this.output.text(this.ending)
  }

  private flattened(shape: Reshaper, value: unknown, data: object, row: CsvRow | undefined): () => string {
    const flat = shape.flatten(value, data)
    if (flat.size === 0) throw this.notARow(row)
    for (const [{ path }, cell] of flat) if (isNonFinite(cell)) this.refuseIfNew(cell, row, path.join('.'))
    return () => shape.line(row, flat)
  }

  private settle(): void {
    const { held, shape } = this
    if (!held || !shape) return
    this.held = undefined
    shape.settle()
    for (const write of held) write()
  }

  private inTurn(line: () => string, ending: string): void {
    if (this.held) this.held.push(() => this.write(line(), ending))
    else this.write(line(), ending)
  }

  private write(line: string, ending: string): void {
    this.output.text(this.ending + line)
    const { eol, replacesEol } = this.options
    this.ending = replacesEol ? eol : ending || (this.table.dialect.newline === '\r' ? '\r' : eol)
  }

  private refuseIfNew(number: number, row: CsvRow | undefined, column: string | number): void {
    const description = describeNonFinite(number, row, column)
    if (description) throw nonFiniteCell(description, { file: this.options.file, line: row?.line })
  }

  private notARow(row: CsvRow | undefined): DuhError {
    return notARow(this.shape !== undefined, { file: this.options.file, line: row?.line })
  }
}
