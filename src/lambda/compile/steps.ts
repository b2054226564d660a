import { DuhError, UsageError } from '../../base/errors'
import { assignedNames } from '../parse/bindings'
import { traitsOfSource } from '../analyse/function-traits'
import { noEdits } from '../analyse/edits'
import type { LoadedModule } from '../loader/modules'
import { KEEP, mapResult, type Call } from './results'
import type { ProgramSpec, StepSource, UserFunction } from '../parse/source'
import { traitsOf, unknownTraits, valueAlone, type Traits } from '../analyse/traits'

export interface CompiledStep {
  call: Call
  traits: Traits
  /** The function, where it arrived as a value and only its source text shows what it does. */
  given?: UserFunction
}

/** The function that `-f FILE#name` means. */
export function exportedFunction(module: LoadedModule, specifier: string, name: string | undefined): UserFunction {
  const functions = Object.keys(module.exports).filter(key => typeof module.exports[key] === 'function')
  const fn = name === undefined ? module.main : module.exports[name]
  if (typeof fn === 'function') return fn as UserFunction
  const missing = name === undefined ? 'no default export that is a function' : `no function named ${name}`
  throw new UsageError(`invalid function: ${specifier} has ${missing}`, {
    hint:
      functions.length > 0
        ? `Pick one with -f '${specifier}#NAME': ${functions.join(', ')}`
        : 'duh new NAME writes a module to start from.',
  })
}

/** Makes a step of what its code evaluated to, or of the function that was given. `supplied` are the names that `duh` gave it. */
export function stepOf(
  source: StepSource,
  value: unknown,
  spec: ProgramSpec,
  supplied: ReadonlySet<string>,
): CompiledStep {
  if (typeof value !== 'function') throw notAFunction(source, value)
  const step = plainStep(source, value as UserFunction, spec, supplied)
  return source.kind === 'assert' ? assertion(step, source.code, spec.message) : step
}

function plainStep(
  { form, kind }: StepSource,
  fn: UserFunction,
  { pass }: ProgramSpec,
  supplied: ReadonlySet<string>,
): CompiledStep {
  if (form && form.kind !== 'point-free') return { call: fn, traits: traitsOf(form, name => supplied.has(name)) }
  const traits = supplied.size > 0 ? unknownTraits : traitsOfSource(Function.prototype.toString.call(fn))
  const passed = kind === 'module' ? pass : undefined
  const given = supplied.size > 0 ? undefined : fn
  if (!form && !passed) return { ...(kind === 'module' ? keepingDefaults(fn, traits) : { call: fn, traits }), given }
  const call: Call = passed ? value => fn(value, ...passed) : value => fn(value)
  return { call, traits: { ...traits, ...valueAlone }, given }
}

/** A module's function was not always written for `duh`, so an option of its own must not get the index. */
function keepingDefaults(fn: UserFunction, traits: Traits): CompiledStep {
  const { optional = [] } = traits
  if (optional.length === 0) return { call: fn, traits }
  if (optional.includes(2)) return { call: value => fn(value), traits: { ...traits, ...valueAlone } }
  return { call: (value, _, context) => fn(value, undefined, context), traits: { ...traits, usesIndex: false } }
}

function assertion({ call, traits }: CompiledStep, code: string, message: string | undefined): CompiledStep {
  function check(holds: unknown): symbol {
    if (holds) return KEEP
    throw new DuhError(`assertion failed${message === undefined ? '' : `: ${message}`}`, {
      details: code.split('\n'),
    })
  }
  return {
    call: (value, index, context) => mapResult(call(value, index, context), check),
    traits: { ...traits, ...noEdits, resultShape: 'verdicts' },
  }
}

function notAFunction(source: StepSource, value: unknown): UsageError {
  const code = source.form?.snippet.code ?? ''
  const quoted = typeof value === 'string' && /^\s*['"`]/.test(code) && /=>|\b(line|row|json|text|fields)\b/.test(value)
  const changesVariables = source.form !== undefined && assignedNames(source.form.bindings).length > 0
  const remedy = changesVariables
    ? `To run it for each line, write 'line => { ${code} }'.`
    : "Name the input (line, row, json, x, ...), as in 'line => line.trim()', or pass -n to run code with no input."
  return new UsageError('invalid function: the code neither is a function nor uses its input', {
    details: code.split('\n'),
    hint: quoted
      ? 'The quotes arrived as part of the code. Leave out one pair; in cmd.exe, use double quotes.'
      : remedy,
  })
}
