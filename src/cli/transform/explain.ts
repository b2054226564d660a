import { Slips } from '../../base/slips'
import { describeGuess } from '../../formats/choose'
import { fallback } from '../../formats/formats'
import { openBytes } from '../../io/byte-source'
import { openInput } from '../../io/input'
import { targetAt } from '../../io/paths'
import { chainTraits } from '../../lambda/compile/chain'
import type { Form } from '../../lambda/parse/form'
import { programImpurity } from '../../lambda/analyse/purity'
import { staticTraits } from '../../lambda/analyse/static-traits'
import { neededNames, type ProgramSource, type StepSource } from '../../lambda/parse/source'
import { isGlobal, supply } from '../../lambda/scope/supply'
import { rename } from '../../modes/rename'
import { chooseReading, type Reading } from '../../run/read/reading'
import { dataFormatOf, outputFormatOf } from '../../run/print/output-format'
import { startReading, type Asked } from '../../run/read/start-reading'
import { mayMeanElements } from '../../modes/choose'
import type { Settings } from '../../run/settings'
import { chooseThreads } from '../../run/threads/choice'
import { printColumns } from '../terminal/columns'
import { reportSlip } from '../terminal/report'
import type { SetUp } from '../program/set-up'
import { rewrites } from './checks'
import { outputFileOf } from '../../options/settings'

type Fact = [label: string, text: string]

const FILES_SHOWN = 10

/** Prints how a transform was understood. It looks only at the start of each file, and runs none of the user's code. */
export async function explainTransform(setUp: SetUp, settings: Settings, files: readonly string[]): Promise<number> {
  const { source, options } = setUp
  const steps = source.steps.map(step => ({ traits: staticTraits(step) }))
  const traits = chainTraits({ steps, afterEach: [], split: source.split && { traits: staticTraits(source.split) } })
  const [file = '-'] = files
  const asked = { settings, traits, form: source.steps.at(0)?.form, slips: new Slips({}, reportSlip) }
  const readings = await Promise.all(files.slice(0, FILES_SHOWN).map(name => readingOf(asked, name)))
  const reading = readings.at(0) ?? chooseReading(file, undefined, settings, traits)
  const stats = file === '-' || file.endsWith('.gz') ? undefined : targetAt(file)
  const { threads, reason } = rewrites(options)
    ? { threads: 1, reason: 'files are rewritten one by one' }
    : chooseThreads(programImpurity(source), traits, settings, reading, stats?.isFile() ? stats.size : undefined)
  const inputs = readings.map((each): Fact => ['input', describeInput(each, reading)])
  printColumns([
    [
      'mode',
      options.nullInput
        ? 'none: -n reads no input'
        : `${reading.mode.names[0]} (${whyMode(reading, settings, source)})`,
    ],
    ...inputs,
    ...(files.length > FILES_SHOWN ? [['input', `and ${files.length - FILES_SHOWN} more`] as Fact] : []),
    ...(await programFacts(setUp)),
    ...(traits.readsOnly && traits.reads.length > 0 ? [['reads', `only ${traits.reads.join(', ')}`] as Fact] : []),
    ['output', await describeOutput(setUp, reading, settings)],
    [
      'threads',
      options.nullInput
        ? '1'
        : `${threads} (${reason}${threads > 1 && source.spec.hasModules ? '; 1 if an rc file or module changes what it sees' : ''})`,
    ],
  ])
  return 0
}

export async function explainRename(setUp: SetUp): Promise<number> {
  printColumns([
    ['mode', `mv (${rename.summary})`],
    ...(await programFacts(setUp)),
    ['threads', '1 (renames are planned in order)'],
  ])
  return 0
}

function whyMode({ why }: Reading, { mode }: Settings, { steps }: ProgramSource): string {
  const isMadeAtRunTime = !mode && steps.at(0)?.form?.kind === 'point-free'
  return isMadeAtRunTime ? "unless the function's own first parameter names another" : why
}

/** A pipe is left alone, since what is read from it is gone. */
async function readingOf(asked: Asked, file: string): Promise<Reading> {
  const { settings, traits } = asked
  const unseen = chooseReading(file, undefined, settings, traits)
  if (file === '-' || !targetAt(file)?.isFile()) {
    const mayBeRows = !unseen.isFirm && mayMeanElements(unseen, settings, traits)
    return mayBeRows
      ? { ...unseen, why: `${unseen.why}; row if the input is a list whose elements have the keys` }
      : unseen
  }
  const input = await openInput(file, openBytes(file, true))
  try {
    return { ...(await startReading(asked, input)).reading, guessed: false }
  } finally {
    input.close()
  }
}

function describeInput({ file, format, guessed, mode }: Reading, first: Reading): string {
  const kind = guessed ? describeGuess(mode.reads !== 'documents') : format?.name
  const otherMode = mode === first.mode ? '' : `, in ${mode.names[0]} mode`
  return `${file === '-' ? 'standard input' : file}, as ${kind ?? 'text'}${otherMode}`
}

async function describeOutput({ options }: SetUp, reading: Reading, settings: Settings): Promise<string> {
  if (rewrites(options)) return settings.preview ? 'what -i would change' : 'each file in place, in its own format'
  if (options.split !== undefined) return `the files that ${options.split} names, each in the format of its extension`
  const row = outputFormatOf(reading, reading.mode.driver?.(settings, undefined) ?? {}, settings)?.row
  const mayFallBack = !settings.to && (await row?.load())?.holds !== undefined
  const otherwise = mayFallBack ? `, or ${fallback.row.name} for a result that it cannot hold` : ''
  const forData = dataFormatOf(reading, settings)?.row.name
  const forWhole = reading.format?.printsWhole && !settings.to && reading.format.name
  const exception = forData
    ? `, or ${forData} for objects and arrays`
    : forWhole && `, or ${forWhole} for the whole document`
  return `${outputFileOf(options) ?? 'standard output'}, as ${row?.name ?? 'text'}${exception || otherwise}`
}

async function programFacts(setUp: SetUp): Promise<Fact[]> {
  const { source, rcFiles } = setUp
  const code = (label: string, forms: readonly Form[]): Fact[] => forms.map(form => [label, form.snippet.code])
  return [
    ...rcFiles.map((file): Fact => ['rc file', file]),
    ...code('begin', source.begin),
    ...source.steps.map((step, position): Fact => [`step ${position + 1}`, describeStep(step)]),
    ...code('after each', source.afterEach),
    ...code('end', source.end),
    ...(await nameFacts(setUp)),
  ]
}

function describeStep(step: StepSource): string {
  const kind = { function: 'a function', bare: 'a bare expression', 'point-free': 'must give a function' }
  const notes = [
    step.form ? kind[step.form.kind] : 'from a module',
    ...(step.kind === 'assert'
      ? ['an assertion']
      : staticTraits(step).argumentIsResult === 'always'
        ? ['an edit: yields its argument']
        : []),
  ]
  const text =
    step.kind === 'module' ? [step.specifier, step.exportName].filter(Boolean).join('#') : step.form?.snippet.code
  return `${text}  (${notes.join('; ')})`
}

async function nameFacts({ source, givenNames, rcFiles, options }: SetUp): Promise<Fact[]> {
  const lines = new Set<string>()
  const unread = [
    ...(options.useAll ?? []).map(module => `--use-all ${module}`),
    ...(rcFiles.length > 0 ? ['an rc file'] : []),
  ].join(' or ')
  for (const form of source.forms)
    for (const name of neededNames(form, source)) {
      const given = givenNames.find(entry => entry.name === name)
      if (given) lines.add(`${name}: ${given.flag} ${given.value}`)
      else if (source.assignedInBegin.includes(name)) lines.add(`${name}: --begin`)
      else if (!isGlobal(name)) {
        const origin = source.assigned.has(name) ? undefined : (await supply(name, form.kind === 'point-free'))?.origin
        lines.add(`${name}: ${origin ?? 'not defined'}${unread && `, unless ${unread} defines it`}`)
      }
    }
  return [...lines].map(line => ['name', line])
}
