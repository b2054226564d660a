import type { Item, WriteOptions, Writer } from '../format'
import { stringify } from '../../data/stringify'
import { layoutOf, type Layout } from '../../data/layout'
import { isNonFinite } from '../../data/non-finite'
import { isContainer, isObjectLiteral, plain } from '../../data/values'
import { Columns, HEADER_SAMPLE, lateColumn, needsColumn, type Field, type Scalar } from './columns'
import type { Header } from './header'
import { describeNonFinite, nonFiniteCell } from './non-finite'
import { Row } from './row'

/** Where a table goes. `C` is a cell in the form that it is kept in until its row is written. */
export interface Target<C> {
  readonly empty: C
  /** `column` is the one of the same name in `origin`, the row that the record was made from, or -1. */
  cell(value: Scalar, origin: Row | undefined, column: number, layout: Layout | undefined): C
  header(names: string[], origin: Row | undefined): void
  row(cells: C[]): void
  /** A quicker way to write a record of this shape. If it gives false, it has written nothing. */
  flatRow?(record: object, shape: FlatShape, origin: Row): boolean
  scalar(value: Scalar, origin: Row | undefined, layout: Layout | undefined): void
}

/** A record's cells by column, or a write that has to wait for its turn. */
type Held<C> = C[] | (() => void)

/** For each column, its key unless it is nested, and its place under the input's header. */
export interface FlatShape {
  header: Header | undefined
  keys: (string | undefined)[]
  sources: number[]
}

/** Turns results into a header and rows, holding the first records back to learn their keys. */
export class TableWriter<C> implements Writer {
  protected readonly columns = new Columns()
  protected settled = false
  protected held: Held<C>[] = []
  /** The first row that a record came from, or that might have given one. */
  private model: Row | undefined
  private origin: Row | undefined
  private cells: C[] = []
  private flat: FlatShape | undefined
  private warned = false
  /** The record is a copy, and rows were added or dropped, so its position does not tell which row it was. */
  private originIsGuess = false

  constructor(
    private readonly target: Target<C>,
    private readonly options: WriteOptions,
    private readonly mostHeld = options.unit === 'document' ? Infinity : HEADER_SAMPLE,
  ) {}

  write(value: unknown, origin?: Item): void {
    if (origin instanceof Row && this.writeFlat(value, origin)) return
    const data = plain(value)
    if (this.options.unit === 'document' && Array.isArray(data)) this.writeAll(data, origin)
    else this.writeRecord(value, data, origin instanceof Row ? origin : undefined, placeLayout(origin))
  }

  sawColumns(item: Item): void {
    if (item instanceof Row) this.model ??= item
  }

  isFlat(): boolean {
    return this.settled || this.columns.list.every(({ path, used }) => used && path.length === 1)
  }

  settle(): void {
    const { columns, held, target } = this
    if (held.length === 0) return
    const fields = columns.list.filter(needsColumn)
    const positions = fields.map(field => field.position)
    columns.arrange(fields)
    this.flat = undefined
    this.writeHeader(fields.map(field => field.name))
    this.held = []
    for (const entry of held) {
      if (typeof entry === 'function') entry()
      else if (fields.length > 0) target.row(positions.map(position => entry[position] ?? target.empty))
    }
  }

  end(): void {
    this.settle()
    if (!this.settled && this.model?.columns) this.writeHeader([...this.model.columns])
  }

  /** The usual case, done quickly: a plain object with text or a number under each of the header's names, in order. */
  private writeFlat(value: unknown, origin: Row): boolean {
    if (!isContainer(value) || !isObjectLiteral(value)) return false
    if (!this.flat || this.flat.header !== origin.header) {
      if (!this.settled && !(this.model && this.held.length > 0 && this.isFlat())) return false
      this.flat = flatShape(this.columns.list, origin.header)
    }
    if (this.settled && this.target.flatRow?.(value, this.flat, origin)) return true
    const { keys, sources } = this.flat
    const cells = new Array<C>(keys.length)
    let column = 0
    for (const key in value) {
      const cell = (value as Record<string, unknown>)[key]
      if (key !== keys[column] || (typeof cell !== 'string' && !Number.isFinite(cell))) return false
      cells[column] = this.target.cell(cell as Scalar, origin, sources[column], undefined)
      column++
    }
    if (column !== keys.length) return false
    this.addRow(cells)
    return true
  }

  private addRow(cells: C[]): void {
    if (this.settled) this.target.row(cells)
    else if (this.held.push(cells) >= this.mostHeld) this.settle()
  }

  private writeAll(values: unknown[], origin: Item | undefined): void {
    const parts = origin?.parts?.length ? origin.parts : undefined
    const layout = layoutOf(values, parts ? undefined : origin?.layout)
    if (values.length === 0 && parts) this.sawColumns(parts.at(0)!)
    for (const [index, value] of values.entries()) {
      let part = parts?.at(index)
      if (part?.value !== value) part = parts?.partOf(value) ?? part
      if (part instanceof Row && this.writeFlat(value, part)) continue
      this.originIsGuess = part?.value !== value && values.length !== parts?.length
      const byPlace = part ? placeLayout(part) : layout?.children?.get(String(index))
      this.writeRecord(value, plain(value), part instanceof Row ? part : undefined, byPlace)
    }
    this.originIsGuess = false
  }

  private writeRecord(value: unknown, data: unknown, origin: Row | undefined, byPlace: Layout | undefined): void {
    const { target } = this
    if (isNonFinite(data, byPlace)) this.onNonFinite(data, origin, undefined)
    if (!isContainer(data)) return this.inTurn(() => target.scalar(data as Scalar, origin, byPlace))
    const own = layoutOf(value, byPlace)
    const layout = origin && !own?.isSorted ? byPlace : own
    if (Array.isArray(data)) return this.writeArray(data, origin, layout)
    const cells = (this.cells = this.columns.list.map(() => target.empty))
    this.origin = origin
    this.columns.flatten(value, data, layout, this.setCell)
    if (!this.settled) this.model ??= origin
    this.addRow(cells)
  }

  private writeArray(values: unknown[], origin: Row | undefined, layout: Layout | undefined): void {
    const cells = [...values].map((value, column) => {
      const [cell, inner] = [asScalar(value), layout?.children?.get(String(column))]
      if (isNonFinite(cell, inner)) this.onNonFinite(cell, origin, column)
      return this.target.cell(cell, origin, column, inner)
    })
    this.inTurn(() => this.target.row(cells))
  }

  private readonly setCell = (field: Field, value: Scalar, parent: Layout | undefined): void => {
    const { origin, target } = this
    const { path } = field
    const key = path[path.length - 1]
    const column = path.length === 1 && origin?.header ? origin.header.positionOf(key) : -1
    const layout = typeof value === 'string' ? undefined : parent?.children?.get(key)
    if (isNonFinite(value, layout)) this.onNonFinite(value, origin, path.join('.'))
    if (value !== undefined && value !== null) field.used = true
    if (field.position === -1) {
      if (this.settled && (value === undefined || !needsColumn(field))) return
      // The extra cells of a ragged row had no name in the input either.
      if (this.settled && !(origin?.columns && column >= origin.columns.length)) throw lateColumn(field)
      if (this.settled) return this.setExtraCell(column, target.cell(value, origin, column, undefined))
      this.columns.add(field)
      this.flat = undefined
    }
    this.cells[field.position] = target.cell(value, origin, column, layout)
  }

  /** A file is kept from it. On the screen it harms nothing, but is easily missed. */
  private onNonFinite(number: number, origin: Row | undefined, column: string | number | undefined): void {
    const { options } = this
    const row = this.originIsGuess ? undefined : origin
    const description = column === undefined ? `the result is ${number}` : describeNonFinite(number, row, column)
    if (description === undefined || this.warned) return
    const placed = row ? `line ${row.line}: ${description}` : description
    // An error gets the place of its item, which for a whole table has no line.
    if (options.wholeFile) throw nonFiniteCell(options.unit === 'record' ? description : placed)
    if (Number.isNaN(number) && options.isNaNExplained?.()) return
    this.warned = true
    options.warn(placed)
  }

  private setExtraCell(column: number, cell: C): void {
    while (this.cells.length < column) this.cells.push(this.target.empty)
    this.cells.push(cell)
  }

  private writeHeader(names: string[]): void {
    this.settled = true
    // For a table that was read, --no-header describes the input.
    if (names.length > 0 && (this.model || this.options.header !== false)) this.target.header(names, this.model)
  }

  private inTurn(write: () => void): void {
    if (this.held.length === 0) write()
    else if (this.held.push(write) >= this.mostHeld) this.settle()
  }
}

function flatShape(fields: readonly Field[], header: Header | undefined): FlatShape {
  const keys = fields.map(({ path }) => (path.length === 1 ? path[0] : undefined))
  return { header, keys, sources: fields.map(({ path }) => header?.positionOf(path[0]) ?? -1) }
}

/** A row is asked for its numbers' spellings cell by cell, so its layout need only give the order. */
function placeLayout(origin: Item | undefined): Layout | undefined {
  return origin instanceof Row ? origin.header?.layout : origin?.layout
}

/** In an array record each element is one cell, so that the ones after it stay in their columns. */
export function asScalar(value: unknown): Scalar {
  const data = plain(value)
  return isContainer(data) ? stringify(data) : (data as Scalar)
}

/** An object, or `null`, made from a whole table is no table. */
export function holdsTable(value: unknown, unit: WriteOptions['unit']): boolean {
  if (unit === 'record') return true
  const data = plain(value)
  return Array.isArray(data) || typeof data !== 'object'
}
