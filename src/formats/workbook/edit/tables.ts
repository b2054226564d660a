import { addressOf, areaText, fullAddress, parseArea, type Area } from '../address'
import type { Book } from '../xlsx/book'
import { extending, newElement, rebuilt, replacing, spliced, type Splice } from '../xml/change'
import type { XmlElement } from '../xml/element'
import { asCode, escapeCodes, unescapeCodes } from '../xml/escapes'
import { changeAreas, grown, withNewRows } from './outline'
import { firstChangeIn, type SheetPlan } from './plan'
import { shifted } from './references'
import { DoesNotFit } from './refusals'
import type { SheetEdit } from './sheet-xml'

/**
 * The new text of a table's part (Excel's "Format as Table"), or undefined if it stays. The part repeats the header's
 * text, and Excel repairs a file in which the two differ.
 */
export function patchTable({ file }: Book, edit: SheetEdit, table: XmlElement): string | undefined {
  const { sheet, plan } = edit
  const [area, list] = [parseArea(table.attribute('ref')), table.child('tableColumns')]
  if (!area || !list) return undefined
  const refuse = (message: (name: string) => string): never => {
    throw new DoesNotFit(file, message(`the table ${JSON.stringify(table.attribute('displayName'))}`))
  }
  const hasHeader = table.attribute('headerRowCount') !== '0'
  const hasTotals = Number(table.attribute('totalsRowCount')) > 0
  const renamed = hasHeader && firstChangeIn(plan, { ...area, bottom: area.top })
  if (renamed) refuse(name => `${fullAddress(sheet.name, ...renamed)} would change, but it names a column of ${name}`)
  // The columns of a table that is filled by a query are the query's.
  const widens = (table.attribute('tableType') ?? 'worksheet') === 'worksheet' && (hasHeader || !plan.table.headerRow)
  const wanted = widens ? grown(plan, area) : withNewRows(plan, area)
  if (hasTotals && wanted.bottom > area.bottom) refuse(name => `new rows would come below the totals row of ${name}`)

  const added = newNames(plan, area, wanted, hasHeader)
  const taken = new Set(list.children.map(column => unescapeCodes(column.attribute('name') ?? '').toLowerCase()))
  for (const text of added) {
    if (text.trim() === '' || taken.has(text.toLowerCase()))
      refuse(name => `${name} cannot gain a column ${JSON.stringify(text)}: its names must differ in more than case`)
    taken.add(text.toLowerCase())
  }
  const lastId = Math.max(0, ...list.children.map(column => Number(column.attribute('id'))))
  const labels = hasTotals ? settleTotals(plan, wanted) : new Map<number, string>()
  const columns = added.map((text, at) => {
    const totalsRowLabel = asName(labels.get(area.right + 1 + at) ?? '') || undefined
    return newElement(`${list.prefix}tableColumn`, { id: lastId + 1 + at, name: asName(text), totalsRowLabel })
  })
  fillCalculatedColumns(edit, area, wanted.bottom, list)
  const filterOf = (filter: Area): Area => ({
    ...filter,
    right: wanted.right,
    bottom: filter.bottom + wanted.bottom - area.bottom,
  })
  const relabelled = totalsSplices(labels, area, list)
  if (areaText(wanted) === areaText(area) && relabelled.length === 0) return undefined
  return spliced(table.source, [
    ...changeAreas(table, 'ref', () => wanted),
    ...table.all('autoFilter').flatMap(filter => changeAreas(filter, 'ref', filterOf)),
    ...relabelled,
    ...extending(list, columns),
  ])
}

function newNames({ rows }: SheetPlan, area: Area, wanted: Area, hasHeader: boolean): string[] {
  return Array.from({ length: wanted.right - area.right }, (_, at) => {
    const column = area.right + 1 + at
    return hasHeader ? String(rows.get(area.top)?.cells[column] ?? '') : `Column${column - area.left + 1}`
  })
}

/** As in Excel, new rows down to `bottom` get the formula of a calculated column, unless they have something there. */
function fillCalculatedColumns({ plan, xml }: SheetEdit, area: Area, bottom: number, list: XmlElement): void {
  const below = xml.formulas.filter(({ row }) => row > area.bottom)
  const taken = new Set(below.map(({ row, column }) => addressOf(row, column)))
  for (const { row, column, text, fills } of xml.formulas) {
    if (row !== area.bottom || fills || !list.children[column - area.left]?.child('calculatedColumnFormula')) continue
    for (let number = row + 1; number <= bottom; number++) {
      const planned = plan.rows.get(number)
      if (!planned || planned.cells[column] !== undefined || taken.has(addressOf(number, column))) continue
      planned.formulas = (planned.formulas ?? new Map()).set(column, shifted(text, number - row, 0))
    }
  }
}

/** Excel stores any value in a totals row as text. Makes the plan do so, and gives the new texts by column. */
function settleTotals({ rows }: SheetPlan, { left, bottom, right }: Area): Map<number, string> {
  const labels = new Map<number, string>()
  const row = rows.get(bottom)
  if (!row) return labels
  for (const [column, value] of row.changes) {
    if (column < left || column > right) continue
    labels.set(column, String(value))
    row.changes.set(column, (row.cells[column] = String(value)))
  }
  return labels
}

/** The totals rows of a sheet's tables, with the columns that they gain. */
export function totalsRows({ parts }: Book, { sheet, plan }: SheetEdit): Area[] {
  return parts.related(sheet.part, 'table').flatMap(part => {
    const table = parts.document(part)
    const area = Number(table.attribute('totalsRowCount')) > 0 && parseArea(table.attribute('ref'))
    return area ? { ...grown(plan, area), top: area.bottom } : []
  })
}

/** The part also says what each cell of the totals row holds. */
function totalsSplices(labels: Map<number, string>, area: Area, list: XmlElement): Splice[] {
  return list.children.flatMap((column, at) => {
    const value = labels.get(area.left + at)
    if (value === undefined) return []
    const label = { totalsRowFunction: undefined, totalsRowLabel: asName(value) || undefined }
    const inner = column.children.flatMap(child => (child.name === 'totalsRowFormula' ? [] : child.xml))
    return replacing(column, rebuilt(column, label, inner.join('')))
  })
}

function asName(text: string): string {
  return escapeCodes(text).replace(/[\t\n\r]/g, asCode)
}
