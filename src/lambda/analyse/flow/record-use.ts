import type { AnyNode, Expression } from 'acorn'
import { keyTreeOf, type KeyTree } from '../../../data/key-tree'
import { isIndex } from '../../../data/layout'
import { freeNames } from '../../parse/bindings'
import { bodyOf, outcomes, type Body } from '../../parse/form'
import { isUsualName, type ProgramSource } from '../../parse/source'
import { calledName, descendants, staticKey, writtenBy } from '../../parse/syntax-tree'
import { Flow, SEES_ALL } from './flow'
import { isSame, listOf, RECORD } from './held'

/** All that a function can observe of the records that it is handed. */
export interface RecordUse {
  keys: KeyTree
  /**
   * - `records`: one of them, or a list of some, unchanged.
   * - `summary`: a number, a text, or an object with names for keys. No part of it stands in a record's place.
   * - `values`: anything else that was made from their keys.
   */
  gives: 'records' | 'summary' | 'values'
  /** It may tell a missing key from one that is `undefined`. */
  testsPresence: boolean
  /** It might change an object or an array inside a record. */
  mayChangeParts: boolean
}

const TOTALS = new Set('max mean meanBy min round size sum sumBy toFixed'.split(' '))
/** Methods and functions that change neither what they are called on nor what they are handed. */
const HARMLESS = new Set(
  'Date Number String at endsWith every filter find includes indexOf join map match parseFloat parseInt slice some split startsWith test toLowerCase toUpperCase trim'.split(
    ' ',
  ),
)

/** For a function that gets one record, or if it `gathers` a list of them. Undefined if it may see all of one. */
export function recordUse(source: ProgramSource, gathers: boolean): RecordUse | undefined {
  const { steps, afterEach, split } = source
  const form = steps.length === 1 && afterEach.length === 0 && !split ? steps[0].form : undefined
  if (!form || form.kind === 'point-free') return undefined
  const body = bodyOf(form)
  const isOpaque =
    freeNames(form.bindings).some(name => name === 'arguments' || name === 'eval') ||
    descendants(body.node).some(node => node.type === 'WithStatement')
  if (isOpaque) return undefined
  const flow = new Flow(body, name => isUsualName(name, source))
  try {
    const result = flow.resultFor(gathers ? listOf(RECORD) : RECORD)
    const givesRecords = isSame(result, RECORD) || (gathers && isSame(result, listOf(RECORD)))
    if (!givesRecords) flow.see(result)
    const gives = givesRecords ? 'records' : givesSummary(body) ? 'summary' : 'values'
    return {
      keys: keyTreeOf([...flow.seen, ...longest(flow.passed)]),
      gives,
      testsPresence: flow.testsPresence,
      mayChangeParts: descendants(body.node).some(node => mayChange(node, source)),
    }
  } catch (thrown) {
    if (thrown === SEES_ALL) return undefined
    throw thrown
  }
}

function mayChange(node: AnyNode, source: ProgramSource): boolean {
  if (node.type === 'TaggedTemplateExpression') return true
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression')
    return writtenBy(node).some(target => target.type === 'MemberExpression')
  const { callee } = node
  const name =
    callee.type === 'Identifier' ? callee.name : callee.type === 'MemberExpression' ? staticKey(callee) : undefined
  // A function that is passed by name could be any.
  const passesName = node.arguments.some(argument => argument.type === 'Identifier')
  return (
    !HARMLESS.has(name ?? '') ||
    !isUsualName(name!, source) ||
    (passesName && /^(every|filter|find|map|some)$/.test(name!))
  )
}

function longest(paths: readonly (readonly string[])[]): (readonly string[])[] {
  const leadsOn = (path: readonly string[]): boolean =>
    paths.some(other => other.length > path.length && path.every((key, at) => other[at] === key))
  return paths.filter(path => !leadsOn(path))
}

function givesSummary({ returned, implied }: Body): boolean {
  return [...returned, ...implied].flatMap(outcomes).every(isSummary)
}

function isSummary(node: Expression): boolean {
  if (node.type === 'ObjectExpression')
    return node.properties.every(property => property.type === 'Property' && !isIndex(staticKey(property) ?? '0'))
  if (node.type === 'MemberExpression') return staticKey(node) === 'length'
  return node.type === 'BinaryExpression' || node.type === 'TemplateLiteral' || TOTALS.has(calledName(node) ?? '')
}
