import { UsageError } from '../../base/errors'
import { excerpt } from '../../base/excerpt'
import { assignedNames, freeNames } from './bindings'
import { importsIn } from '../compile/code-text'
import { formOf, type Form } from './form'
import { parseSnippet } from './snippet'
import { ownNodes } from './syntax-tree'

export type UserFunction = (...args: unknown[]) => unknown

export type StepSpec =
  | { kind: 'code' | 'assert'; code: string }
  | { kind: 'module'; specifier: string; exportName?: string }
  | { kind: 'function'; fn: UserFunction }

/** Everything that the user wrote as code. */
export interface ProgramSpec {
  steps: StepSpec[]
  begin?: string[]
  end?: string[]
  afterEach?: string[]
  /** Names the file for each result. */
  split?: string
  pass?: string[]
  message?: string
  /** The names of `--arg`, `--load` and `-M`. */
  givenNames?: string[]
  /** The texts of `--arg`. */
  constants?: Record<string, string>
  /** `-M`, `--use-all` or an rc file has loaded code. */
  hasModules?: boolean
  /** That code has replaced a built-in or a name that the steps use, or may have. */
  altersScope?: boolean
  /** The results are stored in the place of the input, or would be. */
  stores?: boolean
  /** The first step has no input. */
  noInput?: boolean
  /** What a bare expression may call its input. */
  inputNames: readonly string[]
}

export type StepSource = StepSpec & { form?: Form }

/** A program that has been parsed, and none of it run. */
export interface ProgramSource {
  spec: ProgramSpec
  steps: StepSource[]
  begin: Form[]
  end: Form[]
  afterEach: Form[]
  split: StepSource | undefined
  forms: Form[]
  /** The names that `--begin` declares, and those that it only assigns to. */
  declared: string[]
  assignedInBegin: string[]
  assigned: ReadonlySet<string>
  /** Code from a module may run. */
  usesModules: boolean
}

export function parseProgram(spec: ProgramSpec): ProgramSource {
  const { inputNames } = spec
  const taken = new Set(spec.givenNames)
  const block = (code: string, asStatements: boolean): Form =>
    formOf(parseSnippet(code, asStatements), { inputNames: [], taken, alwaysBody: true })
  const begin = (spec.begin ?? []).map(code => withoutReturn(block(code, true)))
  const declared = begin.flatMap(form => form.bindings.topLevel)
  const assignedInBegin = begin.flatMap(form => assignedNames(form.bindings)).filter(name => !declared.includes(name))
  for (const name of [...declared, ...assignedInBegin]) taken.add(name)

  const steps = spec.steps.map((step, position): StepSource => {
    if (!('code' in step)) return step
    const snippet = parseSnippet(step.code)
    if (snippet.tree.body.length === 0)
      throw new UsageError('missing function', { hint: "Write one, as in: duh 'line => line.trim()' file.txt" })
    const hasInput = !spec.noInput || position > 0
    return { ...step, form: formOf(snippet, { inputNames: hasInput ? inputNames : [], taken, alwaysBody: !hasInput }) }
  })
  const afterEach = (spec.afterEach ?? []).map(code =>
    formOf(parseSnippet(code), { inputNames, taken, alwaysBody: true }),
  )
  const end = (spec.end ?? []).map(code => block(code, false))
  const split: StepSource | undefined =
    spec.split === undefined
      ? undefined
      : { kind: 'code', code: spec.split, form: formOf(parseSnippet(spec.split), { inputNames, taken }) }
  const forms = [...begin, ...[...steps, split].flatMap(step => step?.form ?? []), ...afterEach, ...end]
  const assigned = new Set(forms.flatMap(form => assignedNames(form.bindings)))
  const usesModules =
    spec.hasModules === true ||
    steps.some(step => !step.form) ||
    forms.some(form => freeNames(form.bindings).includes('require') || importsIn(form).length > 0)
  return { spec, steps, begin, end, afterEach, split, forms, declared, assignedInBegin, assigned, usesModules }
}

function withoutReturn(form: Form): Form {
  const stray = ownNodes(form.snippet.tree).find(node => node.type === 'ReturnStatement')
  if (!stray) return form
  throw new UsageError('--begin cannot return', {
    details: excerpt(form.snippet.text, stray.start),
    hint: 'Use if to skip the rest, or process.exit() to end the run.',
  })
}

/** The names that a piece of code needs from the program around it. */
export function neededNames(form: Form, { declared, begin, end, spec }: ProgramSource): string[] {
  const hasInput = form.kind === 'bare' && !begin.includes(form) && !end.includes(form)
  const own = hasInput ? [...form.inputs, 'index', 'context'].filter(name => !spec.givenNames?.includes(name)) : []
  return freeNames(form.bindings).filter(name => !declared.includes(name) && !own.includes(name))
}

/** The user has given this name from outside the code no meaning of their own. */
export function isUsualName(name: string, { spec, declared, assigned }: ProgramSource): boolean {
  return !spec.altersScope && !spec.givenNames?.includes(name) && !declared.includes(name) && !assigned.has(name)
}
