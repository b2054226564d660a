import { loadDefaults } from '../../config/defaults'
import { findRcFiles, runRcFile } from '../../config/rc-files'
import type { Defaults } from '../../config/settings'
import { freeNames } from '../../lambda/parse/bindings'
import { watchBuiltins } from '../../lambda/scope/builtins'
import { compile, type Program } from '../../lambda/compile/compile'
import { parseProgram, type ProgramSource, type ProgramSpec } from '../../lambda/parse/source'
import { whenHeapAtRisk } from '../../run/read/heap-watch'
import { guardHeap } from './heap-guard'
import { givenNamesOf, loadGivenNames, type GivenName } from './given-names'
import type { Options } from '../../options/table'
import { setColor, warn } from '../terminal/streams'
import { catchStrayErrors, shareOutput } from './user-process'

/** All that a command needs to run the user's code, found and parsed, with nothing run yet. */
export interface SetUp {
  options: Options
  defaults: Defaults
  rcFiles: string[]
  givenNames: GivenName[]
  source: ProgramSource
}

export async function findSetUp(spec: ProgramSpec, options: Options): Promise<SetUp> {
  const skipped = options.rc === false
  const defaults = skipped ? {} : await loadDefaults(options.config, warn)
  if (options.color === undefined && !(defaults.color && process.env.NO_COLOR)) setColor(defaults.color)
  const rcFiles = skipped ? [] : findRcFiles(warn)
  const givenNames = givenNamesOf({ ...options, module: [...(defaults.module ?? []), ...(options.module ?? [])] })
  const hasModules = rcFiles.length > 0 || options.useAll !== undefined || givenNames.some(({ flag }) => flag === '-M')
  const constants = Object.fromEntries(
    givenNames.flatMap(({ name, flag, value }) => (flag === '--arg' ? [[name, value]] : [])),
  )
  const source = parseProgram({
    ...spec,
    constants,
    givenNames: givenNames.map(({ name }) => name),
    hasModules,
    altersScope: options.useAll !== undefined,
  })
  return { options, defaults, rcFiles, givenNames, source }
}

/** Runs the rc files and `--begin`, and gives the steps. */
export async function startProgram({ options, rcFiles, givenNames, source }: SetUp): Promise<Program> {
  shareOutput()
  whenHeapAtRisk(guardHeap)
  const hasChanged = source.spec.hasModules
    ? watchBuiltins(source.forms.flatMap(form => freeNames(form.bindings)))
    : undefined
  for (const file of rcFiles) await runRcFile(file)
  const given = await loadGivenNames(givenNames, options.useAll)
  const spec = { ...source.spec, altersScope: source.spec.altersScope || hasChanged?.() }
  const values = givenNames.map(({ name }) => [name, { value: given.get(name), writable: true }] as const)
  const share = source.usesModules ? shareWithModules : undefined
  share?.(Object.fromEntries(values))
  const program = await compile({ ...source, spec }, { given, share })
  catchStrayErrors(program, options.debug)
  return program
}

const shared = new Set<string>()

/** Modules and rc helpers see the user's variables as globals, but none may hide one of Node's. */
function shareWithModules(variables: PropertyDescriptorMap): void {
  for (const [name, descriptor] of Object.entries(variables)) {
    if (name in globalThis && !shared.has(name)) continue
    shared.add(name)
    Object.defineProperty(globalThis, name, { ...descriptor, enumerable: false, configurable: true })
  }
}
