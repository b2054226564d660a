import { formats } from '../../formats/rows'
import { targetAt } from '../../io/paths'
import { chainTraits } from '../../lambda/compile/chain'
import type { Form } from '../../lambda/parse/form'
import { programImpurity } from '../../lambda/analyse/purity'
import { staticTraits } from '../../lambda/analyse/static-traits'
import { neededNames, type ProgramSource, type StepSource } from '../../lambda/parse/source'
import { isGlobal, supply } from '../../lambda/scope/supply'
import type { Traits } from '../../lambda/analyse/traits'
import { planReading, type Plan } from '../../run/read/reading'
import { outputStyle } from '../../run/print/printer'
import type { Settings } from '../../run/settings'
import { chooseThreads } from '../../run/threads/choice'
import { printColumns } from '../terminal/columns'
import type { SetUp } from '../program/set-up'
import { rewrites } from './checks'
import { outputFileOf } from '../../options/settings'

type Row = [label: string, text: string]

const FILES_SHOWN = 10

/** Prints how a transform was understood. It reads no input and runs none of the user's code. */
export async function explainTransform(setUp: SetUp, settings: Settings, files: readonly string[]): Promise<number> {
  const { source, options } = setUp
  const steps = source.steps.map(step => ({ traits: staticTraits(step) }))
  const traits = chainTraits({ steps, afterEach: [] })
  const [file = '-'] = files
  const plan = planReading(file, undefined, settings, traits)
  const stats = file === '-' || file.endsWith('.gz') ? undefined : targetAt(file)
  const { threads, reason } = rewrites(options)
    ? { threads: 1, reason: 'files are rewritten one by one' }
    : chooseThreads(programImpurity(source), traits, settings, plan, stats?.isFile() ? stats.size : undefined)
  const inputs = files.slice(0, FILES_SHOWN).map((name): Row => ['input', describeInput(name, settings, traits)])
  printColumns([
    [
      'mode',
      options.nullInput ? 'none: -n reads no input' : `${plan.mode} (${whyMode(plan, settings, traits, source)})`,
    ],
    ...inputs,
    ...(files.length > FILES_SHOWN ? [['input', `and ${files.length - FILES_SHOWN} more`] as Row] : []),
    ...(await programRows(setUp)),
    ...(traits.readsOnly && traits.reads.length > 0 ? [['reads', `only ${traits.reads.join(', ')}`] as Row] : []),
    ['output', describeOutput(setUp, file, plan, settings)],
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
    ['mode', 'mv (each path as it was given)'],
    ...(await programRows(setUp)),
    ['threads', '1 (renames are planned in order)'],
  ])
  return 0
}

function whyMode({ mode }: Plan, settings: Settings, traits: Traits, { steps }: ProgramSource): string {
  if (settings.mode) return 'from --mode'
  if (traits.isIdentity) return 'there is no function'
  if (steps[0].form?.kind === 'point-free') return "unless the function's own first parameter names another"
  if (mode === 'row' && traits.destructures) return 'the parameter takes a row of a table apart'
  if (mode === 'fields' && traits.parameter !== 'fields') return 'from -F'
  return traits.parameter === undefined ? 'the default' : `from the name ${traits.parameter}`
}

function describeInput(file: string, settings: Settings, traits: Traits): string {
  const { format, guessed, mode } = planReading(file, undefined, settings, traits)
  const guess = mode === 'json' ? 'json, the default' : 'json if it starts like JSON, else a table'
  return `${file === '-' ? 'standard input' : file}, as ${guessed ? guess : (format ?? 'text')}`
}

function describeOutput({ options }: SetUp, file: string, plan: Plan, settings: Settings): string {
  if (rewrites(options)) return settings.preview ? 'what -i would change' : 'each file in place, in its own format'
  const name = outputStyle(file, plan, settings)?.name
  const fallback =
    name && !settings.to && (formats[name].table || name === 'toml') ? ', or json for a result that it cannot hold' : ''
  return `${outputFileOf(options) ?? 'standard output'}, as ${name ?? 'text'}${fallback}`
}

async function programRows(setUp: SetUp): Promise<Row[]> {
  const { source, rcFiles } = setUp
  const code = (label: string, forms: readonly Form[]): Row[] => forms.map(form => [label, form.snippet.code])
  return [
    ...rcFiles.map((file): Row => ['rc file', file]),
    ...code('begin', source.begin),
    ...source.steps.map((step, position): Row => [`step ${position + 1}`, describeStep(step)]),
    ...code('after each', source.afterEach),
    ...code('end', source.end),
    ...(await nameRows(setUp)),
  ]
}

function describeStep(step: StepSource): string {
  const kind = { function: 'a function', bare: 'a bare expression', 'point-free': 'must give a function' }
  const notes = [
    step.form ? kind[step.form.kind] : 'from a module',
    ...(step.kind === 'assert'
      ? ['an assertion']
      : staticTraits(step).yields === 'always'
        ? ['an edit: yields its argument']
        : []),
  ]
  const text =
    step.kind === 'module' ? [step.specifier, step.exportName].filter(Boolean).join('#') : step.form?.snippet.code
  return `${text}  (${notes.join('; ')})`
}

async function nameRows({ source, givenNames, rcFiles, options }: SetUp): Promise<Row[]> {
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
