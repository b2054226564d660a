import type { Slip } from '../../base/slips'
import { guessedFormat, statedFormat, suggestedFormat } from '../../formats/choose'
import type { Unit } from '../../formats/format'
import { isTable, type NamedFormat } from '../../formats/formats'
import type { Traits } from '../../lambda/analyse/traits'
import { modeForFormat, requestedMode, type ModeChoice } from '../../modes/choose'
import { isPerItem, readsText, type Mode } from '../../modes/mode'
import type { Settings } from '../settings'

/** How one input is read. */
export interface Reading extends ModeChoice {
  /** `-` is standard input. */
  file: string
  /** Undefined in the modes that read any file as text. */
  format?: NamedFormat
  /** Nothing stated the format. */
  guessed?: boolean
  /** The function is handed all of the file's lines, text or records at once. */
  gathers: boolean
  /** A workbook's sheets are all read, not only the first. */
  everySheet?: boolean
  /** The mode reads text, and the warning that the file's data may have been meant. */
  doubt?: Slip
}

/** `head` is the start of the input; `--explain`, which reads nothing, has none. */
export function chooseReading(file: string, head: Buffer | undefined, settings: Settings, traits: Traits): Reading {
  const requested = requestedMode(settings, traits)
  if (readsText(requested.mode)) return { ...requested, file, gathers: requested.mode.gathers }
  const wantsRecords = requested.mode.reads !== 'documents'
  const stated = statedFormat(file, head, settings.from) ?? suggestedFormat(file, head, wantsRecords, settings)
  const format = stated ?? guessedFormat(head, wantsRecords)
  const choice = modeForFormat(requested, format, settings, traits)
  const { mode } = choice
  const gathers = mode.gathers || (mode.reads === 'documents' && isTable(format))
  const everySheet = format.binary && isPerItem(mode) && !traits.isIdentity && settings.sheet === undefined
  return { ...choice, file, format, guessed: !stated, gathers, everySheet }
}

/** For values that are handed to the function without being read from a file. */
export function noReading(mode: Mode): Reading {
  return { mode, why: 'from the command', isFirm: true, file: '-', gathers: true }
}

/** The function is called once with everything: the mode gathers, or `-s` gathers the documents. */
export function takesAll({ gathers, mode }: Reading, { slurp }: Settings): boolean {
  return gathers || (slurp === true && mode.reads === 'documents')
}

/** The documents that the function gets one at a time are the lines of a file of records. */
export function documentsAreRecords({ mode, format }: Reading): boolean {
  return mode.reads === 'documents' && format?.shape === 'records'
}

/** What the format is asked for. Only a table has cells, and a table has no documents. */
export function unitOf({ mode, format }: Reading): Unit {
  if (isTable(format)) return mode.reads === 'cells' ? 'cell' : 'record'
  return mode.reads === 'documents' ? 'document' : 'record'
}

/** The format has only records, of which the mode makes its items. */
export function derivesItems({ mode, format }: Reading): boolean {
  return mode.reads === 'cells' && !isTable(format)
}
