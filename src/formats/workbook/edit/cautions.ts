import path from 'node:path'
import { counted } from '../../../base/words'
import { entryAt } from '../../../io/paths'
import { areaText, fullAddress, parseAreas, type Area } from '../address'
import { serialOf } from '../dates'
import { sheetNames } from '../read/choose-sheets'
import type { StoredRow } from '../read/sheet'
import type { Book } from '../xlsx/book'
import { cellText } from '../xlsx/strings'
import { firstChangeIn } from './plan'
import { allPointers, chartParts, pivotOutputs, pivotSources, pointersOfCharts, type Pointer } from './pointers'
import type { SheetEdit } from './sheet-xml'
import { totalsRows } from './tables'

const DIGITS = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/

/** What the user should know about an edit that is made all the same. */
export async function cautionsOf(book: Book, edits: readonly SheetEdit[]): Promise<string[]> {
  const headers = new Set(edits.map(({ plan }) => plan.table.frame.header?.names.join()))
  const cautions = [
    headers.size > 1 && `changed the sheets ${sheetNames(edits.map(({ sheet }) => sheet))}; --sheet picks one`,
    book.parts.ofKinds('origin').length > 0 && 'its digital signature no longer holds',
    ...edits.flatMap(edit => cautionsOfSheet(book, edit)),
    await rangeCaution(book, edits),
    await cacheCaution(book, edits),
  ]
  return cautions.filter(caution => typeof caution === 'string')
}

function cautionsOfSheet(book: Book, edit: SheetEdit): (string | false | undefined)[] {
  const { sheet, plan, xml } = edit
  const changedIn = (areas: Area[], caution: string): string | undefined => {
    const cell = areas.map(area => firstChangeIn(plan, area)).find(Boolean)
    return cell && `${fullAddress(sheet.name, ...cell)} ${caution}`
  }
  const links = xml.outline.all('hyperlinks', 'hyperlink').flatMap(link => parseAreas(link.attribute('ref')))
  return [
    xml.outline.child('sheetProtection')?.flag('sheet') &&
      `the sheet ${sheetNames([sheet])} is protected, which does not stop this edit`,
    changedIn(links, 'keeps its link, which still has the old address'),
    changedIn(
      pivotOutputs(book, sheet).map(({ area }) => area),
      'is part of a pivot table, which overwrites it when it is refreshed',
    ),
    changedIn(totalsRows(book, edit), 'is in the totals row of a table, where a value is stored as text'),
    digitsCaution(edit),
    datesCaution(book, edit),
    unfilledCaution(edit),
  ]
}

/** `toFixed` gives text, which a spreadsheet's SUM leaves out. */
function digitsCaution(edit: SheetEdit): string | undefined {
  const cells = turnedToText(edit, (text, { cells }, old) => typeof cells[old] === 'number' && DIGITS.test(text))
  return cells && `the number in ${cells} became text, which sums leave out; return a number, as round(x, 2) does`
}

function datesCaution({ lookups }: Book, edit: SheetEdit): string | undefined {
  const isLost = (text: string): boolean => text !== '' && !serialOf(text, lookups.date1904)
  const cells = turnedToText(edit, (text, { dates }, old) => dates?.includes(old) === true && isLost(text))
  const earliest = lookups.date1904 ? '1904' : 'March 1900'
  const remedy = `a date is written as 2024-12-31 or 2024-12-31T09:30:00, with no time zone, from ${earliest} on`
  return cells && `the date in ${cells} became text; ${remedy}`
}

/** Names the old cells that get a text of which `matters` holds. */
function turnedToText(
  { sheet, plan }: SheetEdit,
  matters: (text: string, row: StoredRow, oldColumn: number) => boolean,
): string | undefined {
  const cells: string[] = []
  for (const { number, source, changes } of plan.rows.values()) {
    source?.stored.cells.forEach((_, old) => {
      const column = plan.columnOf(old) ?? -1
      const value = changes.get(column)
      if (typeof value === 'string' && matters(value, source.stored, old))
        cells.push(fullAddress(sheet.name, number, column))
    })
  }
  return cells.length > 1 ? `${cells[0]} and ${counted(cells.length - 1, 'other cell')}` : cells.at(0)
}

/** Only a table's calculated column is filled down. */
function unfilledCaution({ sheet, plan, xml }: SheetEdit): string | undefined {
  const next = plan.rows.get(plan.old.bottom + 1)
  if (!next || next.source) return undefined
  const columnsAt = (number: number): number[] =>
    xml.formulas.filter(({ row }) => row === number).flatMap(({ column }) => plan.columnOf(column) ?? [])
  const own = columnsAt(next.number)
  const column = columnsAt(plan.old.bottom).find(
    each => next.cells[each] === undefined && !next.formulas?.has(each) && !own.includes(each),
  )
  if (column === undefined) return undefined
  return `${fullAddress(sheet.name, next.number, column)} stays empty: the formula above it is not filled down`
}

/** A sum that ended on the last row does not take in the new ones. */
async function rangeCaution(book: Book, edits: readonly SheetEdit[]): Promise<string | undefined> {
  const longer = new Map(
    edits.flatMap(({ sheet, plan }) => (plan.area.bottom > plan.old.bottom ? [[sheet, plan]] : [])),
  )
  if (longer.size === 0) return undefined
  for await (const pointers of allPointers(book, edits)) {
    for (const { what, sheet, area, ownRow } of pointers) {
      const next = longer.get(sheet)?.rows.get(area.bottom + 1)
      // A running total ends on its own row.
      const stopsShort = next && !next.source && area.top < area.bottom && ownRow !== area.bottom
      if (stopsShort && /^(?:the formula|the name|a chart|a pivot table)/.test(what))
        return `the new rows lie outside ${areaText(area)}, which ${what} points at`
    }
  }
  return undefined
}

/** Charts and pivot tables keep a copy of their data. */
async function cacheCaution(book: Book, edits: readonly SheetEdit[]): Promise<string | undefined> {
  const isChanged = ({ sheet, area }: Pointer): boolean =>
    edits.some(edit => edit.sheet === sheet && firstChangeIn(edit.plan, area))
  const caches = [
    { what: 'a chart', parts: chartParts(book), pointers: pointersOfCharts(book) },
    {
      what: 'a pivot table',
      parts: book.parts.ofKinds('pivotCacheDefinition', 'pivotCacheRecords'),
      pointers: pivotSources(book),
    },
  ].filter(({ parts }) => parts.length > 0)
  const old = caches.length > 0 ? replacedValues(edits) : new Set<string>()
  const holders: string[] = []
  for (const { what, parts, pointers } of caches) {
    let holds = [...pointers].some(isChanged)
    for (const part of parts) holds ||= await holdsAny(book.parts.texts(part), old)
    if (holds) holders.push(what)
  }
  if (holders.length === 0) return undefined
  return `the cache of ${holders.join(' and of ')} may still hold the old values, until a spreadsheet program refreshes and saves it`
}

function replacedValues(edits: readonly SheetEdit[]): Set<string> {
  const values = new Set<string>()
  for (const { plan } of edits) {
    for (const { source, changes } of plan.rows.values()) {
      source?.stored.cells.forEach((value, old) => {
        if (value !== '' && changes.has(plan.columnOf(old) ?? -1)) values.add(String(value))
      })
    }
  }
  return values
}

async function holdsAny(texts: AsyncIterable<string>, values: Set<string>): Promise<boolean> {
  let rest = ''
  for await (const text of texts) {
    const xml = rest + text
    for (const [, element, attribute] of xml.matchAll(/[<:]v>([^<]+)<|<(?:\w+:)?[sn] v="([^"]+)"/g))
      if (values.has(cellText(element ?? attribute))) return true
    rest = xml.slice(Math.max(xml.lastIndexOf('<'), 0))
  }
  return false
}

/** Excel and LibreOffice each keep a file beside a workbook while it is open. */
export function lockCaution(file: string): string | undefined {
  const { dir, base } = path.parse(file)
  const lock = [`~$${base}`, `.~lock.${base}#`].find(name => entryAt(path.join(dir, name)))
  if (!lock) return undefined
  const program = lock.startsWith('~') ? 'Excel' : 'LibreOffice'
  return `the lock file ${lock} shows that ${program} has it open, and saving it there would overwrite this edit`
}
