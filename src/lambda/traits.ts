import type { AnyNode, Expression, Pattern } from 'acorn'
import { freeNames } from './bindings'
import { yieldsArgument, type YieldsArgument } from './edits'
import { bodyOf, outcomes, type BareForm, type Body, type FunctionForm } from './form'
import { descendants, staticKey, writtenBy } from './syntax-tree'

/** What a function can observe and do, as far as its syntax shows. When in doubt, each errs towards more work. */
export interface Traits {
  /** The name that picks the mode. */
  parameter: string | undefined
  /** It takes its argument apart as `({ a, b })`. */
  destructures: boolean
  /** The keys of its argument that it reads by name. */
  reads: string[]
  /** Those that it sets or deletes. */
  writes: string[]
  /** It sees nothing of its argument but those keys. */
  readsOnly: boolean
  /** It takes `index` or `context`. */
  usesIndex: boolean
  usesContext: boolean
  mayMutate: boolean
  yields: YieldsArgument
  /** It has no `return` of a value, and its body is no value either. */
  returnsNothing: boolean
  /** What it gives, leaving aside skips: only `true`, only numbers and text, or objects with the same keys. */
  gives: 'verdicts' | 'scalars' | 'same-keys' | 'anything'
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
  yields: 'never',
  returnsNothing: false,
  gives: 'anything',
}

const COMPARISONS = new Set(['==', '!=', '===', '!==', '<', '<=', '>', '>=', 'in', 'instanceof', '!'])
const MUTATORS = new Set('copyWithin fill pop push reverse shift sort splice unshift'.split(' '))

export function traitsOf(form: FunctionForm | BareForm): Traits {
  const body = bodyOf(form)
  const free = freeNames(form.bindings)
  const nodes = descendants(body.node)
  const opaque =
    free.includes('arguments') || free.includes('eval') || nodes.some(({ type }) => type === 'WithStatement')
  const params = form.kind === 'function' ? form.node.params : []
  const takes = (name: string, position: number): boolean =>
    opaque ||
    (form.kind === 'bare' ? free.includes(name) : params.length > position || params.at(-1)?.type === 'RestElement')
  const keys = keysRead(body)
  const readsOnly = !opaque && !keys.includes(undefined)
  const yields = yieldsArgument(body)
  return {
    parameter:
      form.kind === 'bare' ? form.inputs[0] : body.parameter?.type === 'Identifier' ? body.parameter.name : undefined,
    destructures: body.parameter?.type === 'ObjectPattern',
    reads: [...new Set(keys.filter(key => key !== undefined && key !== null))],
    writes: keysWritten(body),
    readsOnly: readsOnly && !keys.includes(null),
    usesIndex: takes('index', 1),
    usesContext: takes('context', 2),
    mayMutate: !readsOnly || keys.includes(null) || nodes.some(node => mayChangeSomething(node, free)),
    yields,
    returnsNothing: yields === 'if-changed' || yields === 'always',
    gives: yields === 'never' && !('generator' in body.node && body.node.generator) ? kindOfResults(body) : 'anything',
  }
}

/** One entry for each use of the argument: the key that it reads, null for a write, or undefined if it escapes. */
function keysRead({ bindings: { parents }, parameter, uses }: Body): (string | null | undefined)[] {
  if (parameter && parameter.type !== 'Identifier') return keysInPattern(parameter)
  const written = new Set<AnyNode>([...parents.keys()].flatMap(writtenBy))
  return uses.map(({ node }) => {
    const member = parents.get(node)
    if (member?.type !== 'MemberExpression' || member.object !== node) return undefined
    let user = parents.get(member)
    if (user?.type === 'ChainExpression') user = parents.get(user)
    const callee = user?.type === 'CallExpression' ? user.callee : user?.type === 'TaggedTemplateExpression' && user.tag
    // A method gets the whole argument as `this`.
    if (callee && (callee === member || callee === parents.get(member))) return undefined
    const plainWrite = user?.type === 'AssignmentExpression' ? user.operator === '=' || user.operator === '??=' : false
    if (written.has(member) && (plainWrite || user?.type === 'UnaryExpression')) return null
    return staticKey(member)
  })
}

function keysWritten({ node, uses }: Body): string[] {
  return descendants(node)
    .flatMap(inner =>
      inner.type === 'UpdateExpression' || ('operator' in inner && /^[-+*/%]+=$/.test(inner.operator))
        ? []
        : writtenBy(inner),
    )
    .flatMap(target =>
      target.type === 'MemberExpression' && uses.some(use => use.node === target.object)
        ? (staticKey(target) ?? [])
        : [],
    )
}

function keysInPattern(pattern: Pattern): (string | undefined)[] {
  if (pattern.type === 'ObjectPattern')
    return pattern.properties.map(property => (property.type === 'Property' ? staticKey(property as never) : undefined))
  if (pattern.type !== 'ArrayPattern') return [undefined]
  return pattern.elements.flatMap((element, at) =>
    element ? [element.type === 'RestElement' ? undefined : String(at)] : [],
  )
}

const HARMLESS = new Set(
  'BigInt Boolean Infinity Math NaN Number String isNaN parseFloat parseInt undefined'.split(' '),
)

function mayChangeSomething(node: AnyNode, free: readonly string[]): boolean {
  if (node.type === 'MemberExpression') return MUTATORS.has(staticKey(node) ?? '')
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && !staticKey(node.callee)) return true
  // A function from outside may change a nested object that it is handed.
  if (node.type === 'CallExpression' || node.type === 'NewExpression' || node.type === 'TaggedTemplateExpression')
    return descendants(node).some(inner => inner.type === 'Identifier' && isForeign(inner.name))
  return writtenBy(node).some(target => target.type === 'MemberExpression')

  function isForeign(name: string): boolean {
    return free.includes(name) && !HARMLESS.has(name) && !/^(x|row|record|json|fields|index)$/.test(name)
  }
}

function kindOfResults({ returned, implied }: Body): Traits['gives'] {
  const results = [...returned, ...implied].flatMap(outcomes).filter(result => !isSkip(result))
  if (results.every(isVerdict)) return 'verdicts'
  if (results.every(isScalar)) return 'scalars'
  const shapes = new Set(results.map(shapeOf))
  return shapes.size === 1 && !shapes.has(undefined) ? 'same-keys' : 'anything'
}

function isSkip(node: Expression): boolean {
  return node.type === 'Identifier' ? node.name === 'undefined' : node.type === 'Literal' && node.raw === 'null'
}

function isVerdict(node: Expression): boolean {
  if (node.type === 'Literal') return typeof node.value === 'boolean'
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
    return ['endsWith', 'includes', 'startsWith', 'test'].includes(staticKey(node.callee) ?? '')
  return (node.type === 'BinaryExpression' || node.type === 'UnaryExpression') && COMPARISONS.has(node.operator)
}

function isScalar(node: Expression): boolean {
  return node.type === 'TemplateLiteral' || (node.type === 'BinaryExpression' && !isVerdict(node))
}

function shapeOf(node: Expression): string | undefined {
  if (node.type !== 'ObjectExpression') return undefined
  const keys = node.properties.map(property => (property.type === 'Property' ? staticKey(property) : undefined))
  return keys.includes(undefined) ? undefined : JSON.stringify(keys)
}
