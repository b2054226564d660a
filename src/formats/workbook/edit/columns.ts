import { MOST_COLUMNS } from '../address'
import { serialOf } from '../dates'
import { inserting, newElement, rebuilt, replacing, type Splice } from '../xml/change'
import { parseDocument, type XmlElement } from '../xml/element'
import type { SheetPlan } from './plan'
import type { SheetEdit } from './sheet-xml'

const DEFAULT_WIDTH = 9

/** The column itself, or for a new one the nearest old column to its left. */
export function leftNeighbour({ addedColumns }: SheetPlan, column: number): number {
  while (addedColumns.includes(column)) column--
  return column
}

/** For each column as it is to be, the `col` element that gives its width and style. */
export function columnSettings({ plan, xml }: SheetEdit): (XmlElement | undefined)[] {
  const settings: (XmlElement | undefined)[] = []
  for (const element of xml.outline.all('cols', 'col')) {
    const last = Math.min(Number(element.attribute('max')), MOST_COLUMNS)
    for (let old = Math.max(Number(element.attribute('min')) - 1, 0); old < last; old++) {
      const column = plan.columnOf(old)
      if (column !== undefined) settings[column] = element
    }
  }
  for (const column of plan.addedColumns) {
    const [own, neighbour] = [settings[column], settings[leftNeighbour(plan, column)]]
    if (own?.flag('customWidth') && !own.flag('hidden')) continue
    settings[column] = [neighbour, own].find(each => each && !each.flag('hidden'))
  }
  return settings
}

/** Makes the sheet's `cols` say what `columnSettings` does, with room for the dates in new columns. */
export function columnSplices(edit: SheetEdit): Splice[] {
  const { plan, xml } = edit
  if (!plan.movedColumns && plan.addedColumns.length === 0) return []
  const settings = columnSettings(edit)
  for (const column of plan.addedColumns) {
    const width = widthOfDates(plan, column)
    if (width <= Number(settings[column]?.attribute('width') ?? DEFAULT_WIDTH)) continue
    const old = settings[column] ?? parseDocument(newElement(`${xml.prefix}col`, { min: 1, max: 1 }))
    settings[column] = parseDocument(rebuilt(old, { width, customWidth: 1 }, ''))
  }
  let inner = ''
  for (let start = 0, end = 1; start < settings.length; start = end++) {
    const element = settings[start]
    while (end < settings.length && settings[end] === element) end++
    if (element) inner += rebuilt(element, { min: start + 1, max: end }, '')
  }
  // Excel repairs a list that is empty.
  const list = inner && newElement(`${xml.prefix}cols`, {}, inner)
  const lists = xml.outline.all('cols')
  return [inserting(xml.outline.child('sheetData')!.start, list), ...lists.map(each => replacing(each, ''))]
}

/** A date that does not fit shows as ####. */
function widthOfDates({ rows }: SheetPlan, column: number): number {
  let longest = 0
  for (const { cells, dates, source } of rows.values()) {
    const text = cells[column]
    if (typeof text === 'string' && (dates?.includes(column) || source?.columnOfDate(text) !== undefined))
      longest = Math.max(longest, serialOf(text, false)?.text.length ?? 0)
  }
  return longest + 1
}
