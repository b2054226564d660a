import type { Format } from '../format'
import { JsonEditor } from './editor'
import { LineReader } from './line-reader'
import { linesWriter } from './writer'

export const ndjson: Format = {
  read: options => new LineReader(options),
  write: linesWriter,
  edit: (output, options) => new JsonEditor(output, options, 'ndjson'),
}
