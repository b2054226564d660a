import { cellsByColumn } from '../xlsx/row-scanner'
import { parseDocument, type XmlElement } from '../xml/element'
import { placeOf, type SheetPlan } from './plan'
import type { RowXml } from './sheet-xml'

/** A row as it was, parsed. */
export interface OldRow {
  number: number
  element: XmlElement
  byOldColumn: Map<number, XmlElement>
  /** By the columns that they go to, without those that are dropped. */
  cells: Map<number, XmlElement>
}

export function parseRow(plan: SheetPlan, { number, xml }: RowXml): OldRow {
  const element = parseDocument(xml)
  const byOldColumn = cellsByColumn(element)
  if (!plan.movedColumns) return { number, element, byOldColumn, cells: byOldColumn }
  const cells = new Map<number, XmlElement>()
  for (const [column, cell] of byOldColumn) {
    const place = placeOf(plan, number, column)
    if (place) cells.set(place[1], cell)
  }
  return { number, element, byOldColumn, cells }
}
