import { types } from 'node:util'
import { DuhError } from '../../../base/errors'
import { isNonFinite } from '../../../data/non-finite'
import { isRecord, plain } from '../../../data/values'
import { Columns, needsColumn, orderUnder, type Field, type Scalar } from '../../table/columns'
import type { Cell } from '../../table/header'
import { describeNonFinite, nonFiniteCell } from '../../table/non-finite'
import { notARow } from '../../table/errors'
import { asScalar } from '../../table/writer'
import { overLimit } from '../limits'
import type { SheetTable } from '../read/find-table'
import type { SheetRow } from '../read/row'

export interface Result {
  /** The row that it continues. */
  source: SheetRow | undefined
  /** By a field's position, or where rows are arrays by their own. A hole is an empty cell. */
  cells: Cell[]
  /** The positions at which the function gave a `Date`, whose cell has its text. */
  dates?: number[]
}

/** Spreadsheets keep 15 digits of a number. */
const LARGEST_NUMBER = 10n ** 15n

/** What the function made of one sheet's rows. Each value is copied at once, since the function may change it later. */
export class SheetResults {
  /** The rows that the function saw. */
  readonly rows: SheetRow[] = []
  readonly results: Result[] = []
  /** Some result is an old row as a whole. Only such a one can show that columns are gone or have moved. */
  mayReshape = false
  /** Of those, the fields of the one that has the most, in its order. */
  fullest: Field[] = []
  private readonly columns = new Columns()

  constructor(
    readonly table: SheetTable,
    private readonly file: string,
  ) {}

  get fields(): Field[] {
    return this.columns.list.filter(needsColumn)
  }

  add(value: unknown, source: SheetRow | undefined): void {
    const { header } = this.table.frame
    const data = plain(value)
    const cells: Cell[] = []
    const result: Result = { source, cells }
    if (!header && Array.isArray(data)) {
      for (const each of data) {
        noteDate(result, cells.length, each)
        cells.push(this.cellOf(asScalar(each), source, cells.length))
      }
    } else if (header && isRecord(data)) {
      const fields: Field[] = []
      const layout = orderUnder(header.names, value, data)
      this.columns.flatten(value, data, layout, (field, scalar) => {
        if (field.position === -1) this.columns.add(field)
        if (scalar !== undefined && scalar !== null) field.used = true
        cells[field.position] = this.cellOf(scalar, source, field.name)
        noteDate(result, field.position, data[field.path[0]])
        fields.push(field)
      })
      if (source && fields.length > this.fullest.length) this.fullest = fields
    }
    if (header ? cells.length === 0 : !Array.isArray(data))
      throw notARow(header !== undefined, { file: this.file, line: source?.line })
    this.results.push(result)
    this.mayReshape ||= source !== undefined
  }

  /** Cell mode: the row's other cells stay. */
  setCell(row: SheetRow, column: number, value: unknown): void {
    const result = this.reach(row)
    result.cells[column] = this.cellOf(asScalar(value), row, column)
    noteDate(result, column, value)
  }

  /** Cell mode: the result for a row, which comes after all those before it. */
  reach(row: SheetRow): Result {
    if (this.rows.at(-1) !== row) {
      this.rows.push(row)
      this.results.push({ source: row, cells: row.cells() })
    }
    return this.results[this.results.length - 1]
  }

  private cellOf(value: Scalar, source: SheetRow | undefined, column: string | number): Cell {
    if (typeof value === 'bigint')
      return value < LARGEST_NUMBER && -value < LARGEST_NUMBER ? Number(value) : String(value)
    if (isNonFinite(value)) return this.spellNonFinite(value, source, column)
    const fault = typeof value === 'string' && overLimit('xlsx', 'character', value.length)
    if (fault) throw Object.assign(fault, { at: { file: this.file, line: source?.line } })
    return value ?? ''
  }

  private spellNonFinite(number: number, source: SheetRow | undefined, column: string | number): string {
    const description = describeNonFinite(number, source, column)
    if (description === undefined) return String(number)
    const { sheet, header } = this.table.frame
    const at = { file: this.file, line: source?.line }
    const placed = `sheet ${JSON.stringify(sheet.name)}: ${description}`
    if (typeof column === 'number' || header?.positionOf(column) !== -1) throw nonFiniteCell(placed, at)
    throw new DuhError(placed, {
      at,
      hint: 'Arithmetic on text or on a missing column gives NaN. If the function is meant for another sheet, pick that with --sheet NAME.',
    })
  }
}

function noteDate(result: Result, position: number, value: unknown): void {
  if (typeof value === 'object' && types.isDate(value)) result.dates = [...(result.dates ?? []), position]
}
