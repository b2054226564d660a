import type { Seekable } from '../../../io/byte-source'
import { orDamaged } from '../errors'
import { openBook, type Book } from '../xlsx/book'
import { Package } from '../xlsx/package'
import { Archive, isZip } from '../zip/archive'
import type { Sheet } from './sheet'

/** A workbook is read as whatever its bytes say it is. */
export async function openSheets(bytes: Seekable, file: string): Promise<readonly Sheet[]> {
  const book = await openXlsx(bytes, file)
  return book?.sheets ?? (await import('../sheetjs/open')).openWithSheetJs(bytes, file)
}

/** Undefined if it is another kind of workbook, or none. */
export async function openXlsx(bytes: Seekable, file: string): Promise<Book | undefined> {
  try {
    return isZip(bytes) ? await openBook(new Package(new Archive(bytes, file)), file) : undefined
  } catch (error) {
    throw orDamaged(file, error)
  }
}
