import type { AnyNode, MemberExpression } from 'acorn'
import { freeNames, type Bindings, type Reference } from '../parse/bindings'
import { awaits, type Form } from '../parse/form'
import type { ProgramSource } from '../parse/source'
import { descendants, isFunction, staticKey, writtenBy } from '../parse/syntax-tree'

const words = (text: string): Set<string> => new Set(text.split(' '))

const CONSTANTS = words('Infinity NaN undefined')
/** Functions whose result depends on their arguments alone, and which change none of them. */
const FUNCTIONS = words(
  'Array BigInt Boolean Error Map Number RegExp Set String TypeError URL URLSearchParams atob btoa decodeURI ' +
    'decodeURIComponent encodeURI encodeURIComponent isFinite isNaN parseFloat parseInt structuredClone ' +
    'camelCase capitalize ceil chunk clamp compact countBy deburr floor fromPairs groupBy inRange isEmpty isEqual ' +
    'kebabCase keyBy keys last mapKeys mapValues max maxBy mean meanBy min minBy omit omitBy pick pickBy range round ' +
    'size snakeCase sortBy startCase sum sumBy toPairs trim truncate uniq uniqBy upperFirst values words zip zipObject',
)
const MEMBERS: Record<string, (name: string) => boolean> = {
  Array: name => ['from', 'isArray', 'of'].includes(name),
  Date: name => name === 'parse' || name === 'UTC',
  JSON: name => name === 'parse' || name === 'stringify',
  Math: name => name !== 'random',
  Number: () => true,
  Object: name => ['entries', 'fromEntries', 'hasOwn', 'is', 'keys', 'values'].includes(name),
  String: name => name === 'fromCharCode' || name === 'fromCodePoint',
  _: name => FUNCTIONS.has(name),
  path: name => ['basename', 'dirname', 'extname', 'join', 'normalize', 'parse'].includes(name),
}
/** Ways from any value to the objects that all calls share. */
const ESCAPES = /^(constructor|prototype|call|apply|bind|caller|__.*__)$/

/** Why a program's calls might depend on each other, on their order or on the outside world; undefined if they cannot. */
export function programImpurity({ spec, steps, split, forms }: ProgramSource): string | undefined {
  if (steps.some(step => !step.form)) return 'code from a module may keep state'
  if (spec.altersScope) return 'a module or an rc file has changed what the function sees'
  if (split) return 'the files of --split are written in order'
  if (forms.length > steps.length) return '--begin, --end and --after-each share state with the function'
  const constants = new Set(Object.keys(spec.constants ?? {}))
  const loaded = forms
    .flatMap(form => freeNames(form.bindings))
    .find(name => spec.givenNames?.includes(name) && !constants.has(name))
  const reason = loaded
    ? `it uses ${loaded}`
    : forms.map((form, at) => impurity(form, constants, at === 0)).find(Boolean)
  return reason && `the function may have state or side effects: ${reason}`
}

/** Only the first step's argument is sure to be fresh from the input. */
function impurity(form: Form, constants: ReadonlySet<string>, isFirst: boolean): string | undefined {
  const { tree } = form.snippet
  if (form.kind === 'point-free') return 'its function is made at run time'
  if (form.kind === 'function' && tree.body.length > 1) return 'statements before the function may hold state'
  const inputs = form.kind === 'bare' ? form.inputs : []
  for (const use of form.bindings.references) {
    const { name } = use.node
    if (use.declaration || inputs.includes(name)) continue
    if (use.written) return `it assigns to ${name}`
    if (!constants.has(name) && !isHarmless(use, form.bindings)) return `it uses ${name}`
  }
  if (awaits(tree)) return 'it is asynchronous'
  const nodes = descendants(tree)
  const meetsErrors = nodes.some(
    node => node.type === 'CatchClause' || (node.type === 'Identifier' && node.name.endsWith('Error')),
  )
  if (meetsErrors && nodes.some(node => node.type === 'MemberExpression' && staticKey(node) === 'stack'))
    return 'it reads a stack trace'
  return nodes.map(node => reasonIn(node, form.bindings, isFirst)).find(Boolean)
}

function isHarmless({ node }: Reference, { parents }: Bindings): boolean {
  const parent = parents.get(node)
  if (CONSTANTS.has(node.name)) return true
  if (parent?.type === 'MemberExpression' && parent.object === node) {
    const key = staticKey(parent)
    return key !== undefined && Object.hasOwn(MEMBERS, node.name) && MEMBERS[node.name](key)
  }
  // With no argument, a date is the time of the call.
  if (node.name === 'Date')
    return parent?.type === 'NewExpression' && parent.arguments.some(argument => argument.type !== 'SpreadElement')
  return FUNCTIONS.has(node.name) && (parent?.type === 'CallExpression' || parent?.type === 'NewExpression')
}

function reasonIn(node: AnyNode, bindings: Bindings, isFirst: boolean): string | undefined {
  if (isFunction(node) && node.async) return 'it is asynchronous'
  if (node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration') {
    const namesItself = bindings.references.some(use => use.declaration === node.id)
    if (namesItself) return `its function ${node.id?.name} could hold state`
  }
  if (['ThisExpression', 'WithStatement', 'ImportExpression'].includes(node.type)) return 'it reaches outside itself'
  if (node.type === 'MemberExpression' || node.type === 'Property') {
    const key = staticKey(node as MemberExpression)
    if (key !== undefined && ESCAPES.test(key)) return `it uses .${key}`
  }
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && staticKey(node.callee) === undefined)
    return 'it calls a method that is chosen at run time'
  const shared = writtenBy(node).some(
    target => target.type === 'MemberExpression' && !(isFirst && isOwn(target.object, bindings)),
  )
  return shared ? 'it changes an object that other calls may see' : undefined
}

/** The input or a new object, or a part of either that no built-in prototype could have supplied. */
function isOwn(node: AnyNode, bindings: Bindings): boolean {
  if (node.type === 'MemberExpression') {
    const key = staticKey(node)
    const inherited = key === undefined || [{}, [], '', 0].some(sample => typeof Object(sample)[key] === 'function')
    return !inherited && isOwn(node.object, bindings)
  }
  const use = bindings.references.find(reference => reference.node === node)
  if (!use) return false
  if (!use.declaration) return !FUNCTIONS.has(use.node.name) && !Object.hasOwn(MEMBERS, use.node.name)
  if (bindings.references.some(other => other.written && other.declaration === use.declaration)) return false
  const owner = bindings.parents.get(use.declaration)
  if (owner?.type === 'VariableDeclarator')
    return (owner.init?.type === 'ObjectExpression' || owner.init?.type === 'ArrayExpression') && !isNested(node)
  return owner !== undefined && isFunction(owner) && isOutermost(owner)

  // A literal may hold a shared object, so only its own keys are safe to set.
  function isNested(name: AnyNode): boolean {
    const member = bindings.parents.get(name)
    const outer = member && bindings.parents.get(member)
    return outer?.type === 'MemberExpression' && outer.object === member
  }

  function isOutermost(fn: AnyNode): boolean {
    const parent = bindings.parents.get(fn)
    const holder = parent?.type === 'ExpressionStatement' ? bindings.parents.get(parent) : parent
    return holder?.type === 'Program'
  }
}
