import { newUsage, type Usage } from '../../../data/usage'
import type { Program } from '../../compile/compile'
import type { CompiledStep } from '../../compile/steps'
import type { Form } from '../../parse/form'
import { formOfSource } from '../function-traits'
import { ANY_NUMBER, anyOf, callOf, listOf, note, type Guesses } from './guesses'
import { Tracer, type Shared } from './tracer'

const known = new WeakMap<Program, Map<boolean, Usage>>()

/** How a program uses each document or record. With `isGathered`, its input is an array of them. */
export function inputUsage(program: Program, isGathered: boolean): Usage {
  if (!known.has(program)) known.set(program, new Map())
  const usages = known.get(program)!
  if (!usages.has(isGathered)) usages.set(isGathered, traceProgram(program, isGathered))
  return usages.get(isGathered)!
}

function traceProgram({ source, steps }: Program, isGathered: boolean): Usage {
  const usage = newUsage()
  const item: Guesses = [{ kind: 'part', usage, isElement: true }]
  const input = isGathered ? listOf(item) : item
  const shared: Shared = { variables: new Map([['index', ANY_NUMBER]]), steps: 0 }
  for (const [name, value] of Object.entries(source.spec.constants ?? {}))
    shared.variables.set(name, [{ kind: 'literal', value }])

  function resultOf(form: Form | undefined, argument: Guesses): Guesses {
    if (!form) return []
    if (form.kind === 'bare') for (const name of form.inputs) shared.variables.set(name, argument)
    const value = new Tracer(form, shared).run()
    return form.kind === 'bare' ? value : callOf(value, form.kind === 'function' ? [argument, ANY_NUMBER] : [argument])
  }

  function stepResult(argument: Guesses, { traits, given }: CompiledStep, position: number): Guesses {
    const { form } = source.steps[position]
    const result = anyOf(resultOf(form, argument), resultOf(given && formOfSource(String(given)), argument))
    if (traits.resultShape === 'verdicts') note(result, 'tested')
    if (traits.resultShape === 'verdicts' || traits.argumentIsResult === 'always') return argument
    return traits.argumentIsResult === 'never' ? result : anyOf(result, argument)
  }

  for (const form of source.begin) new Tracer(form, shared, form.bindings.topLevel).run()
  resultOf(source.split?.form, steps.reduce(stepResult, input))
  for (const form of source.afterEach) resultOf(form, input)
  for (const form of source.end) resultOf(form, [])
  return usage
}
