import type { Format } from '../format'
import { changes } from './changes'
import type { Kind } from './limits'
import { itemsOf } from './read/items'
import { openSheets } from './read/open'
import { WorkbookWriter } from './write/writer'

/** `kind` only decides what is written: a workbook is read as whatever its bytes say it is. */
export function workbook(kind: Kind): Format {
  return {
    async *readBytes(bytes, options) {
      yield* itemsOf(await openSheets(bytes, options.file), options)
    },
    write: (output, options) => new WorkbookWriter(kind, output, options),
    editBytes: async (bytes, output, options) =>
      (await import('./edit/editor')).openEditor(kind, bytes, output, options),
    changes,
  }
}
