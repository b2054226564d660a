import type { Format } from '../format'
import type { Kind } from './build-sheet'
import { readWorkbook } from './read'
import { WorkbookWriter } from './write'

/** `kind` only decides what is written: a workbook is read as whatever its bytes say it is. */
export function workbook(kind: Kind): Format {
  return { readBytes: readWorkbook, write: (output, options) => new WorkbookWriter(kind, output, options) }
}
