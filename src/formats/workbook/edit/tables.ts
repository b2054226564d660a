import { areaText, fullAddress, parseArea, type Area } from '../address'
import type { Book } from '../xlsx/book'
import { extending, newElement, rebuilt, replacing, spliced, type Splice } from '../xml/change'
import type { XmlElement } from '../xml/element'
import { asCode, escapeCodes, unescapeCodes } from '../xml/escapes'
import { changeAreas, grown, withNewRows } from './outline'
import { firstChangeIn, type SheetPlan } from './plan'
import { DoesNotFit } from './refusals'
import type { SheetEdit } from './sheet-xml'

/**
 * The new text of a table's part (Excel's "Format as Table"), or undefined if it stays. The part repeats the header's
 * text, and Excel repairs a file in which the two differ.
 */
export function patchTable({ file }: Book, { sheet, plan }: SheetEdit, table: XmlElement): string | undefined {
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
  const columns = added.map((text, at) =>
    newElement(`${list.prefix}tableColumn`, { id: lastId + 1 + at, name: asName(text) }),
  )
  const filterOf = (filter: Area): Area => ({
    ...filter,
    right: wanted.right,
    bottom: filter.bottom + wanted.bottom - area.bottom,
  })
  const relabelled = hasTotals ? totalsSplices(plan, area, list) : []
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

/** The part also says what each cell of the totals row holds. */
function totalsSplices({ rows }: SheetPlan, area: Area, list: XmlElement): Splice[] {
  return list.children.flatMap((column, at) => {
    const value = rows.get(area.bottom)?.changes.get(area.left + at)
    if (value === undefined) return []
    const label = { totalsRowFunction: undefined, totalsRowLabel: value === '' ? undefined : asName(String(value)) }
    const inner = column.children.flatMap(child => (child.name === 'totalsRowFormula' ? [] : child.xml))
    return replacing(column, rebuilt(column, label, inner.join('')))
  })
}

function asName(text: string): string {
  return escapeCodes(text).replace(/[\t\n\r]/g, asCode)
}
