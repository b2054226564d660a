import { cellArea } from '../address'
import type { Book, XlsxSheet } from '../xlsx/book'
import { cellsByColumn } from '../xlsx/row-scanner'
import { replacing, setting, spliced } from '../xml/change'
import { parseDocument } from '../xml/element'
import type { Replacements } from '../zip/pack'
import { aroundRows } from './outline'
import { placeOf, type SheetPlan } from './plan'
import { pointersOfFormula, type Pointer } from './pointers'
import { usesNames } from './references'
import { loadSheet, type Formula, type SheetXml, type SheetEdit } from './sheet-xml'

/** For each column of a sheet, the first and last row whose value may have changed. */
type ChangedColumns = Map<number, { top: number; bottom: number }>

export function isFromLibreOffice({ main }: Book): boolean {
  return main.child('fileVersion')?.attribute('appName') === 'Calc'
}

/**
 * LibreOffice ignores the request to recalculate, and works out only the formulas that have no stored result. This
 * removes those that the edit may have made wrong: in place from the sheets that are yet to be patched, and through
 * `replacements` from the others.
 */
export async function removeStaleResults(
  book: Book,
  edits: readonly SheetEdit[],
  replacements: Replacements,
): Promise<void> {
  const sheets = new Map<XlsxSheet, SheetXml>(edits.map(({ sheet, xml }) => [sheet, xml]))
  for (const sheet of book.sheets) if (!sheets.has(sheet)) sheets.set(sheet, await loadSheet(book, sheet))
  const stale = staleFormulas(book, sheets, edits)
  for (const [sheet, xml] of sheets) {
    const formulas = xml.formulas.filter(formula => stale.has(formula) && !formula.fills)
    if (formulas.length === 0) continue
    removeResults(xml, formulas)
    const edit = edits.find(each => each.sheet === sheet)
    if (edit)
      edit.emptiedColumns = new Set(formulas.flatMap(({ row, column }) => placeOf(edit.plan, row, column)?.[1] ?? []))
    else {
      const [head, tail] = aroundRows(xml.outline, [])
      replacements.set(sheet.part, [head, ...xml.rows.map(row => row.gap + row.xml), xml.gap, tail])
    }
  }
}

/** It errs towards too many: one stale formula makes its whole column count as changed, which keeps the rounds few. */
function staleFormulas(book: Book, sheets: Map<XlsxSheet, SheetXml>, edits: readonly SheetEdit[]): Set<Formula> {
  const changed = new Map(
    book.sheets.map(sheet => [sheet, changedColumns(edits.find(edit => edit.sheet === sheet)?.plan)]),
  )
  const isChanged = ({ sheet, area }: Pointer): boolean =>
    [...changed.get(sheet)!].some(
      ([column, { top, bottom }]) =>
        column >= area.left && column <= area.right && top <= area.bottom && bottom >= area.top,
    )
  const stale = new Set<Formula>()
  for (let count = -1; count < stale.size;) {
    count = stale.size
    for (const [sheet, { formulas }] of sheets) {
      for (const formula of formulas) {
        if (
          stale.has(formula) ||
          !(usesNames(formula.text) || [...pointersOfFormula(book, sheet, formula)].some(isChanged))
        )
          continue
        stale.add(formula)
        const { left, right } = formula.fills ?? cellArea(formula.row, formula.column)
        for (let column = left; column <= right; column++) changed.get(sheet)!.set(column, { top: 1, bottom: Infinity })
      }
    }
  }
  return stale
}

function changedColumns(plan: SheetPlan | undefined): ChangedColumns {
  const columns: ChangedColumns = new Map()
  for (const { number, changes } of plan?.rows.values() ?? []) {
    for (const column of changes.keys())
      columns.set(column, { top: columns.get(column)?.top ?? number, bottom: number })
  }
  return columns
}

function removeResults({ rows }: SheetXml, formulas: readonly Formula[]): void {
  const columns = new Map<number, Set<number>>()
  for (const { row, column } of formulas) columns.set(row, (columns.get(row) ?? new Set()).add(column))
  for (const row of rows.filter(({ number }) => columns.has(number))) {
    const cells = [...cellsByColumn(parseDocument(row.xml))].filter(([column]) => columns.get(row.number)!.has(column))
    const splices = cells.flatMap(([, cell]) => [
      setting(cell, { t: undefined }),
      ...cell.all('v').map(stored => replacing(stored, '')),
    ])
    row.xml = spliced(row.xml, splices)
  }
}
