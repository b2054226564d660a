import { Columns, lateColumn, needsColumn, orderUnder, type Field, type Scalar } from '../table/columns'
import { Header } from '../table/header'
import { holds, type RowPatcher, type Wanted } from './patch'
import type { CsvRow } from './row'

/** A record's scalars, each with its place. */
export type Flat = Map<Field, Scalar>

/** Searching every dropped column for every new cell would take too long in a very wide table. */
const MOST_SEARCHED = 100

/** Works out the columns of an edited file from its results, and lays each result out in them. */
export class Reshaper {
  private readonly columns = new Columns()
  /** The columns met so far, in the order that the results put them in. */
  private order: Field[] = []
  private reordered = false
  private settled = false
  /** The file's columns that no result has. */
  private gone = new Set<number>()
  /** Those of the first record that had only plain values. */
  private knownKeys: readonly string[] | undefined
  /** Once settled, if the file keeps its columns in their places: their keys, and those of any new ones. */
  private keys: readonly string[] | undefined
  /** Once settled: the file has the columns that it had. */
  unchanged = false

  constructor(
    private readonly header: Header,
    private readonly patcher: RowPatcher,
  ) {}

  flatten(record: unknown, data: object): Flat {
    const flat: Flat = new Map()
    const layout = orderUnder(this.header.names, record, data)
    this.columns.flatten(record, data, layout, (field, value) => {
      if (value !== undefined && value !== null) field.used = true
      flat.set(field, value)
    })
    if (!this.settled) this.learn([...flat.keys()])
    else for (const [field, value] of flat) if (field.position === -1) this.addLate(field, value)
    if (!this.settled && !this.knownKeys && flat.size > 0) {
      const keys = Object.keys(data)
      if (plainValues(data as Record<string, unknown>, keys)) this.knownKeys = keys
    }
    return flat
  }

  /**
   * The usual case, done quickly: the columns stay, perhaps with new ones after them, and the record has a plain value
   * in each, in order. Gives those values.
   */
  inPlace(data: Record<string, unknown>, row: CsvRow | undefined): Scalar[] | undefined {
    return this.keys && row?.length === this.header.names.length ? plainValues(data, this.keys) : undefined
  }

  /** Before the columns are settled, a record like an earlier one teaches nothing. Gives a way to write it later. */
  ifKnown(data: Record<string, unknown>, row: CsvRow | undefined): (() => string) | undefined {
    const { knownKeys } = this
    const values = knownKeys && !this.settled ? plainValues(data, knownKeys) : undefined
    if (!knownKeys || !values) return undefined
    return () =>
      this.keys === knownKeys && row?.length === this.header.names.length
        ? this.patcher.patchInPlace(row, values)
        : this.line(row, new Map(knownKeys.map((key, at) => [this.columns.fieldAt([key]), values[at]])))
  }

  settle(): void {
    const { header, columns } = this
    if (this.order.length === 0) this.learn(header.names.map(name => columns.fieldAt([name])))
    const needed = this.order.filter(needsColumn)
    const named = needed.filter(field => !this.isExtra(field))
    const bySource = (a: Field, b: Field): number => this.sourceOf(a) - this.sourceOf(b)
    // Results that each lack a different column do not thereby reorder the file.
    const old = named.filter(field => this.sourceOf(field) !== -1)
    if (!this.reordered) old.sort(bySource)
    let next = 0
    const arranged = named.map(field => (this.sourceOf(field) === -1 ? field : old[next++]))
    columns.arrange([...arranged, ...needed.filter(field => this.isExtra(field)).sort(bySource)])
    this.gone = new Set(header.names.keys())
    for (const field of old) this.gone.delete(this.sourceOf(field))
    this.settled = true
    const { length } = header.names
    const keepsColumns =
      old.length === length && arranged.every((field, at) => this.sourceOf(field) === (at < length ? at : -1))
    this.unchanged = keepsColumns && arranged.length === length
    if (!keepsColumns || arranged.slice(length).some(field => field.path.length > 1)) return
    const keys = [...header.names, ...arranged.slice(length).map(field => field.path[0])]
    this.keys = JSON.stringify(keys) === JSON.stringify(this.knownKeys) ? this.knownKeys : keys
  }

  headerLine(row: CsvRow | undefined): string {
    const named = this.columns.list.filter(field => !this.isExtra(field))
    const wanted = named.map(field => ({ value: field.name, from: this.sourceOf(field) }))
    // An unnamed or repeated column is left so, as long as that still gives it the same name.
    const { names } = new Header(wanted.map(({ value, from }) => (row && from !== -1 ? row.textAt(from) : value)))
    const stands = new Set(wanted.filter(({ value }, column) => names[column] === value).map(({ from }) => from))
    return this.patcher.patch(row, wanted, (_, column) => stands.has(column))
  }

  line(row: CsvRow | undefined, flat: Flat): string {
    const wanted = this.columns.list.map((field): Wanted => {
      const value = flat.get(field)
      const from = this.sourceOf(field)
      return { value, from: from === -1 && row ? this.renamedFrom(row, field.position, value) : from }
    })
    // A short row stays short, and no row gains another's extra cells.
    const reach = this.unchanged && row ? row.length : Math.max(row?.length ?? 0, this.header.names.length)
    const isAbsent = ({ value, from }: Wanted): boolean => from >= reach && (value ?? '') === ''
    while (wanted.length > 1 && isAbsent(wanted[wanted.length - 1])) wanted.pop()
    return this.patcher.patch(row, wanted)
  }

  /** Puts each new field before the next one of its record that has a place already. */
  private learn(fields: Field[]): void {
    const fresh = new Set(fields.filter(field => field.position === -1))
    if (fresh.size === 0) return
    for (const field of fresh) this.columns.add(field)
    const sources = fields.map(field => this.sourceOf(field)).filter(source => source !== -1)
    this.reordered ||= sources.some((source, at) => at > 0 && source < sources[at - 1])
    const before = new Map<Field, Field[]>()
    let waiting: Field[] = []
    for (const field of fields) {
      if (fresh.has(field)) waiting.push(field)
      else {
        before.set(field, waiting)
        waiting = []
      }
    }
    this.order = [...this.order.flatMap(field => [...(before.get(field) ?? []), field]), ...waiting]
  }

  private addLate(field: Field, value: Scalar): void {
    if (value === undefined || !needsColumn(field)) return
    if (this.header.positionOf(field.path.join('.')) < this.header.names.length) throw lateColumn(field)
    this.columns.add(field)
  }

  /** A column that is gone from the file and held this value, or -1. Most likely it stood in the same place. */
  private renamedFrom(row: CsvRow, place: number, value: Scalar): number {
    const heldIt = (column: number): boolean => column < row.length && holds(row, column, value)
    if (this.gone.has(place) && heldIt(place)) return place
    return this.gone.size > MOST_SEARCHED ? -1 : ([...this.gone].find(heldIt) ?? -1)
  }

  private sourceOf(field: Field): number {
    return this.header.positionOf(field.name)
  }

  /** It stands for cells beyond the header of a ragged file. */
  private isExtra(field: Field): boolean {
    return this.header.names.length > 0 && this.sourceOf(field) >= this.header.names.length
  }
}

/** A record's values, if it has just these keys, in order, and text, a finite number or a boolean under each. */
function plainValues(data: Record<string, unknown>, keys: readonly string[]): Scalar[] | undefined {
  const values = new Array<Scalar>(keys.length)
  let column = 0
  for (const key in data) {
    const value = data[key]
    const isPlain = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
    if (key !== keys[column] || !isPlain) return undefined
    values[column++] = value as Scalar
  }
  return column === keys.length ? values : undefined
}
