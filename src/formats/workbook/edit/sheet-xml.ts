import { parseArea, type Area } from '../address'
import { rowList, type Book, type XlsxSheet } from '../xlsx/book'
import { cellsByColumn, RowScanner } from '../xlsx/row-scanner'
import { parseDocument, type XmlElement } from '../xml/element'
import type { SheetPlan } from './plan'
import { shifted } from './references'

export interface RowXml {
  number: number
  /** What lies between it and the row before. */
  gap: string
  xml: string
}

/** A sheet's part, cut up so that it can be put together again. */
export interface SheetXml {
  /** The document without its rows. */
  outline: XmlElement
  prefix: string
  rows: RowXml[]
  /** What follows the last row. */
  gap: string
  formulas: Formula[]
}

/** A sheet that changes. */
export interface SheetEdit {
  sheet: XlsxSheet
  plan: SheetPlan
  xml: SheetXml
  /** The columns in which some formulas have lost their stored results. */
  emptiedColumns?: Set<number>
}

export interface Formula {
  row: number
  column: number
  /** Also for a cell that only borrows it. */
  text: string
  /** Cells that share a formula have one id. Only one of them holds the text. */
  sharedId: string | undefined
  holdsText: boolean
  /** The cells that an array formula or a data table fills. The others among them look like constants. */
  fills: Area | undefined
  /** A data table's input cells. */
  inputs: string[]
}

export async function loadSheet({ parts, lookups }: Book, { part }: XlsxSheet): Promise<SheetXml> {
  const list = rowList()
  const rows: RowXml[] = []
  let scanner: RowScanner | undefined
  let gap = ''
  for await (const piece of list.pieces(parts.texts(part))) {
    let copied = 0
    scanner ??= new RowScanner(lookups, list.prefix)
    scanner.scan(piece, ({ number }, start, end) => {
      rows.push({ number, gap: gap + piece.slice(copied, start), xml: piece.slice(start, end) })
      gap = ''
      copied = end
    })
    gap += piece.slice(copied)
  }
  return { outline: list.outline(), prefix: list.prefix, rows, gap, formulas: formulasIn(rows) }
}

export const FORMULA_TAG = /<(?:[\w.-]+:)?f[\s/>]/

function formulasIn(rows: readonly RowXml[]): Formula[] {
  const formulas: Formula[] = []
  for (const { number, xml } of rows) {
    if (!FORMULA_TAG.test(xml)) continue
    for (const [column, cell] of cellsByColumn(parseDocument(xml))) {
      const element = cell.child('f')
      if (element) formulas.push(formulaOf(element, number, column))
    }
  }
  const holders = new Map(formulas.flatMap(each => (each.sharedId && each.holdsText ? [[each.sharedId, each]] : [])))
  for (const formula of formulas) {
    const holder = formula.sharedId && !formula.holdsText ? holders.get(formula.sharedId) : undefined
    if (holder) formula.text = shifted(holder.text, formula.row - holder.row, formula.column - holder.column)
  }
  return formulas
}

function formulaOf(element: XmlElement, row: number, column: number): Formula {
  const { text } = element
  const type = element.attribute('t')
  return {
    row,
    column,
    text,
    sharedId: type === 'shared' ? element.attribute('si') : undefined,
    holdsText: text !== '',
    fills: type === 'array' || type === 'dataTable' ? parseArea(element.attribute('ref')) : undefined,
    inputs: type === 'dataTable' ? ['r1', 'r2'].flatMap(name => element.attribute(name) ?? []) : [],
  }
}
