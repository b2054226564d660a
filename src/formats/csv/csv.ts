import type { Format } from '../format'
import { holdsTable } from '../table/writer'
import type { Kind } from './dialect'
import { CsvEditor } from './editor'
import { CsvReader } from './reader'
import { CsvWriter } from './writer'

function delimited(kind: Kind): Format {
  return {
    read: options => new CsvReader(kind, options),
    write: (output, options) => new CsvWriter(kind, output, options),
    edit: (output, options) => new CsvEditor(kind, output, options),
    holds: holdsTable,
  }
}

export const csv = delimited('csv')
export const tsv = delimited('tsv')
