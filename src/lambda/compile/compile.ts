import { reasonOf, UsageError, type DuhError } from '../../base/errors'
import { BEGIN_CONTEXT, beginText, givenFunction } from './begin'
import {
  bareFunction,
  evaluation,
  IMPORT,
  importsIn,
  KEY_ORDER,
  PROBE,
  SPLIT_PART,
  type Piece,
  type Wrapping,
} from './code-text'
import { explainFailure, type Circumstances } from '../hints/failure'
import { awaits, type Form } from '../parse/form'
import type { LoadedModule } from '../loader/modules'
import type { Call } from './results'
import { runScript } from './script'
import { neededNames, type ProgramSource, type StepSource } from '../parse/source'
import { exportedFunction, stepOf, type CompiledStep } from './steps'
import { lodashMembers } from '../scope/lodash-use'
import { isGlobal, seesLayouts, supply } from '../scope/supply'
import { syntaxHint } from '../hints/syntax-hints'
import { joinsSortedPairs, leadingKeyLists, sortedKeyLists, spelledKeyLists } from '../analyse/sorted-keys'
import { traitsOf } from '../analyse/traits'
import type { FoundTrap } from '../traps/find-traps'
import { rulesToTry } from '../traps/signs'

/** A program whose `--begin` has run and whose steps are ready to be called. */
export interface Program {
  source: ProgramSource
  steps: CompiledStep[]
  afterEach: CompiledStep[]
  split: CompiledStep | undefined
  /** Each runs one `--end` and gives its value. */
  ends: (() => Promise<unknown>)[]
  /** What `--begin` assigned to `context.separator`. */
  separator: string | RegExp | undefined
  /** It calls a helper that goes by how the source has the input's numbers and keys. */
  seesLayouts: boolean
  traps: FoundTrap[]
  /** Turns what the user's code threw into a message that points at it. */
  explain(error: unknown, circumstances?: Circumstances): Promise<DuhError>
}

export interface Scope {
  /** What `--arg`, `--load`, `-M` and `--use-all` set up. */
  given: ReadonlyMap<string, unknown>
  /** Gets the variables of `--begin`, for code in modules and rc files to share. */
  share?(variables: PropertyDescriptorMap): void
}

type Factory = (...names: unknown[]) => unknown
type Factories = Record<'steps' | 'afterEach' | 'end', Factory[]> & { variables: object }

export async function compile(source: ProgramSource, scope: Scope): Promise<Program> {
  const modules = await loadModules(source.steps)
  const exporter = (name: string): LoadedModule | undefined =>
    scope.given.has(name) ? undefined : [...modules.values()].find(module => Object.hasOwn(module.exports, name))
  const { shared, own, ours } = await resolveNames(source, scope, exporter)
  const context: Pick<Program, 'separator'> = { separator: undefined }
  shared.set(BEGIN_CONTEXT, context)
  const rules = rulesToTry(source)
  const traps = rules.length > 0 ? (await import('../traps/find-traps')).findTraps(source, rules) : []
  for (const [number, { probe, watch }] of traps.entries()) if (probe) shared.set(PROBE + number, watch)
  // A probe might lie in the code that this passes over.
  const maySplit =
    !traps.some(trap => trap.probe) &&
    source.steps.some(({ form }) => /\.split\(.+\)\[\d/.test(form?.snippet.code ?? ''))
  const splitting = maySplit && !source.spec.altersScope ? await import('./split-parts') : undefined
  if (splitting) shared.set(SPLIT_PART, splitting.splitPart)
  const probesIn = (code: Form): Wrapping[] =>
    splitting?.splitParts(code) ??
    traps.flatMap(({ form, probe }, number) =>
      probe && form === code ? { ...probe, opening: ` ${PROBE}${number}(` } : [],
    )
  const pieces = programText(source, shared, own, probesIn)
  const explain: Program['explain'] = (error, circumstances) => explainFailure(error, source, pieces, circumstances)
  const attempt = async (run: () => unknown): Promise<unknown> => {
    try {
      return await run()
    } catch (error) {
      throw await explain(error)
    }
  }

  const start = runScript(pieces) as Factory
  const factories = (await attempt(() => start(...shared.values()))) as Factories
  scope.share?.(Object.getOwnPropertyDescriptors(factories.variables))
  const evaluate = (factory: Factory, form: Form): Promise<unknown> =>
    attempt(() => factory(...[...(own.get(form)?.values() ?? [])].map(get => get())))

  async function makeStep(step: StepSource, position: number): Promise<CompiledStep> {
    const { form } = step
    const value = form
      ? await evaluate(factories.steps[position], form).catch(error => Promise.reject(asInvalid(error, form)))
      : step.kind === 'module'
        ? exportedFunction(modules.get(step)!, step.specifier, step.exportName)
        : step.kind === 'function' && step.fn
    const supplied = !form || form.kind === 'point-free' ? new Set(form && own.get(form)?.keys()) : ours
    const compiled = stepOf(step, value, source.spec, supplied)
    if (!joinsSortedPairs(form, source.steps.slice(0, position))) return compiled
    const { inOrder } = await import('../scope/key-order')
    return { ...compiled, call: (pairs, index, context) => inOrder(pairs, compiled.call(pairs, index, context)) }
  }

  const steps: CompiledStep[] = []
  for (const [position, step] of source.steps.entries()) steps.push(await makeStep(step, position))
  const split = source.split && (await makeStep(source.split, steps.length))
  const afterEach: CompiledStep[] = []
  for (const [position, form] of source.afterEach.entries())
    if (form.kind !== 'point-free')
      afterEach.push({ call: (await evaluate(factories.afterEach[position], form)) as Call, traits: traitsOf(form) })
  const ends = source.end.map((form, position) => async () => {
    const value = await evaluate(factories.end[position], form)
    // A bare `sum` that nobody has set is lodash's, and was not given to be called.
    const isGiven = typeof value === 'function' && ![...ours].some(name => shared.get(name) === value)
    return isGiven ? attempt(value as Factory) : value
  })
  return { source, steps, afterEach, split, ends, traps, explain, ...context, seesLayouts: [...ours].some(seesLayouts) }
}

async function loadModules(steps: readonly StepSource[]): Promise<Map<StepSource, LoadedModule>> {
  const modules = new Map<StepSource, LoadedModule>()
  for (const step of steps)
    if (step.kind === 'module') modules.set(step, await (await import('../loader/modules')).loadModule(step.specifier))
  return modules
}

/** Names for one piece of code alone, each read when that piece is evaluated. */
type OwnNames = Map<Form, Map<string, () => unknown>>

async function resolveNames(
  source: ProgramSource,
  { given }: Scope,
  exporter: (name: string) => LoadedModule | undefined,
): Promise<{ shared: Map<string, unknown>; own: OwnNames; ours: Set<string> }> {
  const shared = new Map<string, unknown>()
  const own: OwnNames = new Map()
  const ours = new Set<string>()
  for (const form of source.forms) {
    const names = new Map<string, () => unknown>()
    own.set(form, names)
    const isEnd = source.end.includes(form)
    for (const name of neededNames(form, source)) {
      const setUp = source.assignedInBegin.includes(name)
      const module = !setUp && (isEnd || source.begin.includes(form)) ? exporter(name) : undefined
      if (given.has(name)) shared.set(name, given.get(name))
      else if (module && isEnd) names.set(name, () => module.exports[name])
      else if (module) shared.set(name, module.exports[name])
      else if (setUp && !isGlobal(name)) shared.set(name, undefined)
      else if (!source.assigned.has(name) && !isGlobal(name)) {
        const curried = form.kind === 'point-free'
        const supplied = await supply(name, curried, lodashMembers(source))
        const isCurried = curried && (supplied?.origin === 'lodash/fp' || supplied?.origin === 'duh helper')
        if (supplied) ours.add(name)
        if (isCurried) names.set(name, () => supplied.value)
        else if (supplied && !shared.has(name)) shared.set(name, supplied.value)
      }
    }
    if (importsIn(form).length > 0) shared.set(IMPORT, importFromWorkingFolder)
    if ([sortedKeyLists, spelledKeyLists, leadingKeyLists].some(lists => lists(form).length > 0))
      shared.set(KEY_ORDER, (await import('../scope/key-order')).keyOrderKeeper())
  }
  return { shared, own, ours }
}

async function importFromWorkingFolder(specifier: string): Promise<object> {
  const { main, exports } = await (await import('../loader/modules')).loadModule(String(specifier))
  return { ...exports, default: main }
}

/** One function holds `--begin` and everything that shares its variables. */
function programText(
  source: ProgramSource,
  shared: ReadonlyMap<string, unknown>,
  own: OwnNames,
  probesIn: (code: Form) => Wrapping[],
): Piece[] {
  const variables = [...new Set([...source.declared, ...source.assignedInBegin.filter(name => shared.has(name))])]
  const taken = [...variables, ...(source.spec.givenNames ?? [])]
  const once = (form: Form): Piece[] => evaluation(form, [...(own.get(form)?.keys() ?? [])], probesIn(form))
  const callable = (form: Form | undefined): Piece[] =>
    !form ? ['undefined'] : form.kind === 'bare' ? ['() => ', ...bareFunction(form, taken, probesIn(form))] : once(form)
  const list = (name: string, entries: Piece[][]): Piece[] => [
    `${name}: [`,
    ...entries.flatMap(entry => [...entry, ',\n']),
    '],\n',
  ]
  const accessors = variables.map(name => `get ${name}() { return ${name} }, set ${name}($new) { ${name} = $new }`)
  return [
    `${source.begin.some(form => awaits(form.snippet.tree) || givenFunction(form)) ? 'async ' : ''}(${[...shared.keys()].join(', ')}) => {\n;`,
    ...source.begin.flatMap(form => beginText(form, taken.includes('context'))),
    'return {\n',
    ...list(
      'steps',
      [...source.steps, source.split].map(step => callable(step?.form)),
    ),
    ...list('afterEach', source.afterEach.map(callable)),
    ...list('end', source.end.map(once)),
    `variables: { ${accessors.join(', ')} } }\n}`,
  ]
}

/** Code that uses no input and fails when it is evaluated was never a function. */
function asInvalid(error: DuhError, form: Form): DuhError {
  if (form.kind !== 'point-free' || error instanceof UsageError) return error
  const hint =
    syntaxHint(form.snippet.code) ??
    error.hint ??
    'Code that does not name its input (line, row, json, x, ...) must give a function.'
  return new UsageError(`invalid function: ${reasonOf(error)}`, {
    details: error.details,
    hint,
    correction: error.correction,
    cause: error.cause,
  })
}
