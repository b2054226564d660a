import type { Output } from '../../io/sink'
import type { Scanner } from '../../scanner/scanner'
import type { EditOptions, Editor, Item } from '../format'
import { severalResults } from '../table/errors'
import { CellItem } from '../table/row'
import { sourcesOf } from '../table/sources'
import type { Kind } from './dialect'
import { CsvReader } from './reader'
import type { Role } from './records'
import { Rewriter } from './rewriter'
import type { CsvRow, CsvTable } from './row'

/** A row of the file that is still to be written. */
interface Slot {
  row: CsvRow
  ending: string
  role: Role
  /** In cell mode, the row with the results so far. */
  cells?: unknown[]
}

export class CsvEditor implements Editor {
  private readonly reader: CsvReader
  private slots: Slot[] = []
  private next = 0
  private finalNewline = true
  private started: Rewriter | undefined

  constructor(
    kind: Kind,
    private readonly output: Output,
    private readonly options: EditOptions,
  ) {
    this.reader = new CsvReader(kind, { ...options, only: undefined, remember: false }, (row, ending, role) => {
      this.slots.push({ row, ending, role })
      this.finalNewline = ending !== ''
    })
  }

  get batchBytes(): number {
    return this.reader.batchBytes
  }

  useScanner(scanner: Scanner): void {
    this.reader.useScanner(scanner, undefined)
  }

  push(text: string): Item[] {
    if (this.next * 2 > this.slots.length) [this.slots, this.next] = [this.slots.slice(this.next), 0]
    return this.reader.push(text)
  }

  end(): Item[] {
    return this.reader.end()
  }

  keep(item: Item): void {
    if (item instanceof CellItem) this.reach(item.row)
    // A malformed row is copied when the next row is reached, like anything else between rows.
    else if (!item.fault) this.rewriter.keep(item as CsvRow, this.take(item).ending)
  }

  replace(item: Item, values: readonly unknown[]): void {
    if (item instanceof CellItem) return this.replaceCell(item, values)
    const { row, ending } = this.take(item)
    for (const value of values) this.rewriter.record(value, row, ending)
  }

  replaceAll(items: readonly Item[], values: readonly unknown[]): void {
    const { rewriter } = this
    rewriter.mostHeld = Infinity
    const rows = items.filter(item => !item.fault) as CsvRow[]
    const sources = sourcesOf(rows, values)
    const continued = new Set(sources)
    const header = this.slots.findIndex(slot => slot.role === 'header')
    while (this.next <= header) this.pass()
    if (header === -1 && values.length > 0 && this.options.header !== false) rewriter.header(undefined, '')
    // Rows move between the places that rows had, so empty rows and line endings stay where they are.
    let place = 0
    for (const [at, value] of values.entries()) {
      if (sources[at] === -1) {
        rewriter.record(value, undefined, '')
        continue
      }
      while (!continued.has(place)) this.take(rows[place++])
      rewriter.record(value, rows[sources[at]], this.take(rows[place++]).ending)
    }
    while (place < rows.length) this.take(rows[place++])
  }

  finish(): void {
    while (this.next < this.slots.length) this.pass()
    this.started?.finish(this.finalNewline)
  }

  private get rewriter(): Rewriter {
    return (this.started ??= new Rewriter(this.reader.table as CsvTable, this.output, this.options))
  }

  private replaceCell({ row, column, line }: CellItem, values: readonly unknown[]): void {
    if (values.length > 1) throw severalResults({ file: this.options.file, line })
    const slot = this.reach(row)
    slot.cells ??= row.cells()
    slot.cells[column] = values[0]
  }

  /** Writes what lies before a row. */
  private reach(row: Item): Slot {
    while (this.slots[this.next].row !== row) this.pass()
    return this.slots[this.next]
  }

  /** Leaves the row itself to the caller. */
  private take(row: Item): Slot {
    const slot = this.reach(row)
    this.next++
    return slot
  }

  private pass(): void {
    const { row, ending, role, cells } = this.slots[this.next++]
    if (role === 'header') this.rewriter.header(row, ending)
    else if (cells) this.rewriter.record(cells, row, ending)
    else this.rewriter.copy(row, ending)
  }
}
