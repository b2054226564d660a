import * as XLSX from '@e965/xlsx'
import { DuhError, reasonOf } from '../../../base/errors'
import type { Seekable } from '../../../io/byte-source'
import { LOCAL_FORMATS } from '../dates'
import { notAWorkbook, orDamaged, passwordProtected, tooLarge } from '../errors'
import type { Sheet } from '../read/sheet'
import { Archive, isZip } from '../zip/archive'
import { storedRows } from './cells'
import { parseHtml } from './html'
import { mendOds, odsSheets, repeatedCells } from './ods'
import { checkRecords } from './xls'

/** Exported by SheetJS, but missing from its type definitions. */
interface Untyped {
  parse_zip(archive: unknown, options: XLSX.ParsingOptions): XLSX.WorkBook
}

// Stored values and number formats only: SheetJS's own dates and display text are not used.
const PARSING = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false, UTC: true }
/** A cell takes 20 bytes or more in a sheet's XML, so this many stand for the limit of 1 GB. */
const MOST_REPEATED_CELLS = 50_000_000

/** Every kind but .xlsx and .xlsm. These are read into memory whole. */
export function openWithSheetJs(bytes: Seekable, file: string): Sheet[] {
  try {
    const book = quietly(() =>
      isZip(bytes) ? parseArchive(new Archive(bytes, file), file) : parse(bytes.readAt(0, bytes.size), file),
    )
    if (book.SheetNames.length === 0) throw notAWorkbook(file)
    return book.SheetNames.map((name, index) => {
      const sheet = book.Sheets[name]
      // SheetJS leaves out a sheet that it could not parse.
      if (!sheet) throw new Error(`its sheet "${name}" is unreadable`)
      const properties = book.Workbook?.Sheets?.[index]
      const cells = sheet['!type'] === 'chart' ? [] : (sheet['!data'] ?? [])
      return {
        name: properties?.name ?? name,
        hidden: Boolean(properties?.Hidden),
        rows: () => storedRows(cells, Boolean(book.Workbook?.WBProps?.date1904)),
        merges: (sheet['!merges'] ?? []).map(({ s, e }) => ({ top: s.r + 1, left: s.c, bottom: e.r + 1, right: e.c })),
      }
    })
  } catch (error) {
    if (error instanceof DuhError) throw error
    if (/password|encrypt/i.test(reasonOf(error))) throw passwordProtected(file)
    throw /^Unsupported ZIP file/.test(reasonOf(error)) ? notAWorkbook(file) : orDamaged(file, error)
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
function parse(bytes: Buffer, file: string): XLSX.WorkBook {
  const start = bytes.toString('latin1', 0, 1 << 16)
  const isCompound = start.startsWith('\xd0\xcf\x11\xe0')
  if (isCompound) checkRecords(bytes)
  const isBinaryExcel = isCompound || (bytes[0] === 9 && bytes[1] <= 8)
  if (isBinaryExcel) for (const [id, common] of LOCAL_FORMATS) XLSX.SSF.load(XLSX.SSF.get_table()[common], id)
  const isMarkup = /^(?:\xef\xbb\xbf)?\s*</.test(start)
  if (isBinaryExcel || (isMarkup && /<(?:\w+:)?Workbook\b/.test(start))) return XLSX.read(bytes, { ...PARSING })
  if (isMarkup && /<table\b/i.test(start)) return parseHtml(bytes, PARSING)
  throw notAWorkbook(file)
}

function parseArchive(zip: Archive, file: string): XLSX.WorkBook {
  const parts = new Map(zip.entries.map(entry => [entry.name, zip.unpack(entry)]))
  if (parts.get('META-INF/manifest.xml')?.includes('encryption-data')) throw passwordProtected(file)
  const content = parts.get('content.xml')?.toString() ?? ''
  if (repeatedCells(content) > MOST_REPEATED_CELLS) throw tooLarge(file)
  const archive = XLSX.CFB.utils.cfb_new()
  for (const [name, part] of parts) {
    if (name.endsWith('/')) continue
    XLSX.CFB.utils.cfb_add(archive, name, name === 'content.xml' ? Buffer.from(mendOds(content)) : part, {
      unsafe: true,
    })
  }
  const book = (XLSX as typeof XLSX & Untyped).parse_zip(archive, { ...PARSING })
  if (content) book.Workbook = { ...book.Workbook, Sheets: odsSheets(content, book.SheetNames) }
  return book
}
