import { DuhError, UsageError, type Correction } from '../../base/errors'
import { readableFormatOf } from '../../formats/choose'
import { isTable } from '../../formats/formats'
import { needsString } from '../../lambda/analyse/input-use'
import { bracketed } from '../../lambda/hints/dashed-key'
import { fromAwk, fromJq, fromSed } from '../../lambda/hints/other-tools'
import { toMode } from '../../lambda/hints/rename'
import { isSpelledOut } from '../../lambda/loader/source'
import { parses } from '../../lambda/parse/snippet'
import type { ProgramSpec } from '../../lambda/parse/source'
import { requestedMode } from '../../modes/choose'
import { line } from '../../modes/line'
import { modeNamed } from '../../modes/modes'
import type { Job } from '../../run/job'
import type { FunctionArguments } from '../program/program-spec'
import { asModule } from './missing-file'

/** Each tries to make a function of code that is none. */
const REWRITES: ((code: string) => string | undefined)[] = [
  code => (/^\s*\./.test(code) && /\[\]|\|/.test(code) ? fromJq(code) : undefined),
  fromSed,
  fromAwk,
  code => code.replace(/^(\s*[\w$]+\s*)->/, '$1=>'),
  code => code.replace(/=>\s*(\{\s*(?:\.\.\.|["'\w]+\s*:).*\})\s*$/s, '=> ($1)'),
  code => code.replace(/^\s*(['‘“])(.*=>.*)['’”]\s*$/s, '$2'),
  code => bracketed(code, () => true)?.correction?.code?.to,
]

/** Gives an error the command that was most likely meant, if it has none and one can be worked out. */
export function addCorrection(error: unknown, { spec, args }: FunctionArguments, job: Job | undefined): void {
  if (!(error instanceof DuhError)) return
  const script = scriptInPlaceOfCode(error, spec, args[0])
  if (script !== undefined) Object.assign(error, asModule(script))
  // The name in `.items | length` or `.runs-on` is unknown because of the slip that was just reported.
  const earlier = error.cause instanceof ReferenceError ? job?.slips.lastCorrection : undefined
  if (earlier?.code) Object.assign(error, { correction: earlier, hint: undefined })
  if (error.correction) return
  const isNoFunction = error instanceof UsageError && /^(syntax error|invalid function)/.test(error.message)
  if (isNoFunction) error.correction = rewritten(spec, error)
  else if (job) addTextMode(error, job)
}

/** `duh fn.js data.json` reads fn.js as data, and `-e fn.js` reads its name as code. */
function scriptInPlaceOfCode({ at, message }: DuhError, { steps }: ProgramSpec, first: string): string | undefined {
  const codes = steps.flatMap(step => ('code' in step && message.endsWith('is not defined') ? step.code : []))
  const words = steps.length === 0 && at.file === first ? [first] : codes
  return words.find(word => word !== undefined && !readableFormatOf(word) && isSpelledOut(word))
}

function rewritten({ steps }: ProgramSpec, { details }: DuhError): Correction | undefined {
  const codes = steps.flatMap(step => ('code' in step ? step.code : []))
  const from = codes.length === 1 ? codes[0] : codes.find(code => code === details[0])
  if (from === undefined) return undefined
  const to = REWRITES.map(rewrite => rewrite(from)).find(code => code !== undefined && code !== from && parses(code))
  return to === undefined ? undefined : { code: { from, to } }
}

/** A function of strings was handed data, or its file is no data at all. */
function addTextMode(error: DuhError, { settings, traits, form }: Job): void {
  const { file } = error.at
  if (file === undefined || settings.from || requestedMode(settings, traits).mode.reads !== 'documents') return
  const format = readableFormatOf(file)
  const isForStrings = traits.inputUse ? needsString(traits.inputUse) : false
  const isPlainText = !format && error.hint?.startsWith('For plain text') === true
  const usesNoKeys =
    !traits.isIdentity &&
    !modeNamed(traits.parameter ?? '') &&
    !traits.destructures &&
    (traits.inputUse?.keys.length ?? 0) === 0
  const failedAsString = error.cause instanceof TypeError || (!format && error.cause === undefined)
  if (!(isForStrings && failedAsString && !isTable(format)) && !(isPlainText && usesNoKeys)) return
  error.correction = toMode(form, line.names[0], settings.mode)
}
