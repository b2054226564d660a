import { printedFormat, readableFormatOf } from '../../formats/choose'
import type { WriteOptions } from '../../formats/format'
import { formats, type NamedFormat } from '../../formats/formats'
import { isPerItem, readsText, type Driver } from '../../modes/mode'
import type { Job } from '../job'
import { documentsAreRecords, type Reading } from '../read/reading'
import type { Settings } from '../settings'

export interface OutputFormat {
  row: NamedFormat
  unit: WriteOptions['unit']
}

/** The format that an input's results are written in; undefined where they are plain text. */
export function outputFormatOf(reading: Reading, driver: Driver, settings: Settings): OutputFormat | undefined {
  const { file, mode, format } = reading
  const { to, toFile, slurp } = settings
  const unit = isPerItem(mode) || (documentsAreRecords(reading) && !(slurp && to)) ? 'record' : 'document'
  if (!driver.textTarget) return { row: to ? formats[to] : printedFormat(format), unit }
  // Lines of a file, written to a file of the same kind, are that format's text already.
  const sameKind = toFile && readsText(mode) && !driver.argumentOf && readableFormatOf(file)?.name === to
  return to && !sameKind ? { row: formats[to], unit } : undefined
}

/** Whether the function may edit an input's documents, and nothing asks for fresh text. */
export function printsEdits({ mode, format }: Reading, { settings, traits }: Job): boolean {
  const { to, toFile, indent, slurp, filter, quiet, eol } = settings
  if (!format?.printsEdits || !traits.mayMutate || mode.reads === 'cells') return false
  const keepsFormat = to === undefined || (toFile === true && to === format.name)
  return keepsFormat && indent === undefined && eol !== '\0' && !slurp && !filter && !quiet
}
