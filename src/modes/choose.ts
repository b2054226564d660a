import { formats, isTable, type FormatName, type FormatRow } from '../formats/formats'
import { rulesOutList, rulesOutString } from '../lambda/analyse/input-use'
import type { Traits } from '../lambda/analyse/traits'
import type { Mode } from './mode'
import { inputModes, modeNamed, modes } from './modes'

export interface ModeChoice {
  mode: Mode
  /** The reason, for `--explain`. */
  why: string
  /** An option or one of the mode's own names asked for it, so no evidence overrules it. */
  isFirm: boolean
}

/** The options that have a say in the mode. */
export interface ModeOptions {
  mode?: string
  fieldSeparator?: string | RegExp
  slurp?: boolean
  to?: FormatName
}

/** The mode that the command line asks for, before the input has had its say. */
export function requestedMode(options: ModeOptions, traits: Traits): ModeChoice {
  const given = options.mode === undefined ? undefined : modeNamed(options.mode)
  if (given) return { mode: given, why: 'from --mode', isFirm: true }
  const choice = modeOfParameter(traits)
  const splits = choice.mode === modes.json && options.fieldSeparator !== undefined
  return splits ? { mode: modes.fields, why: 'from -F', isFirm: true } : choice
}

function modeOfParameter({ parameter, inputUse, isIdentity }: Traits): ModeChoice {
  if (parameter === undefined)
    return { mode: modes.json, why: isIdentity ? 'there is no function' : 'the default', isFirm: false }
  const name = parameter.toLowerCase()
  const why = `from the name ${parameter}`
  const named = modeNamed(name) ?? inputModes.find(({ shortNames }) => shortNames?.includes(name))
  if (named) return { mode: named, why, isFirm: true }
  const byInitial = inputModes.find(({ initial }) => initial && name.startsWith(initial))
  if (!byInitial) return { mode: modes.json, why, isFirm: false }
  return inputUse && rulesOutString(inputUse)
    ? { mode: modes.json, why: `${parameter} is used as no string can be`, isFirm: false }
    : { mode: byInitial, why: `${why}, which starts with ${byInitial.initial}`, isFirm: false }
}

/** A table is no document, so the default mode gives way to row mode where that is plainly meant. */
export function modeForFormat(choice: ModeChoice, format: FormatRow, options: ModeOptions, traits: Traits): ModeChoice {
  if (choice.mode !== modes.json || options.mode) return choice
  if (format.rootHoldsRecords && traits.isIdentity && options.to && isTable(formats[options.to]))
    return { ...choice, mode: options.slurp ? modes.rows : modes.row }
  if (!isTable(format)) return choice
  if (traits.destructures) return { ...choice, mode: modes.row, why: 'the parameter takes a row of a table apart' }
  return traits.isIdentity && convertsRowByRow(options) ? { ...choice, mode: modes.row } : choice
}

/** A table that becomes a table or JSON Lines need not be held in memory. */
function convertsRowByRow({ to, slurp }: ModeOptions): boolean {
  return !slurp && (to === undefined || (formats[to].cutsAtLines === true && formats[to].shape !== 'documents'))
}

/** The function is handed whole documents, and could not work if one were a list. */
export function mayMeanElements({ mode }: ModeChoice, { slurp }: ModeOptions, { inputUse }: Traits): boolean {
  return mode.reads === 'documents' && !slurp && inputUse !== undefined && rulesOutList(inputUse)
}
