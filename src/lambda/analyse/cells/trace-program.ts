import type { Program } from '../../compile/compile'
import type { CompiledStep } from '../../compile/steps'
import { bodyOf, finalStatements, type Form } from '../../parse/form'
import { isGlobal } from '../../scope/supply'
import { formOfSource } from '../function-traits'
import { applyPointFree, callRules } from './calls'
import { operatorRules } from './operators'
import { structureRules } from './structure'
import { Tracer } from './tracer'
import { listOf, onlyIf, type CellUse, type ColumnMention, type Value } from './values'

/** What the first step is handed. */
export type Handed = 'one-row' | 'all-rows' | 'one-cell' | 'document'

export interface Trace {
  uses: CellUse[]
  mentions: ColumnMention[]
}

const ROW: Value = { is: 'record' }
const INPUTS: Record<Handed, Value> = {
  'one-row': ROW,
  'all-rows': listOf(ROW),
  'one-cell': { is: 'column', keys: [''], code: '$row' },
  document: { isTree: true, code: '$row' },
}
const INDEX: Value = { is: 'number', code: '$index' }
const CONTEXT: Value = { code: '$context' }
const JAVASCRIPTS_OWN = /^([A-Z]|console$|parse|is(NaN|Finite)$|structuredClone$)/

/** Follows the cells of a table through all the steps. */
export function traceProgram({ source, steps, afterEach }: Program, handed: Handed): Trace {
  const { spec, assigned, declared } = source
  const isUsers = (name: string): boolean =>
    declared.includes(name) || spec.givenNames?.includes(name) || (isGlobal(name) && !JAVASCRIPTS_OWN.test(name))
  const rules = { ...structureRules, ...operatorRules, ...callRules }
  const tracer = new Tracer(rules, { constants: spec.constants ?? {}, assigned, isUsers })
  tracer.isSetUp = true
  for (const form of source.begin) {
    tracer.form = form
    tracer.visit(form.snippet.tree)
  }
  tracer.isSetUp = false

  let value = INPUTS[handed]
  for (const [position, step] of steps.entries()) {
    const form = source.steps[position].form ?? formOfSource(Function.prototype.toString.call(step.call))
    const result = form ? traceStep(tracer, form, value, handed) : {}
    // The function behind a name or a wrapper is known only by its traits.
    if (value === ROW && tracer.mentions.length === 0)
      for (const key of step.traits.reads)
        if (!step.traits.writes.includes(key)) tracer.mentions.push({ key, how: 'read' })
    value = passedOn(step, value, result)
  }
  for (const form of afterEach.length > 0 ? source.afterEach : []) traceStep(tracer, form, INPUTS[handed], handed)
  return tracer
}

function traceStep(tracer: Tracer, form: Form, input: Value, handed: Handed): Value {
  const { tree } = form.snippet
  tracer.form = form
  tracer.isPerRow = false
  if (form.kind !== 'bare') for (const statement of tree.body.slice(0, -1)) tracer.visit(statement)
  tracer.isPerRow = handed !== 'all-rows'
  if (form.kind === 'function') return tracer.call(tracer.visit(form.node), input, INDEX, CONTEXT)
  const last = finalStatements(tree).at(0)?.expression
  if (form.kind === 'point-free') return last ? applyPointFree(tracer, last, input) : {}
  for (const name of form.inputs) tracer.define(name, input)
  if (!tracer.surroundings.isUsers('index')) tracer.define('index', INDEX)
  if (!tracer.surroundings.isUsers('context')) tracer.define('context', CONTEXT)
  const { implied } = bodyOf(form)
  return tracer.resultOf(() => {
    for (const statement of tree.body)
      if (statement.type === 'ExpressionStatement' && implied.includes(statement.expression))
        tracer.returned.push(tracer.visit(statement.expression))
      else tracer.visit(statement)
  })
}

function passedOn({ traits }: CompiledStep, input: Value, result: Value): Value {
  if (traits.argumentIsResult === 'always') return input
  if (traits.argumentIsResult !== 'never') return {}
  return traits.resultShape === 'verdicts' && input.is !== 'list' ? onlyIf(input, result) : result
}
