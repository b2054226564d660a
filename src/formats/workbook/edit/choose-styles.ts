import type { Attributes } from '../xml/change'
import type { XmlElement } from '../xml/element'
import type { CellPlace } from './cell-writer'
import { columnSettings, leftNeighbour } from './columns'
import { parseRow, type OldRow } from './old-row'
import type { PlannedRow, SheetPlan } from './plan'
import type { RowXml, SheetEdit } from './sheet-xml'
import type { Styles } from './styles'

const LOOK_OF_ROW = ['s', 'customFormat', 'ht', 'customHeight']
const STARTS_LIKE_DATE = /^\d+[-:]/

/** Decides how the cells that are written look. It follows the rows down the sheet. */
export class StyleChooser {
  /** The nearest row of data above, or for the top of the table the first. */
  model: RowXml | undefined
  private parsed: OldRow | undefined
  private readonly plan: SheetPlan
  private readonly columns: (XmlElement | undefined)[]

  constructor(
    edit: SheetEdit,
    private readonly styles: Styles,
  ) {
    this.plan = edit.plan
    this.columns = columnSettings(edit)
  }

  ofNewRow(): Attributes {
    const element = this.modelRow()?.element
    return Object.fromEntries(LOOK_OF_ROW.map(name => [name, element?.attribute(name)]))
  }

  place(planned: PlannedRow, row: OldRow | undefined, column: number): CellPlace {
    const { number, source, isHeader, changes } = planned
    const own = row?.cells.get(column)
    const isBorrowed = !styleOf(own) && this.plan.addedColumns.includes(column)
    const keepsStyle = styleOf(own) !== 0 || (own && source && !isBorrowed)
    const style = keepsStyle ? styleOf(own) : this.ofNewCell(planned, row, column)
    const value = changes.get(column)
    const mayBeDate = !isHeader && typeof value === 'string' && STARTS_LIKE_DATE.test(value)
    const dateStyle = mayBeDate ? this.dateStyle(source?.columnOfDate(value), row, column) : undefined
    const isDate = planned.dates?.includes(column) ?? false
    return { row: number, column, style, isBorrowed, isHeader, isDate, dateStyle }
  }

  /** In a new row that of the cell above, in a new column that to the left, else the row's or the column's own. */
  private ofNewCell({ source, isHeader }: PlannedRow, row: OldRow | undefined, column: number): number {
    const neighbour = (source || isHeader ? row : this.modelRow())?.cells.get(leftNeighbour(this.plan, column))
    if (neighbour) return styleOf(neighbour)
    if (row?.element.flag('customFormat')) return styleOf(row.element)
    return Number(this.columns[column]?.attribute('style')) || 0
  }

  /** `copied` is the old column that had this very date. */
  private dateStyle(copied: number | undefined, row: OldRow | undefined, column: number): number | undefined {
    if (copied !== undefined) return styleOf(row?.byOldColumn.get(copied))
    const own = row?.cells.get(column)
    if (own?.children.length) return own.attribute('t') === 'd' ? styleOf(own) : undefined
    const above = styleOf(this.modelRow()?.cells.get(column))
    return this.styles.shown(above) === 'number' ? undefined : above
  }

  private modelRow(): OldRow | undefined {
    const { model } = this
    if (this.parsed?.number !== model?.number) this.parsed = model && parseRow(this.plan, model)
    return this.parsed
  }
}

function styleOf(element: XmlElement | undefined): number {
  return Number(element?.attribute('s')) || 0
}
