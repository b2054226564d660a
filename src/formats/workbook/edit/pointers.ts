import { addressOf, areaText, cellArea, fullAddress, parseAreas, type Area } from '../address'
import type { Book, XlsxSheet } from '../xlsx/book'
import type { XmlElement } from '../xml/element'
import type { ZipEntry } from '../zip/archive'
import { placeOf } from './plan'
import { isIndirect, referencesIn, WHOLE_SHEET } from './references'
import { loadSheet, type Formula, type SheetEdit, type SheetXml } from './sheet-xml'

/** Something in a workbook that names cells by their place. */
export interface Pointer {
  /** For a message: "a chart". */
  what: string
  sheet: XlsxSheet
  area: Area
  /** The row of a formula that points into its own sheet. */
  ownRow?: number
}

/** What the elements around a sheet's rows are to a user. Their insides belong to them. */
const FEATURES: Record<string, string> = {
  autoFilter: 'the filter',
  conditionalFormatting: 'a conditional format',
  controls: 'a control',
  dataValidation: 'a validation rule',
  hyperlink: 'a link',
  mergeCell: 'a merge',
  protectedRange: 'a protected range',
  scenario: 'a scenario',
  sortState: 'the saved sort order',
  sparkline: 'a sparkline',
}
/** These name cells too, but nothing depends on it. */
const HARMLESS = new Set(['dimension', 'sheetViews', 'customSheetViews', 'ignoredErrors', 'sheetPr'])
const FORMULA_ELEMENTS = /^(?:f|formula[12]?|sqref)$/
const FORMULA_ATTRIBUTES = ['location', 'linkedCell', 'listFillRange', 'fmlaLink', 'fmlaRange', 'textlink']

/** Everything that points at cells, but for formulas that the edits drop. */
export async function* allPointers(book: Book, edits: readonly SheetEdit[]): AsyncIterable<Iterable<Pointer>> {
  yield* [pointersOfCharts(book), pivotSources(book)]
  for (const sheet of book.sheets) {
    const edit = edits.find(each => each.sheet === sheet)
    const xml = edit?.xml ?? (await loadSheet(book, sheet))
    yield pointersOfFormulas(
      book,
      sheet,
      xml.formulas.filter(({ row, column, fills }) => !edit || fills || placeOf(edit.plan, row, column)),
    )
    yield pointersOfSheet(book, sheet, xml)
  }
  yield pointersOfNames(book)
}

function* pointersOfFormulas(book: Book, sheet: XlsxSheet, formulas: readonly Formula[]): Iterable<Pointer> {
  for (const formula of formulas) {
    for (const pointer of pointersOfFormula(book, sheet, formula))
      yield { ...pointer, ownRow: pointer.sheet === sheet ? formula.row : undefined }
  }
}

export function* pointersOfFormula(book: Book, sheet: XlsxSheet, formula: Formula): Iterable<Pointer> {
  const { row, column, text, fills, inputs } = formula
  const what = `the formula in ${fullAddress(sheet.name, row, column)}`
  yield* pointersIn(book, sheet, [text, ...inputs].join(' '), what)
  if (fills) yield { what, sheet, area: fills }
}

/** All that belongs to one sheet, but for its cells' formulas. */
function* pointersOfSheet(book: Book, sheet: XlsxSheet, { outline }: SheetXml): Iterable<Pointer> {
  const related = (kind: string): XmlElement[] =>
    book.parts.related(sheet.part, kind).map(part => book.parts.document(part))
  const at = (what: string, areas: Area[]): Pointer[] => areas.map(area => ({ what, sheet, area }))
  for (const table of related('table')) {
    const what = `the table ${JSON.stringify(table.attribute('displayName'))}`
    yield* at(what, parseAreas(table.attribute('ref')))
  }
  for (const feature of outline.children)
    if (!HARMLESS.has(feature.name)) yield* pointersBelow(book, sheet, feature, 'a setting of the sheet')
  yield* pivotOutputs(book, sheet)
  for (const root of [...related('comments'), ...related('threadedComment')])
    yield* pointersBelow(book, sheet, root, 'a comment')
  for (const root of related('ctrlProp')) yield* pointersBelow(book, sheet, root, 'a control')
  for (const anchor of related('drawing').flatMap(drawing => drawing.children)) {
    // A chart beside the rows is about its data, wherever it lies. A picture is about the row that it lies on.
    if (anchor.subtree().some(({ name }) => name === 'graphicFrame')) continue
    yield* pointersBelow(book, sheet, anchor, 'a shape')
    const [row, column] = ['row', 'col'].map(name => Number(anchor.all('from', name).at(0)?.text))
    if (row >= 0) yield* at(`the picture or shape on ${addressOf(row + 1, column)}`, [cellArea(row + 1, column)])
  }
}

export function pivotOutputs({ parts }: Book, sheet: XlsxSheet): Pointer[] {
  const locations = parts.related(sheet.part, 'pivotTable').flatMap(part => parts.document(part).all('location'))
  const areas = locations.flatMap(location => parseAreas(location.attribute('ref')))
  return areas.map(area => ({ what: `the pivot table in ${areaText(area)}`, sheet, area }))
}

function* pointersBelow(book: Book, sheet: XlsxSheet, element: XmlElement, outer: string): Iterable<Pointer> {
  const what = Object.hasOwn(FEATURES, element.name) ? FEATURES[element.name] : outer
  const places = ['ref', 'sqref', ...(element.name === 'inputCells' ? ['r'] : [])].map(name => element.attribute(name))
  for (const area of places.flatMap(parseAreas)) yield { what: `${what} on ${areaText(area)}`, sheet, area }
  const formulas = FORMULA_ATTRIBUTES.flatMap(name => element.attribute(name) ?? [])
  if (FORMULA_ELEMENTS.test(element.name) && element.children.length === 0) formulas.push(element.text)
  for (const formula of formulas) yield* pointersIn(book, sheet, formula, what)
  for (const child of element.children) yield* pointersBelow(book, sheet, child, what)
}

function* pointersOfNames(book: Book): Iterable<Pointer> {
  for (const element of book.main.all('definedNames', 'definedName')) {
    const name = element.attribute('name')?.replace(/^_xlnm\./, '')
    // The first is the rows to repeat on each page. The second outlives the filter that it was for.
    if (name === 'Print_Titles' || name === '_FilterDatabase') continue
    yield* pointersIn(book, undefined, element.text, `the name ${JSON.stringify(name)}`)
  }
}

export function chartParts({ parts }: Book): ZipEntry[] {
  return parts.ofKinds('chart', 'chartEx')
}

export function* pointersOfCharts(book: Book): Iterable<Pointer> {
  for (const part of chartParts(book)) {
    for (const { text } of book.parts
      .document(part)
      .subtree()
      .filter(({ name }) => name === 'f'))
      yield* pointersIn(book, undefined, text, 'a chart')
  }
}

export function* pivotSources(book: Book): Iterable<Pointer> {
  for (const part of book.parts.ofKinds('pivotCacheDefinition')) {
    for (const source of book.parts.document(part).child('cacheSource')?.subtree() ?? []) {
      const named = source.attribute('name')?.toLowerCase()
      const names = book.main
        .all('definedNames', 'definedName')
        .filter(each => each.attribute('name')?.toLowerCase() === named)
      for (const { text } of names) yield* pointersIn(book, undefined, text, 'a pivot table')
      for (const sheet of sheetsNamed(book, [source.attribute('sheet') ?? '']))
        for (const area of parseAreas(source.attribute('ref'))) yield { what: 'a pivot table', sheet, area }
    }
  }
}

/** With no `home`, a reference that names no sheet may mean any. */
function* pointersIn(book: Book, home: XlsxSheet | undefined, formula: string, what: string): Iterable<Pointer> {
  for (const { sheets, area } of referencesIn(formula)) {
    for (const sheet of sheets.length > 0 ? sheetsNamed(book, sheets) : home ? [home] : book.sheets)
      yield { what, sheet, area }
  }
  if (!isIndirect(formula)) return
  for (const sheet of book.sheets) yield { what: `${what}, through INDIRECT,`, sheet, area: WHOLE_SHEET }
}

/** One sheet, or all from one to another. None if they are in another workbook. */
function sheetsNamed({ sheets }: Book, names: readonly string[]): XlsxSheet[] {
  const ends = names.map(wanted => sheets.findIndex(({ name }) => name.toLowerCase() === wanted.toLowerCase()))
  return ends.includes(-1) ? [] : sheets.slice(Math.min(...ends), Math.max(...ends) + 1)
}
