import type { Format } from '../format'
import { LineReader } from './line-reader'
import { linesWriter } from './writer'

export const ndjson: Format = {
  read: options => new LineReader(options),
  write: linesWriter,
  edit: async (output, options) => new (await import('./editor')).JsonEditor(output, options, 'ndjson'),
}
