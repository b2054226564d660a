import { escaped } from '../../xml/escape'
import { addressOf } from '../address'
import type { Book } from '../xlsx/book'
import { newElement, rebuilt, replacing, setting, spliced } from '../xml/change'
import type { XmlElement } from '../xml/element'
import { CellWriter } from './cell-writer'
import { StyleChooser } from './choose-styles'
import type { FormulaChanges } from './formulas'
import { parseRow, type OldRow } from './old-row'
import { placeOf, type PlannedRow, type SheetPlan } from './plan'
import type { RowXml, SheetEdit } from './sheet-xml'
import type { Styles } from './styles'

/** Writes a sheet's rows again. One that stays as it is, where it is, is copied; so is such a cell. */
export class RowPatcher {
  /** A cell that is changed or dropped may have held a shared string. */
  releasesStrings: boolean
  private readonly plan: SheetPlan
  private readonly writer: CellWriter
  private readonly chooser: StyleChooser

  constructor(
    book: Book,
    private readonly edit: SheetEdit,
    styles: Styles,
    private readonly rewritten: FormulaChanges['rewritten'],
  ) {
    this.plan = edit.plan
    this.writer = new CellWriter(edit.xml.prefix, styles, book.lookups.date1904)
    this.chooser = new StyleChooser(edit, styles)
    this.releasesStrings = (edit.plan.movedRows ?? edit.plan.movedColumns) !== undefined
  }

  /** The content of `sheetData`. */
  patch(): string[] {
    const { plan, edit, chooser } = this
    const oldRows = new Map<number, RowXml>()
    for (const row of edit.xml.rows) {
      const number = plan.rowOf(row.number)
      if (number !== undefined) oldRows.set(number, row)
    }
    const isData = (row: PlannedRow | undefined): boolean => row?.source !== undefined && !row.isHeader
    chooser.model = oldRows.get([...plan.rows.values()].find(isData)?.number ?? 0)
    const numbers = [...new Set([...oldRows.keys(), ...plan.rows.keys()])].sort((a, b) => a - b)
    const rows = numbers.map(number => {
      const [old, planned] = [oldRows.get(number), plan.rows.get(number)]
      const xml = old ? old.gap + this.oldRow(number, old, planned) : this.newRow(planned!)
      if (isData(planned)) chooser.model = old
      return xml
    })
    return [...rows, edit.xml.gap]
  }

  private newRow(planned: PlannedRow): string {
    const cells = this.withChanges([], planned, undefined).join('')
    return newElement(`${this.edit.xml.prefix}row`, { r: planned.number, ...this.chooser.ofNewRow() }, cells)
  }

  private oldRow(number: number, old: RowXml, planned: PlannedRow | undefined): string {
    const { movedColumns, addedColumns, area } = this.plan
    const formulas = this.rewritten.get(old.number)
    const moves = old.number !== number || (movedColumns && number >= area.top)
    const gains = planned && (planned.changes.size > 0 || addedColumns.length > 0 || !planned.source)
    if (!moves && !gains && !formulas) return old.xml
    const row = parseRow(this.plan, old)
    const cells: string[] = []
    for (const [oldColumn, cell] of row.byOldColumn) {
      const column = placeOf(this.plan, old.number, oldColumn)?.[1]
      if (column === undefined) continue
      if (!planned?.changes.has(column))
        cells[column] = keptCell(cell, addressOf(number, column), formulas?.get(oldColumn))
      else if (cell.attribute('t') === 's') this.releasesStrings = true
    }
    if (planned) this.withChanges(cells, planned, row)
    const others = row.element.children.flatMap(child => (child.name === 'c' ? [] : child.xml))
    // `spans` is only a hint of which columns are used, so a wrong one can simply go.
    const spans = isWithin(cells, row.element.attribute('spans')) ? {} : { spans: undefined }
    return rebuilt(row.element, { r: number, ...spans }, cells.join('') + others.join(''))
  }

  /** A new row or column also gets its empty cells, for the sake of their borders. */
  private withChanges(cells: string[], planned: PlannedRow, row: OldRow | undefined): string[] {
    const { writer, chooser } = this
    const { area, addedColumns } = this.plan
    for (const [column, value] of planned.changes) {
      if (value !== '' || row?.cells.has(column)) cells[column] = writer.xml(value, chooser.place(planned, row, column))
    }
    for (const [column, text] of planned.formulas ?? [])
      cells[column] = writer.formula(text, chooser.place(planned, row, column))
    const allColumns = (): number[] => Array.from({ length: area.right - area.left + 1 }, (_, at) => area.left + at)
    for (const column of planned.source ? addedColumns : allColumns()) {
      const place = cells[column] === undefined ? chooser.place(planned, row, column) : undefined
      if (place?.style) cells[column] = writer.xml('', place)
    }
    return cells
  }
}

/** A cell that keeps its value, at the address `r`. `formula` is its new one, or the empty text for none. */
function keptCell(cell: XmlElement, r: string, formula: string | undefined): string {
  const element = formula === undefined ? undefined : cell.child('f')
  if (!element && cell.attribute('r') === r) return cell.xml
  const splices = [setting(cell, formula === '' ? { r, cm: undefined } : { r })]
  const unshared = { t: undefined, si: undefined, ref: undefined }
  if (element) splices.push(replacing(element, formula ? rebuilt(element, unshared, escaped(formula)) : ''))
  return spliced(cell.source, splices, cell)
}

function isWithin(cells: readonly string[], spans: string | undefined): boolean {
  const [first = 1, last = Infinity] = spans?.split(':').map(Number) ?? []
  return cells.length <= last && cells.findIndex(Boolean) >= first - 1
}
