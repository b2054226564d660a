import { parseArea, type Area } from '../address'
import { orDamaged } from '../errors'
import type { ColumnSpan, Sheet, StoredRow } from '../read/sheet'
import type { XmlElement } from '../xml/element'
import { unescapeCodes } from '../xml/escapes'
import { LongList } from '../xml/long-list'
import type { ZipEntry } from '../zip/archive'
import type { Lookups } from './cell-reader'
import type { Package } from './package'
import { RowScanner } from './row-scanner'
import { readStrings } from './strings'
import { shownByStyles } from './styles'

/** An .xlsx or .xlsm file, with all but its sheets in memory. */
export interface Book {
  file: string
  parts: Package
  mainPart: ZipEntry
  main: XmlElement
  stylesPart: ZipEntry | undefined
  styleSheet: XmlElement | undefined
  stringsPart: ZipEntry | undefined
  lookups: Lookups
  sheets: XlsxSheet[]
}

const UNCALCULATED =
  'some formulas have no stored value and read as empty; saving the file in a spreadsheet program stores them'
export const STALE =
  'the stored results of its formulas may be stale, since it asks to be recalculated; opening and saving it in Excel does that'

/** Undefined if the package is something else, such as .ods or .xlsb. */
export async function openBook(parts: Package, file: string): Promise<Book | undefined> {
  const mainPart = parts.related(undefined, 'officeDocument').at(0) ?? parts.part('xl/workbook.xml')
  const main = mainPart && !/\.bin$/i.test(mainPart.name) ? parts.document(mainPart) : undefined
  if (!mainPart || main?.name !== 'workbook') return undefined
  const links = parts.relationships(mainPart)
  const partOf = (kind: string): ZipEntry | undefined =>
    links.find(link => link.kind === kind)?.part ?? parts.part(`xl/${kind}.xml`)
  const [stylesPart, stringsPart] = [partOf('styles'), partOf('sharedStrings')].map(part =>
    part?.size ? part : undefined,
  )
  const styleSheet = stylesPart && parts.document(stylesPart)
  const strings = stringsPart ? await readStrings(parts.texts(stringsPart)) : []
  const date1904 = main.child('workbookPr')?.flag('date1904') ?? false
  const lookups: Lookups = { stringAt: index => strings[index], shown: shownByStyles(styleSheet), date1904 }
  const book: Book = { file, parts, mainPart, main, stylesPart, styleSheet, stringsPart, lookups, sheets: [] }
  for (const [index, element] of main.all('sheets', 'sheet').entries()) {
    const name = unescapeCodes(element.attribute('name') ?? '')
    const id = element.attribute('id')
    const link = links.find(each => each.id === id)
    // Excel lists a module of old macros as a sheet with no part.
    if (id === '') continue
    const part = link ? link.part : parts.part(`xl/worksheets/sheet${index + 1}.xml`)
    if (!part) throw new Error(`its sheet "${name}" is missing`)
    book.sheets.push(new XlsxSheet(book, part, name, /hidden/i.test(element.attribute('state') ?? '')))
  }
  return book
}

export const rowList = (): LongList => new LongList('sheetData', 'row')

export function mergesOf(outline: XmlElement): Area[] {
  return outline.all('mergeCells', 'mergeCell').flatMap(merge => parseArea(merge.attribute('ref')) ?? [])
}

export class XlsxSheet implements Sheet {
  merges: Area[] = []
  doubt: string | undefined

  constructor(
    private readonly book: Book,
    readonly part: ZipEntry,
    readonly name: string,
    readonly hidden: boolean,
  ) {}

  async *rows(ignored?: ColumnSpan): AsyncIterable<StoredRow[]> {
    const { file, parts, main, lookups } = this.book
    const list = rowList()
    let scanner: RowScanner | undefined
    try {
      for await (const piece of list.pieces(parts.texts(this.part))) {
        scanner ??= new RowScanner(lookups, list.prefix)
        const rows = scanner.rows(piece, ignored)
        if (scanner.cells.sawUncalculated) this.doubt = UNCALCULATED
        else if (scanner.cells.sawCalculated && main.child('calcPr')?.flag('fullCalcOnLoad')) this.doubt ??= STALE
        yield rows
      }
      this.merges = mergesOf(list.outline())
    } catch (error) {
      throw orDamaged(file, error)
    }
  }
}
