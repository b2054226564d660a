import { formats, isTable, type FormatName, type FormatRow } from '../formats/formats'
import type { Traits } from '../lambda/analyse/traits'
import type { Mode } from './mode'
import { inputModes, modeNamed, modes } from './modes'

export interface ModeChoice {
  mode: Mode
  /** The reason, for `--explain`. */
  why: string
}

/** The options that have a say in the mode. */
export interface ModeOptions {
  mode?: string
  fieldSeparator?: string
  slurp?: boolean
  to?: FormatName
}

/** The mode that the command line asks for, before the input's format has had its say. */
export function requestedMode(options: ModeOptions, { parameter, isIdentity }: Traits): ModeChoice {
  const given = options.mode === undefined ? undefined : modeNamed(options.mode)
  if (given) return { mode: given, why: 'from --mode' }
  const name = parameter?.toLowerCase() ?? ''
  const mode = modeNamed(name) ?? inputModes.find(({ initial }) => initial && name.startsWith(initial)) ?? modes.json
  if (mode === modes.json && options.fieldSeparator !== undefined) return { mode: modes.fields, why: 'from -F' }
  if (isIdentity) return { mode, why: 'there is no function' }
  return { mode, why: parameter === undefined ? 'the default' : `from the name ${parameter}` }
}

/** A table is no document, so the default mode gives way to row mode where that is plainly meant. */
export function modeForFormat(choice: ModeChoice, format: FormatRow, options: ModeOptions, traits: Traits): ModeChoice {
  if (choice.mode !== modes.json || options.mode || !isTable(format)) return choice
  if (traits.destructures) return { mode: modes.row, why: 'the parameter takes a row of a table apart' }
  return traits.isIdentity && convertsRowByRow(options) ? { ...choice, mode: modes.row } : choice
}

/** A table that becomes a table or JSON Lines need not be held in memory. */
function convertsRowByRow({ to, slurp }: ModeOptions): boolean {
  return !slurp && (to === undefined || (formats[to].cutsAtLines === true && formats[to].shape !== 'documents'))
}
