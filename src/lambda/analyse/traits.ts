import type { AnyNode } from 'acorn'
import { freeNames } from '../parse/bindings'
import { isMutator } from './changes'
import { editsOf, noEdits, type Edits } from './edits'
import { bodyOf, type BareForm, type FunctionForm } from '../parse/form'
import { inputUseOf, type InputUse } from './input-use'
import { keyUsage, type KeyUsage } from './key-usage'
import { resultShapeOf, type ResultShape } from './result-shape'
import { descendants, staticKey, writtenBy } from '../parse/syntax-tree'

/** What a function can observe and do, as far as its syntax shows. When in doubt, each errs towards more work. */
export interface Traits extends KeyUsage, Edits {
  /** The name that picks the mode. */
  parameter: string | undefined
  /** It takes its argument apart as `({ a, b })`. */
  destructures: boolean
  /** Undefined where the code cannot be seen. */
  inputUse?: InputUse
  /** `false` is written in the code, so it is given on purpose. */
  hasFalse?: boolean
  /** The places of the parameters that have a default and are not named for the index or the context. */
  optional?: number[]
  usesIndex: boolean
  usesContext: boolean
  mayMutate: boolean
  resultShape: ResultShape
  /** There is no function at all. */
  isIdentity?: boolean
}

export const unknownTraits: Traits = {
  parameter: undefined,
  destructures: false,
  reads: [],
  writes: [],
  readsOnly: false,
  usesIndex: true,
  usesContext: true,
  mayMutate: true,
  ...noEdits,
  resultShape: 'anything',
}

/** For a function that is called with the value alone. */
export const valueAlone = { usesIndex: false, usesContext: false }

const HARMLESS = 'BigInt Boolean Date Infinity Math NaN Number String console index isNaN parseFloat parseInt undefined'

/** `isSupplied` says whether a name from outside is one that `duh` puts in scope. */
export function traitsOf(form: FunctionForm | BareForm, isSupplied: (name: string) => boolean = () => true): Traits {
  const body = bodyOf(form)
  const free = freeNames(form.bindings)
  const nodes = descendants(body.node)
  const opaque =
    free.includes('arguments') || free.includes('eval') || nodes.some(({ type }) => type === 'WithStatement')
  function takes(name: string, position: number): boolean {
    if (form.kind === 'bare') return free.includes(name)
    const { params } = form.node
    return params.length > position || params.at(-1)?.type === 'RestElement'
  }
  const usage = keyUsage(body)
  const readsOnly = usage.readsOnly && !opaque
  const edits = editsOf(body, isSupplied)
  const known = [...HARMLESS.split(' '), ...(form.kind === 'bare' ? form.inputs : [])]
  // A function from outside may change a nested object that it is handed, and so may one made by earlier statements.
  const callsOut =
    free.some(name => !known.includes(name)) || (form.kind === 'function' && form.snippet.tree.body.length > 1)
  const name = body.parameter?.type === 'Identifier' ? body.parameter.name : undefined
  return {
    ...usage,
    readsOnly,
    parameter: form.kind === 'bare' ? form.inputs[0] : name,
    destructures: body.parameter?.type === 'ObjectPattern',
    inputUse: opaque ? undefined : inputUseOf(body),
    hasFalse: nodes.some(node => node.type === 'Literal' && node.value === false),
    optional: form.kind === 'function' ? optionalParameters(form) : [],
    usesIndex: opaque || takes('index', 1),
    usesContext: opaque || takes('context', 2),
    mayMutate: !readsOnly || nodes.some(node => mayChangeSomething(node, callsOut)),
    ...edits,
    resultShape: resultShapeOf(body, edits),
  }
}

function optionalParameters({ node: { params } }: FunctionForm): number[] {
  const isOptional = (position: number, ...names: string[]): boolean => {
    const param = params.at(position)
    return param?.type === 'AssignmentPattern' && !(param.left.type === 'Identifier' && names.includes(param.left.name))
  }
  if (!isOptional(1, 'i', 'index')) return []
  return isOptional(2, 'context', 'ctx') ? [1, 2] : [1]
}

function mayChangeSomething(node: AnyNode, callsOut: boolean): boolean {
  if (node.type === 'MemberExpression') return isMutator(staticKey(node) ?? '')
  if (node.type === 'CallExpression')
    return callsOut || (node.callee.type === 'MemberExpression' && !staticKey(node.callee))
  if (node.type === 'NewExpression' || node.type === 'TaggedTemplateExpression') return callsOut
  return writtenBy(node).some(target => target.type === 'MemberExpression')
}
