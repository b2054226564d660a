import type { Place } from '../base/errors'
import type { Batches, Checkpoint, Item, Reader } from '../formats/format'
import type { ResultRules } from '../lambda/compile/results'
import type { Target } from './shared/target'
import type { LineSink } from './shared/text-target'

/** What a mode is. Help, the options, `--explain`, the library's types and the run all go by this. */
export interface Mode extends ResultRules {
  /** The parameter names that pick it, which a bare expression may use too. The first is its name in messages. */
  names: readonly string[]
  /** Parameter names that pick it just as firmly, but that neither `--mode` nor a bare expression takes. */
  shortNames?: readonly string[]
  /** Any other parameter that starts with this picks it too, unless it is used as no string can be. */
  initial?: string
  /** What the function is handed, for help. */
  summary: string
  /** One item, in messages. */
  noun: string
  /** The first two read any file as text; the next three ask its format for those parts. */
  reads: 'by-line' | 'whole-text' | 'documents' | 'records' | 'cells' | 'paths'
  /** The function is called once, with all that was read. */
  gathers: boolean
  /** The function gets each line as a row of text cells. */
  splitsLines?: boolean
  /** Made once for a run. `onlyKeys` are the only keys of its argument that the function reads, if that is known. */
  driver?(settings: ModeSettings, onlyKeys: readonly string[] | undefined): Driver
}

/** What a mode does of its own between reading and writing. Without any, values go in and out as a format has them. */
export interface Driver {
  /** For the modes that read any file as text. */
  reader?(file: string, resume: Checkpoint | undefined): Reader
  /** Makes the mode's items of records, where the format does not have them itself. */
  fromRecords?(records: Batches): Batches
  /** The one item that a gathering mode makes of all, if not an array of their values. */
  gather?(items: readonly Item[], file: string): Item
  /** What the function is handed, if not the item's value. It may leave out what the function does not read. */
  argumentOf?(item: Item): unknown
  /** The same with nothing left out. */
  wholeArgumentOf?(item: Item): unknown
  /** What the mode adds to `context`. Getters and setters are kept. */
  contextOf?(item: Item): object
  /** Where an item is, if not at a line of the input. */
  placeOf?(item: Item): Place
  /** For the modes whose results are text rather than data in a format. */
  textTarget?(sink: LineSink): Target
}

/** The options that modes go by. */
export interface ModeSettings {
  nulEndsLines?: boolean
  fieldSeparator?: string | RegExp
  ofs?: string
  basename?: boolean
  /** The line ending to print. */
  eol: string
  indent?: number
  /** From the config: for whole documents, never for one value a line. */
  documentIndent?: number
  compact?: boolean
  color?: boolean
}

export function readsText({ reads }: Mode): boolean {
  return reads === 'by-line' || reads === 'whole-text'
}

/** The function is called for each of a file's many small items. */
export function isPerItem({ reads, gathers }: Mode): boolean {
  return !gathers && reads !== 'documents'
}
