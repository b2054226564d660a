import type { Format } from '../format'
import { JsonEditor } from './editor'
import { JsonReader } from './reader'
import { jsonWriter } from './writer'

export const json: Format = {
  read: options => new JsonReader(options),
  write: jsonWriter,
  edit: (output, options) => new JsonEditor(output, options, 'json'),
}
