import type { Format } from '../format'
import { JsonLinesReader } from './line-reader'
import { linesWriter } from './writer'

export const ndjson: Format = {
  read: options => new JsonLinesReader(options),
  write: linesWriter,
  edit: async (output, options) => new (await import('./editor')).JsonEditor(output, options, 'ndjson'),
}
