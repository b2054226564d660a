import { staticTraits } from '../../lambda/analyse/static-traits'
import { chainTraits } from '../../lambda/compile/chain'
import { importsIn } from '../../lambda/compile/code-text'
import { neededNames, type ProgramSource } from '../../lambda/parse/source'
import { isGlobal } from '../../lambda/scope/supply'
import { readsText } from '../../modes/mode'
import type { OptionName } from '../../options/table'
import { chooseReading } from '../../run/read/reading'
import type { Settings } from '../../run/settings'
import type { SetUp } from '../program/set-up'

/** The options that a script can honour with nothing but Node. */
// prettier-ignore
const PORTABLE: readonly string[] = [
  'steps', 'export', 'begin', 'end', 'afterEach', 'arg', 'mode', 'filter', 'quiet', 'raw', 'compact', 'indent', 'eol',
  'slurp', 'fieldSeparator', 'ofs', 'rc', 'config', 'color',
] satisfies (OptionName | 'steps')[]

/** Whether the script for this command has to call the package. */
export function needsPackage(
  { source, options, givenNames }: SetUp,
  settings: Settings,
  files: readonly string[],
): boolean {
  if (Object.keys(options).some(name => !PORTABLE.includes(name))) return true
  if (givenNames.some(({ flag }) => flag !== '--arg') || usesMoreThanNode(source)) return true
  const steps = source.steps.map(step => ({ traits: staticTraits(step) }))
  const traits = chainTraits({ steps, afterEach: [] })
  // Records may well come from a workbook, which takes a package that no script holds.
  return (files.length > 0 ? files : ['-'])
    .map(file => chooseReading(file, undefined, settings, traits))
    .some(({ mode, format }) => !readsText(mode) && (mode.reads !== 'documents' || format?.binary))
}

function usesMoreThanNode(source: ProgramSource): boolean {
  const own = [...source.assignedInBegin, ...(source.spec.givenNames ?? [])]
  const isAtHand = (name: string): boolean => own.includes(name) || isGlobal(name) || !!process.getBuiltinModule(name)
  return (
    source.steps.some(step => step.kind !== 'code' || step.form?.kind === 'point-free') ||
    source.forms.some(form => importsIn(form).length > 0 || !neededNames(form, source).every(isAtHand))
  )
}
