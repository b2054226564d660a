import type { AnyNode, Expression } from 'acorn'
import type { Correction } from '../../base/errors'
import { isMethodCall } from '../analyse/parts'
import { freeNames } from '../parse/bindings'
import { bodyOf, lastStatement, type Body, type Form } from '../parse/form'
import { descendants, staticKey, writtenBy } from '../parse/syntax-tree'
import { changedCode, codeCorrection, type CodeChange } from './rename'

// The function that was meant, for the slips that writing a file brings out.

const at = (offset: number, text: string): CodeChange => ({ start: offset, end: offset, text })

/** The body, if it is one expression. */
function soleExpression(form: Form | undefined): { form: Form; body: Body; result: Expression } | undefined {
  if (!form || form.kind === 'point-free') return undefined
  const body = bodyOf(form)
  return body.implied.length === 1 && body.returned.length === 0 ? { form, body, result: body.implied[0] } : undefined
}

/** Puts a statement in the place of the result, so that the function yields its argument. */
function asStatement(form: Form, result: Expression, prefix: string): Correction {
  if (form.kind === 'function') {
    const arrow = form.snippet.text.lastIndexOf('=>', result.start) + '=>'.length
    const gap = /^\s*/.exec(form.snippet.text.slice(arrow))![0].length
    return codeCorrection(form, [at(arrow + gap, `{ ${prefix}`), at(form.node.end, ' }')])
  }
  const code = changedCode(form, [at(result.start, prefix)])
  const name = form.kind === 'bare' ? form.inputs[0] : 'x'
  return { code: { from: form.snippet.code, to: prefix ? code : `${code.replace(/[\s;]+$/, '')}; ${name}` } }
}

/** `json => json.a.sort()` becomes `json => { json.a.sort() }`. */
export function discardResult(form: Form | undefined): Correction | undefined {
  const sole = soleExpression(form)
  return sole && asStatement(sole.form, sole.result, '')
}

/**
 * For a function that made the single value `made` of `argument`. If that is a new value for the one part that it read,
 * `json => json.n + 1` becomes `json => { json.n = json.n + 1 }`. Otherwise it is a question, and loses `-i`.
 */
export function assignResult(form: Form | undefined, argument: unknown, made: unknown): Correction | undefined {
  const sole = soleExpression(form)
  if (!sole || sole.body.uses.length !== 1 || sole.body.parameter?.type.endsWith('Pattern')) return undefined
  const { body, result } = sole
  const part = pathFrom(body.uses[0].node, body)
  const text = sole.form.snippet.text.slice(part.start, part.end)
  const isNewValue = part !== result && typeof valueAt(part, argument) === typeof made && !/\.length$|\?\./.test(text)
  if (isNewValue) return asStatement(sole.form, result, `${text} = `)
  return made === null ? undefined : { remove: ['-i', '--in-place'] }
}

function valueAt(path: AnyNode, argument: unknown): unknown {
  if (path.type !== 'MemberExpression') return argument
  return (valueAt(path.object, argument) as Record<string, unknown> | undefined)?.[staticKey(path) ?? '']
}

/** `json.a.b` for the `json` in `json.a.b.trim()`. */
function pathFrom(node: AnyNode, body: Body): AnyNode {
  const { parents } = body.bindings
  const member = parents.get(node)
  if (member?.type !== 'MemberExpression' || member.object !== node) return node
  const call = parents.get(member)
  return call?.type === 'CallExpression' && call.callee === member && isMethodCall(call) ? node : pathFrom(member, body)
}

/** For a body in braces that lacks its `return`, or that was meant as an object. */
export function returnResult(form: Form | undefined): Correction | undefined {
  if (form?.kind !== 'function' || form.node.body.type !== 'BlockStatement') return undefined
  const { body: block } = form.node
  const last = lastStatement(block)
  if (last?.type === 'LabeledStatement' && block.body.length === 1)
    return codeCorrection(form, [at(block.start, '('), at(block.end, ')')])
  if (last?.type !== 'ExpressionStatement' || freeNames(form.bindings).includes('console')) return undefined
  const assignsOutside = descendants(last)
    .flatMap(writtenBy)
    .some(target => !bodyOf(form).uses.some(use => use.node === target))
  return assignsOutside ? undefined : codeCorrection(form, [at(last.start, 'return ')])
}

/** Runs an edit function on each document, and on a new one where there is none. */
export function editOrCreate(form: Form | undefined): Correction | undefined {
  if (form?.kind !== 'function' || form.snippet.tree.body.length > 1) return undefined
  const { code } = form.snippet
  return { code: { from: code, to: `rows => { if (rows.length === 0) rows.push({}); rows.forEach(${code}) }` } }
}

/** For a body in braces that returns a new value for some items, and forgets the others. */
export function keepOthers(form: Form | undefined): Correction | undefined {
  if (form?.kind !== 'function' || form.node.body.type !== 'BlockStatement' || form.node.generator) return undefined
  const { parameter, returned, uses } = bodyOf(form)
  const last = lastStatement(form.node.body)
  if (parameter?.type !== 'Identifier' || last?.type !== 'IfStatement' || returned.length === 0) return undefined
  // One that returns its argument chooses items.
  if (returned.some(result => uses.some(use => use.node === result))) return undefined
  const separator = /[;}]/.test(form.snippet.text[last.end - 1]) ? '' : ';'
  return codeCorrection(form, [at(last.end, `${separator} return ${parameter.name}`)])
}
