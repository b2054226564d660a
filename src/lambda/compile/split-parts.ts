import type { AnyNode } from 'acorn'
import { bodyOf, type Body, type Form } from '../parse/form'
import { calledName, descendants, staticKey } from '../parse/syntax-tree'
import { SPLIT_PART, type Wrapping } from './code-text'

const OPERATIONS = /^((Array|Binary|Conditional|Logical|Object)Expression|Property|TemplateLiteral)$/
const TEXT_METHODS = /^(endsWith|includes|replace|replaceAll|slice|startsWith|toLowerCase|toUpperCase|trim)$/

/** Each `line.split(" ")[4]` on the input, wrapped so that only that part is cut out. Anything but text runs as written. */
export function splitParts(form: Form): Wrapping[] {
  if (form.kind === 'point-free') return []
  const body = bodyOf(form)
  return descendants(body.node).flatMap(node => {
    if (node.type !== 'MemberExpression' || node.object.type !== 'CallExpression') return []
    const { callee, arguments: args } = node.object
    const position = staticKey(node) ?? ''
    const separator = args.length === 1 && args[0].type === 'Literal' && args[0].value
    if (callee.type !== 'MemberExpression' || calledName(node.object) !== 'split') return []
    const name = body.uses.find(use => use.node === callee.object)?.node.name
    const suits = name && typeof separator === 'string' && separator !== '' && /^(0|[1-9]\d{0,3})$/.test(position)
    if (!suits || !isOnlyRead(node, body)) return []
    // Escaped, since V8 counts these two as line breaks.
    const literal = JSON.stringify(separator).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')
    return { node, opening: ` ${SPLIT_PART}(${name}, ${literal}, ${position}, typeof ${name} === "string" || ` }
  })
}

/** It is not assigned to, and no message of V8's would quote it, as one about a call or a pattern does. */
function isOnlyRead(node: AnyNode, body: Body): boolean {
  const parent = body.bindings.parents.get(node)
  switch (parent?.type) {
    case 'ArrowFunctionExpression':
    case 'ExpressionStatement':
    case 'IfStatement':
    case 'ReturnStatement':
      return true
    case 'VariableDeclarator':
      return parent.id.type === 'Identifier'
    case 'UnaryExpression':
      return parent.operator !== 'delete' && isOnlyRead(parent, body)
    case 'CallExpression':
      return parent.callee !== node
    case 'MemberExpression': {
      const call = body.bindings.parents.get(parent)
      const isOfText = node.type === 'MemberExpression' && TEXT_METHODS.test(staticKey(parent) ?? '')
      return isOfText && call?.type === 'CallExpression' && call.callee === parent && isOnlyRead(call, body)
    }
    default:
      return parent !== undefined && OPERATIONS.test(parent.type) && isOnlyRead(parent, body)
  }
}

/** As `text.split(separator)[position]`. `otherwise` is that value where `text` is no string. */
export function splitPart(text: unknown, separator: string, position: number, otherwise: unknown): unknown {
  if (typeof text !== 'string') return otherwise
  let start = 0
  for (let passed = 0; passed < position; passed++) {
    const found = text.indexOf(separator, start)
    if (found === -1) return undefined
    start = found + separator.length
  }
  const end = text.indexOf(separator, start)
  return end === -1 ? text.slice(start) : text.slice(start, end)
}
