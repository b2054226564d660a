import { raise, type Warn } from '../../base/errors'
import type { Notes } from '../../edit/draft'
import { addSideDocument } from '../../edit/origins'
import { readableFormatOf } from '../../formats/choose'
import { formats, type FormatName } from '../../formats/formats'
import { openBytes } from '../../io/byte-source'
import { openInput } from '../../io/input'
import { wholeTextReader } from '../../modes/text'
import { binaryBatches, textBatches } from './batches'
import { encodingOptionsFor } from './encoding'
import { allItems, withinLimit } from './gather'
import { withHeapWatch } from './heap-watch'

/** A side file's value: its document, an array of its records or documents, or with no known format its text. */
export async function loadFile(file: string, from: FormatName | undefined, warn: Warn): Promise<unknown> {
  const opened = await openInput(file, openBytes(file, true))
  try {
    const row = from ? formats[from] : readableFormatOf(file)
    const input = await withHeapWatch(opened, { format: row, gathers: true, mayHoldAll: true, isPerItem: false })
    const format = await row?.load()
    const holdsRecords = row !== undefined && row.shape !== 'documents'
    const options = { file, warn, unit: holdsRecords ? 'record' : 'document', remember: true } as const
    const encoding = await encodingOptionsFor(input, row, {})
    const batches = row?.binary
      ? binaryBatches(input, format!, options)
      : textBatches(input, format?.read?.(options) ?? wholeTextReader(), encoding, withinLimit(input, row, { warn }))
    const items = await allItems(batches, raise)
    for (const item of holdsRecords ? [] : items) {
      const notes: Notes | undefined = item.layout
      if (notes?.read) addSideDocument({ data: notes.read, notes: () => notes })
    }
    return holdsRecords || items.length > 1 ? items.map(item => item.value) : items.at(0)?.value
  } finally {
    opened.close()
  }
}
