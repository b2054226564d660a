import { printedFormat, readableFormatOf, usualFormatOf } from '../../formats/choose'
import type { WriteOptions } from '../../formats/format'
import { formats, type NamedFormat } from '../../formats/formats'
import { isPerItem, readsText, type Driver } from '../../modes/mode'
import type { Job } from '../job'
import { documentsAreRecords, type Reading } from '../read/reading'
import type { Settings } from '../settings'

export interface OutputFormat {
  row: NamedFormat
  unit: WriteOptions['unit']
  fromList?: boolean
}

/** The format that an input's results are written in; undefined where they are plain text. */
export function outputFormatOf(reading: Reading, driver: Driver, settings: Settings): OutputFormat | undefined {
  const { file, mode, format } = reading
  const { to, toFile, slurp } = settings
  const unit = unitOfResults(reading, slurp && to !== undefined)
  if (!driver.textTarget) {
    const row = to ? formats[to] : printedFormat(format)
    return { row, unit, fromList: unit === 'record' && format?.listsAreRecords && format.name === row.name }
  }
  // Lines of a file, written to a file of the same kind, are that format's text already.
  const sameKind = toFile && readsText(mode) && !driver.argumentOf && readableFormatOf(file)?.name === to
  return to && !sameKind ? { row: formats[to], unit } : undefined
}

/** The format that results get instead if they are objects or arrays, from the name of the file of `-o`. */
export function dataFormatOf(reading: Reading, { usualTo, slurp }: Settings): OutputFormat | undefined {
  const { file, format } = reading
  // The input has such a name too, and holds something else.
  if (!usualTo || (format && format.name !== usualTo && usualFormatOf(file)?.name === usualTo)) return undefined
  return { row: formats[usualTo], unit: unitOfResults(reading, slurp) }
}

function unitOfResults(reading: Reading, isGathered: boolean | undefined): OutputFormat['unit'] {
  return isPerItem(reading.mode) || (documentsAreRecords(reading) && !isGathered) ? 'record' : 'document'
}

/** Whether an input's documents may be printed by its editor, since nothing asks for fresh text. */
export function printsEdits({ mode, format }: Reading, { settings, traits }: Job, inputCount: number): boolean {
  const { to, toFile, usualTo, outputFile, indent, slurp, filter, quiet, eol } = settings
  // A page that goes to a .md file stays a page, although other results become a table there.
  const wanted = (toFile ? usualFormatOf(outputFile!)?.name : undefined) ?? to ?? usualTo
  if (!format || mode.reads === 'cells' || slurp || quiet || (wanted ?? format.name) !== format.name) return false
  if (format.printsWhole) return traits.resultShape !== 'scalars'
  // Files that are not text cannot follow each other, and are printed in another format.
  if (format.binary && (!toFile || inputCount > 1)) return false
  const asksForFresh = (to !== undefined && !toFile) || indent !== undefined || eol === '\0' || filter
  return format.printsEdits === true && traits.mayMutate && !asksForFresh
}
