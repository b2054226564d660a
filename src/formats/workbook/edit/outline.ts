import { areaText, parseAreas, type Area } from '../address'
import { inserting, setting, spliced, type Splice } from '../xml/change'
import type { XmlElement } from '../xml/element'
import { columnSplices } from './columns'
import type { SheetPlan } from './plan'
import type { SheetEdit } from './sheet-xml'

/** XML cannot hold it. */
const ROWS_GO_HERE = '\0'

export function patchOutline(edit: SheetEdit): string[] {
  const { plan } = edit
  const { outline } = edit.xml
  const rules = [...outline.all('conditionalFormatting'), ...outline.all('dataValidations', 'dataValidation')]
  return aroundRows(outline, [
    ...outline.all('dimension').flatMap(element => changeAreas(element, 'ref', area => dimensionOf(plan, area))),
    ...columnSplices(edit),
    ...outline.all('autoFilter').flatMap(element => changeAreas(element, 'ref', area => grown(plan, area))),
    ...rules.flatMap(element => changeAreas(element, 'sqref', area => withNewRows(plan, area))),
  ])
}

/** A sheet's new text before its rows, and after them. */
export function aroundRows(outline: XmlElement, splices: readonly Splice[]): string[] {
  const mark = inserting(outline.child('sheetData')!.innerStart, ROWS_GO_HERE)
  return spliced(outline.source, [mark, ...splices]).split(ROWS_GO_HERE)
}

export function changeAreas(element: XmlElement, attribute: string, change: (area: Area) => Area): Splice[] {
  const areas = parseAreas(element.attribute(attribute))
  const [before, after] = [areas, areas.map(change)].map(list => list.map(areaText).join(' '))
  return before === after ? [] : [setting(element, { [attribute]: after })]
}

/** An area that reached the table's last row reaches the new rows too. */
export function withNewRows({ old, area: table }: SheetPlan, area: Area): Area {
  const grows = area.top <= old.bottom && area.bottom >= old.bottom && area.bottom < table.bottom
  return grows ? { ...area, bottom: table.bottom } : area
}

/** The same, and one that ended the header also reaches the new columns. */
export function grown(plan: SheetPlan, area: Area): Area {
  const widens = area.top === plan.old.top && area.right === plan.old.right && plan.area.right > area.right
  return { ...withNewRows(plan, area), right: widens ? plan.area.right : area.right }
}

/** Some readers trust it, so it must not be too small. */
function dimensionOf({ old, area: table, rows, rowOf }: SheetPlan, area: Area): Area {
  const shift = rowOf(old.bottom + 1)! - (old.bottom + 1)
  let { top, left, right } = area
  for (const { number, changes } of rows.values()) {
    for (const column of changes.keys())
      [top, left, right] = [Math.min(top, number), Math.min(left, column), Math.max(right, column)]
  }
  return { top, left, bottom: Math.max(top, table.bottom, area.bottom + shift), right }
}
