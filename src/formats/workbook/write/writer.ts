import type * as SheetJs from '@e965/xlsx'
import type { Output } from '../../../io/sink'
import type { Item, WriteOptions, Writer } from '../../format'
import { keysOf } from '../../../data/stringify'
import { layoutOf } from '../../../data/layout'
import { CellItem, Row } from '../../table/row'
import { TableWriter } from '../../table/writer'
import { isRecord, plain } from '../../../data/values'
import type { Kind } from '../limits'
import { SheetRow } from '../read/row'
import { SheetBuilder, type Stored } from './build-sheet'

const LONGEST_NAME = 31
const LISTS_CELLS =
  'cell mode lists its results in one column; to change cells where they are, copy the workbook and edit that with -i'

/** Keeps every sheet until the end, since a workbook cannot be written in pieces. */
export class WorkbookWriter implements Writer {
  private readonly sheets = new Map<string, { builder: SheetBuilder; table: TableWriter<Stored> }>()
  /** The sheet for results that name none. */
  private mainName: string | undefined
  /** The input, edited, is the output instead. */
  private isReplaced = false
  private listsCells = false

  constructor(
    private readonly kind: Kind,
    private readonly output: Output,
    private readonly options: WriteOptions,
  ) {}

  write(value: unknown, origin?: Item): void {
    const data = plain(value)
    this.listsCells ||= origin instanceof CellItem && origin.row instanceof SheetRow && typeof data !== 'object'
    if (this.options.unit === 'record' || !isSheets(data)) return this.main(origin).write(value, origin)
    const layout = layoutOf(value, origin?.parts ? undefined : origin?.layout)
    for (const key of keysOf(value, data, layout)) {
      const part = {
        value: data[key],
        line: origin?.line ?? 1,
        parts: origin?.parts,
        layout: layout?.children?.get(key),
      }
      this.table(key).write(data[key], part)
    }
  }

  sawColumns(item: Item): void {
    this.main(item).sawColumns(item)
  }

  beforeEdited(): void {
    this.isReplaced = true
  }

  end(): void {
    if (this.isReplaced) return
    const builders = Array.from(this.sheets.values(), sheet => sheet.builder)
    // What did fit would pass for the whole result.
    if (builders.some(builder => builder.overflowed)) return
    if (this.listsCells) this.options.warn(LISTS_CELLS)
    if (this.sheets.size === 0) this.main(undefined)
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- writers are synchronous, and reading .xlsx never needs it
    const XLSX = require('@e965/xlsx') as typeof SheetJs
    const book = XLSX.utils.book_new()
    for (const [key, { builder, table }] of this.sheets) {
      table.end()
      XLSX.utils.book_append_sheet(book, builder.finish(), this.legalName(key, book.SheetNames))
    }
    // In .xls, SheetJS is slow to share strings, but cuts a string that is not shared at 255 characters.
    const bookSST = this.kind !== 'xls' || builders.some(builder => builder.longestText > 255)
    this.output.bytes(XLSX.write(book, { type: 'buffer', bookType: this.kind, bookSST, compression: true }))
  }

  private main(origin: Item | undefined): TableWriter<Stored> {
    const row = origin?.parts?.at(0) ?? origin
    this.mainName ??= (row instanceof Row ? row.sheet : undefined) ?? this.options.sheet ?? 'Sheet1'
    return this.table(this.mainName)
  }

  private table(name: string): TableWriter<Stored> {
    let sheet = this.sheets.get(name)
    if (!sheet) {
      const builder = new SheetBuilder(this.kind)
      this.sheets.set(name, (sheet = { builder, table: new TableWriter(builder, this.options, Infinity) }))
    }
    return sheet.table
  }

  /** A key from the data, such as `2024/01`, need not be a name that a sheet may have. */
  private legalName(key: string, names: readonly string[]): string {
    const taken = new Set(['history', '__proto__', ...names.map(name => name.toLowerCase())])
    const base = key.replace(/[:\\/?*[\]\p{Cc}]/gu, '_') || 'Sheet'
    const fit = (suffix: string): string =>
      (base.slice(0, LONGEST_NAME - suffix.length) + suffix).replace(/^'|'$|\p{Cs}/gu, '_')
    let name = fit('')
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = fit(`_${number}`)
    if (name !== key)
      this.options.warn(`a sheet cannot be named ${JSON.stringify(key)}, so it is ${JSON.stringify(name)}`)
    return name
  }
}

function isSheets(data: unknown): data is Record<string, unknown> {
  const values = isRecord(data) ? Object.values(data) : []
  return values.length > 0 && values.every(value => Array.isArray(plain(value)))
}
