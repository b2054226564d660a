import { columnOf } from '../address'
import type { ColumnSpan, StoredRow } from '../read/sheet'
import { parseElement, type XmlElement } from '../xml/element'
import { CellReader, type Lookups } from './cell-reader'
import { richText } from './strings'
import { UsualRows } from './usual-rows'

const LAST_COLUMN = columnOf('ZZZ')

/** Reads one sheet's rows, piece by piece. */
export class RowScanner {
  readonly cells: CellReader
  private readonly usual: UsualRows
  private number = 0

  constructor(lookups: Lookups, prefix: string) {
    this.cells = new CellReader(lookups)
    this.usual = new UsualRows(this.cells, prefix)
  }

  /** `visit` is also told each row's place in the piece. */
  scan(piece: string, visit: (row: StoredRow, start: number, end: number) => void): void {
    for (let at = piece.indexOf('<'); at !== -1; at = piece.indexOf('<', at)) {
      const row = this.usual.read(piece, at)
      if (row) {
        this.number = row.number
        visit(row, at, (at = this.usual.end))
        continue
      }
      const element = parseElement(piece, at)
      if (element?.name === 'row') visit(this.rowOf(element), element.start, element.end)
      at = element?.end ?? piece.length
    }
  }

  /** With `ignored`, as `Sheet.rows` has it. */
  rows(piece: string, ignored?: ColumnSpan): StoredRow[] {
    const skimmed = ignored && this.usual.skim(piece, ignored)
    const rows = skimmed ?? []
    if (!skimmed) this.scan(piece, row => rows.push(row))
    this.number = rows.at(-1)?.number ?? this.number
    return rows
  }

  /** A row that does not say where it is follows the one before. */
  private rowOf(element: XmlElement): StoredRow {
    const given = element.attribute('r') ?? element.child('c')?.attribute('r')?.replace(/^\D+/, '')
    this.number = /^0*[1-9]\d{0,8}$/.test(given ?? '') ? Number(given) : this.number + 1
    const row: StoredRow = { number: this.number, cells: [], dates: undefined }
    for (const [column, cell] of cellsByColumn(element)) {
      if (column > LAST_COLUMN) throw new Error(`row ${row.number} has a cell beyond the last column`)
      const [type, stored, inline] = [cell.attribute('t') ?? 'n', cell.child('v')?.inner, cell.child('is')]
      const text = inline && richText(inline)
      if (cell.child('f')) this.cells.noteFormula(row, column, type, text ?? stored)
      if (text !== undefined) row.cells[column] = text
      else if (stored) this.cells.store(row, column, Number(cell.attribute('s') ?? 0), type, stored)
    }
    return row
  }
}

/** A cell that does not say where it is follows the one before. */
export function cellsByColumn(row: XmlElement): Map<number, XmlElement> {
  const cells = new Map<number, XmlElement>()
  let column = -1
  for (const cell of row.children) {
    if (cell.name !== 'c') continue
    const given = columnOf(cell.attribute('r')?.replace('$', '') ?? '')
    cells.set((column = given === -1 ? column + 1 : given), cell)
  }
  return cells
}
