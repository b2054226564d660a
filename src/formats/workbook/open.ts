import { isUtf8 } from 'node:buffer'
import * as XLSX from '@e965/xlsx'
import { DuhError, reasonOf, type Warn } from '../../base/errors'
import { readNumber, styleOfMark } from '../csv/numbers'
import { LOCAL_FORMATS } from './dates'
import { damaged, notAWorkbook, passwordProtected, tooLarge } from './errors'
import { mend } from './mend'
import { odsSheets, repeatedCells } from './ods'
import { unzip } from './unzip'
import { checkRecords } from './xls'

export interface Sheet {
  name: string
  hidden: boolean
  /** By row and column, with holes where there is nothing. */
  cells: (XLSX.CellObject | undefined)[][]
  merges: XLSX.Range[]
  /** Its dates count from 1904. */
  date1904: boolean
}

/** Exported by SheetJS, but missing from its type definitions. */
interface Untyped {
  parse_zip(archive: unknown, options: XLSX.ParsingOptions): XLSX.WorkBook
}

// Stored values and number formats only: SheetJS's own dates and display text are not used.
const PARSING = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false, UTC: true }
/** A cell takes 20 bytes or more in a sheet's XML, so this many stand for the limit of 1 GB. */
const MOST_REPEATED_CELLS = 50_000_000

export function openWorkbook(bytes: Buffer, file: string, warn: Warn): Sheet[] {
  try {
    const book = quietly(() => parse(bytes, file, warn))
    if (book.SheetNames.length === 0) throw notAWorkbook(file)
    return book.SheetNames.map((name, index) => {
      const sheet = book.Sheets[name]
      // SheetJS leaves out a sheet that it could not parse.
      if (!sheet) throw new Error(`its sheet "${name}" is unreadable`)
      const properties = book.Workbook?.Sheets?.[index]
      return {
        name: properties?.name ?? name,
        hidden: Boolean(properties?.Hidden),
        cells: sheet['!type'] === 'chart' ? [] : (sheet['!data'] ?? []),
        merges: sheet['!merges'] ?? [],
        date1904: Boolean(book.Workbook?.WBProps?.date1904),
      }
    })
  } catch (error) {
    if (error instanceof DuhError) throw error
    if (/password|encrypt/i.test(reasonOf(error))) throw passwordProtected(file)
    throw /^Unsupported ZIP file/.test(reasonOf(error)) ? notAWorkbook(file) : damaged(file, error)
  }
}

/** SheetJS prints remarks for its own developers, about ordinary files too, and has no option to stop that. */
function quietly<Result>(work: () => Result): Result {
  const { error, log } = console
  console.error = console.log = () => {}
  try {
    return work()
  } finally {
    Object.assign(console, { error, log })
  }
}

/** SheetJS would take anything else for a table in plain text, a damaged file too. */
function parse(bytes: Buffer, file: string, warn: Warn): XLSX.WorkBook {
  const start = bytes.toString('latin1', 0, 1 << 16)
  if (start.startsWith('PK')) return parseArchive(unzip(bytes, file), file, warn)
  const isCompound = start.startsWith('\xd0\xcf\x11\xe0')
  if (isCompound) checkRecords(bytes)
  const isBinaryExcel = isCompound || (bytes[0] === 9 && bytes[1] <= 8)
  if (isBinaryExcel) for (const [id, common] of LOCAL_FORMATS) XLSX.SSF.load(XLSX.SSF.get_table()[common], id)
  const isMarkup = /^(?:\xef\xbb\xbf)?\s*</.test(start)
  if (isBinaryExcel || (isMarkup && /<(?:\w+:)?Workbook\b/.test(start))) return XLSX.read(bytes, { ...PARSING })
  if (isMarkup && /<table\b/i.test(start)) return parseHtml(bytes)
  throw notAWorkbook(file)
}

function parseArchive(parts: Map<string, Buffer>, file: string, warn: Warn): XLSX.WorkBook {
  if (parts.get('META-INF/manifest.xml')?.includes('encryption-data')) throw passwordProtected(file)
  const content = parts.get('content.xml')?.toString() ?? ''
  if (repeatedCells(content) > MOST_REPEATED_CELLS) throw tooLarge(file)
  if ([...parts.values()].some(hasUncalculated)) {
    warn('some formulas have no stored value and read as empty; saving the file in a spreadsheet program stores them', {
      file,
    })
  }
  const archive = XLSX.CFB.utils.cfb_new()
  for (const [name, part] of parts) {
    if (name.endsWith('/')) continue
    XLSX.CFB.utils.cfb_add(archive, name, mend(name, part), { unsafe: true })
  }
  const book = (XLSX as typeof XLSX & Untyped).parse_zip(archive, { ...PARSING })
  if (content) book.Workbook = { ...book.Workbook, Sheets: odsSheets(content, book.SheetNames) }
  return book
}

/** Libraries that write formulas do not work them out. */
function hasUncalculated(part: Buffer): boolean {
  const cell = /<c r="\w+"(?: s="\d+")?(?: t="n")?><f>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/
  return part.includes('<f>') && cell.test(part.toString('latin1'))
}

/** Many web applications export an HTML table under the name `.xls`. Its numbers are found as in CSV. */
function parseHtml(bytes: Buffer): XLSX.WorkBook {
  const html = bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1').trimStart()
  const book = XLSX.read(html, { ...PARSING, type: 'string', raw: true })
  const style = styleOfMark('.')
  for (const cell of Object.values(book.Sheets).flatMap(sheet => sheet['!data']?.flat() ?? [])) {
    const number = typeof cell?.v === 'string' ? readNumber(cell.v, style) : undefined
    if (number !== undefined) Object.assign(cell, { t: 'n', v: number })
  }
  return book
}
