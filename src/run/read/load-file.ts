import { raise, type Warn } from '../../base/errors'
import { formats } from '../../formats/rows'
import { openBytes } from '../../io/byte-source'
import { openInput } from '../../io/input'
import { textBatches, workbookBatches } from './batches'
import { allItems, withinLimit } from './gather'
import { TextReader } from '../../modes/shared/line-reader'
import { readableFormatOf } from './reading'

/** A side file's value: its document, an array of its records or documents, or with no known extension its text. */
export async function loadFile(file: string, warn: Warn): Promise<unknown> {
  const input = await openInput(file, openBytes(file, true))
  try {
    const name = readableFormatOf(file)
    const format = name && (await formats[name].load())
    const holdsRecords = name !== undefined && (formats[name].table || name === 'ndjson')
    const options = { file, warn, unit: holdsRecords ? 'record' : 'document', remember: true } as const
    const reader = format ? format.read?.(options) : new TextReader()
    const batches = reader
      ? textBatches(input, reader, {}, withinLimit(input, { format: name }, { warn }))
      : workbookBatches(input, format!, options)
    const items = await allItems(batches, raise)
    return holdsRecords || items.length > 1 ? items.map(item => item.value) : items.at(0)?.value
  } finally {
    input.close()
  }
}
