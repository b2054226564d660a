import type { Format } from '../format'
import { JsonReader } from './reader'
import { jsonWriter } from './writer'

export const json: Format = {
  read: options => new JsonReader(options),
  write: jsonWriter,
  edit: async (output, options) => new (await import('./editor')).JsonEditor(output, options, 'json'),
}
