import type { AnyNode, Identifier, MemberExpression } from 'acorn'
import type { Form } from '../../../lambda/parse/form'
import { neededNames, type ProgramSource } from '../../../lambda/parse/source'
import { descendants, staticKey } from '../../../lambda/parse/syntax-tree'
import { isGlobal, supply } from '../../../lambda/scope/supply'

const words = (text: string): string[] => text.split(' ')

/** The globals through which nothing outside the process can be reached. Any other waits. */
export const HARMLESS_GLOBALS = words(
  'undefined NaN Infinity Array BigInt Boolean Date Intl Iterator JSON Map Math Number Object Promise RegExp Set ' +
    'String Symbol WeakMap WeakSet Error RangeError SyntaxError TypeError ArrayBuffer DataView Float32Array ' +
    'Float64Array Int8Array Int16Array Int32Array Uint8Array Uint16Array Uint32Array Buffer TextDecoder TextEncoder ' +
    'URL URLSearchParams atob btoa decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape ' +
    'isFinite isNaN parseFloat parseInt structuredClone',
)
const HARMLESS_SUPPLIED = words(
  'path dig bury sum sumBy mean meanBy min minBy max maxBy gron ungron walk findAll sortKeys',
)
const CONSOLE_METHODS = words('log info warn error debug dir table')
/** The parts of lodash that run text as code, start timers, keep state, or hand out the rest. */
const UNSAFE_LODASH = words(
  'template templateSettings runInContext mixin noConflict convert prototype debounce defer delay throttle uniqueId',
)
/** Keys that lead from any value to `Function`, or to the code that called. */
const UNSAFE_KEYS = /^(constructor|caller|callee|prepareStackTrace|__\w+__)$/

export interface Surroundings {
  /** The names of `-M`. */
  modules: readonly string[]
  /** The names of `--arg` and `--load`. */
  data: readonly string[]
  /** The code, not yet loaded, that might define a name. `isKnown` says that duh has one of that name. */
  unloadedSource(name: string, isKnown: boolean): string | undefined
}

/** Why a program might reach outside the process; undefined only if every name and construct in it is known not to. */
export async function reasonToWait(source: ProgramSource, surroundings: Surroundings): Promise<string | undefined> {
  if (source.steps.some(step => !step.form)) return 'it loads a module'
  for (const form of source.forms) {
    const inSyntax = descendants(form.snippet.tree).map(node => reasonInSyntax(node, form))
    if (inSyntax.some(Boolean)) return inSyntax.find(Boolean)
    const needed = neededNames(form, source)
    for (const { node, declaration, written } of form.bindings.references) {
      // A parameter's default sees past a `var` of the body, so a later declaration may not be the one that counts.
      const mayBeGlobal = declaration && declaration.start > node.start && isGlobal(node.name)
      if (!mayBeGlobal && (declaration || !needed.includes(node.name))) continue
      if (written && isGlobal(node.name)) return `it assigns to ${node.name}`
      const reason = await reasonInName(node, form, source, surroundings)
      if (reason) return reason
    }
  }
  return undefined
}

function reasonInSyntax(node: AnyNode, { bindings }: Form): string | undefined {
  if (node.type === 'ThisExpression') return 'it uses this'
  if (node.type === 'WithStatement') return 'it uses with'
  if (node.type === 'ImportExpression') return 'it imports a module'
  const key = keyIn(node)
  if (key === undefined || !UNSAFE_KEYS.test(key)) return undefined
  const asksForTypeName = key === 'constructor' && memberOf(node, bindings.parents) === 'name'
  return asksForTypeName ? undefined : `it uses ${key}`
}

/** A key, or a text that could serve as one. */
function keyIn(node: AnyNode): string | undefined {
  if (node.type === 'MemberExpression' || node.type === 'Property') return staticKey(node as MemberExpression)
  if (node.type === 'TemplateElement') return node.value.cooked ?? undefined
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}

/** The `b` of `node.b`. */
function memberOf(node: AnyNode, parents: Form['bindings']['parents']): string | undefined {
  const parent = parents.get(node)
  return parent?.type === 'MemberExpression' && parent.object === node ? staticKey(parent) : undefined
}

async function reasonInName(
  node: Identifier,
  form: Form,
  { assigned, assignedInBegin }: ProgramSource,
  { modules, data, unloadedSource }: Surroundings,
): Promise<string | undefined> {
  const { name } = node
  const { parents } = form.bindings
  const member = memberOf(node, parents)
  const uses = `it uses ${name}`
  if (data.includes(name)) return undefined
  if (modules.includes(name)) return `${name} is a module`
  if (name === 'console') return CONSOLE_METHODS.includes(member ?? '') ? undefined : uses
  if (isGlobal(name)) return HARMLESS_GLOBALS.includes(name) ? undefined : uses
  if (assignedInBegin.includes(name)) return undefined

  const origin = assigned.has(name) ? undefined : (await supply(name, false))?.origin
  const unloaded = unloadedSource(name, origin !== undefined)
  if (unloaded) return `${name} may come from ${unloaded}`
  // Nothing defines it, so the try will say so.
  if (origin === undefined || HARMLESS_SUPPLIED.includes(name)) return undefined
  if (origin !== 'lodash' || UNSAFE_LODASH.includes(name)) return uses
  if (name !== '_') return undefined
  const parent = parents.get(node)
  const isCalled = parent?.type === 'CallExpression' && parent.callee === node
  return isCalled || (member !== undefined && !UNSAFE_LODASH.includes(member))
    ? undefined
    : `it uses _${member ? `.${member}` : ''}`
}
