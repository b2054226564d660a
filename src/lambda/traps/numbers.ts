import type { AnyNode } from 'acorn'
import { resultsOf } from '../analyse/parts'
import { descendants, termsOf } from '../parse/syntax-tree'
import { callbackOf, isCall, isText, literalOf, shown, type Code, type Rule, type Trap } from './trap'

const DIGITS = /^-?\d[\d.,]*$/
const JOINS = '+ joins the digits instead of adding them'

const isDigits = (value: unknown): boolean => typeof value === 'string' && DIGITS.test(value)

/** Its type depends on the input. */
function mayBeText(node: AnyNode, code: Code): boolean {
  const isRead = /^(Identifier|(Call|Chain|Member)Expression)$/.test(node.type)
  return isRead && !/^(i|index)$|\.length$|^(Math\.|Number\b|parse(Int|Float)\()/.test(code.textOf(node))
}

function sumOfText(probe: Trap['probe'], terms: readonly AnyNode[], code: Code): Trap | undefined {
  const unsure = terms.filter(term => mayBeText(term, code))
  if (unsure.length === 0 || terms.some(isText)) return undefined
  const numbers = unsure.map((term): [AnyNode, string] => [term, `(Number(${code.textOf(term)}) || 0)`])
  return {
    probe,
    isAboutCells: true,
    makesGarbage: true,
    slip: total => ({
      message: `the total is the text ${shown(total)}: ${JOINS}`,
      hint: 'Convert each with Number(); || 0 counts other text as 0.',
      correction: code.with(...numbers),
    }),
  }
}

/** `.reduce((sum, line) => sum + line, 0)` */
export const reducedText: Rule = (node, code) => {
  if (!isCall(node, /^reduce$/)) return undefined
  const callback = callbackOf(node)
  const [total] = callback?.params ?? []
  const [sum, other] = callback ? resultsOf(callback) : []
  if (!total || !sum || other || termsOf(sum).length < 2) return undefined
  const start = node.arguments.at(-1)
  if (start === callback) return sumOfText({ node, springs: isDigits }, termsOf(sum), code)
  if (typeof literalOf(start) !== 'number') return undefined
  const added = termsOf(sum).filter(term => code.textOf(term) !== code.textOf(total))
  return sumOfText({ node, springs: value => typeof value === 'string' }, added, code)
}

/** `sum += line`, where `sum` starts as a number and is given nothing else. */
export const runningText: Rule = (node, code) => {
  if (node.type !== 'AssignmentExpression' || node.operator !== '+=' || node.left.type !== 'Identifier')
    return undefined
  const { name } = node.left
  const starts = code.source.forms
    .flatMap(({ snippet }) => descendants(snippet.tree))
    .flatMap(other => {
      const isSet = other.type === 'AssignmentExpression' && other.operator === '='
      const [target, value] = isSet
        ? [other.left, other.right]
        : other.type === 'VariableDeclarator'
          ? [other.id, other.init]
          : []
      return target?.type === 'Identifier' && target.name === name ? [literalOf(value ?? undefined)] : []
    })
  if (starts.length === 0 || starts.some(start => typeof start !== 'number')) return undefined
  return sumOfText({ node, springs: value => typeof value === 'string' }, termsOf(node.right), code)
}

/** `"page" + i + 1` */
export const numberAfterText: Rule = (node, code) => {
  if (node.type !== 'BinaryExpression' || node.operator !== '+' || typeof literalOf(node.right) !== 'number')
    return undefined
  const [last, ...before] = termsOf(node.left).reverse()
  if (!before.some(isText) || isText(last) || node.left.start !== node.start) return undefined
  const sum = { start: last.start, end: node.right.end }
  const correction = code.with([sum, `(${code.textOf(sum)})`])
  return { slip: () => ({ message: `${code.textOf(sum)} follows text, so ${JOINS}`, correction }) }
}

/** `(match, digits) => digits + 1` */
export const plusNumber: Rule = (node, code) => {
  const isSum =
    (node.type === 'BinaryExpression' || node.type === 'AssignmentExpression') && /^\+=?$/.test(node.operator)
  if (!isSum || typeof literalOf(node.right) !== 'number') return undefined
  const { left, right } = node
  if (!mayBeText(left, code) || isCall(left, /^(String|to(Fixed|String)|pad\w+|join)$/)) return undefined
  const [target, amount] = [code.textOf(left), code.textOf(right)]
  const assigns = node.type === 'AssignmentExpression'
  return {
    probe: { node, springs: value => isDigits(value) && value !== amount },
    isAboutCells: true,
    makesGarbage: true,
    slip: sum => ({
      message: `${target} is text, so ${JOINS}, and gives ${shown(sum)}`,
      hint: 'Convert it with Number(). To join, write `${a}${b}`.',
      correction: isNaN(Number(sum))
        ? undefined
        : code.with([node, `${assigns ? `${target} = ` : ''}Number(${target}) + ${amount}`]),
    }),
  }
}

/** `status === 404` where it is `"404"`, the reverse, and `paid === true` where it is `"true"` */
export const equalButForType: Rule = (node, code) => {
  if (node.type !== 'BinaryExpression' || !/^[=!]==?$/.test(node.operator)) return undefined
  const { left, right } = node
  const wanted = literalOf(right)
  const isBoolean = typeof wanted === 'boolean'
  if (!mayBeText(left, code) || (!isBoolean && node.operator.length < 3)) return undefined
  const isNumeral = typeof wanted === 'string' && String(Number(wanted)) === wanted
  if (!isBoolean && !isNumeral && typeof wanted !== 'number') return undefined
  const twin = isNumeral ? Number(wanted) : String(wanted)
  // Code that names both, or asks for the type, knows that they are mixed.
  const knows = (other: AnyNode): boolean =>
    literalOf(other) === twin || (other.type === 'UnaryExpression' && other.operator === 'typeof')
  const outer = code.parentOf(node)
  if (outer?.type === 'LogicalExpression' && descendants(outer).some(knows)) return undefined
  const twins = isBoolean ? [twin, String(twin).toUpperCase(), wanted ? 'True' : 'False'] : undefined
  return {
    probe: { node: left, springs: twins ? value => twins.includes(value as string) : value => value === twin },
    isAboutCells: true,
    slip: value => ({
      message: `${code.textOf(left)} is the ${isNumeral ? 'number' : 'text'} ${shown(value)}, which never equals ${code.textOf(right)}`,
      hint: 'If the types are mixed on purpose, test typeof first.',
      correction: code.with([right, shown(value)]),
    }),
  }
}

/** A quick test, since every value is probed. The first comma of an amount follows a sign and three digits at most. */
function hasEarlyComma(text: string): boolean {
  for (let at = 1; at < 6 && at < text.length; at++) if (text[at] === ',') return true
  return false
}

/** `parseFloat("1,200.50")` */
export const cutAtComma: Rule = (node, code) => {
  if (!isCall(node, /^parse(Float|Int)$/) || node.arguments.length === 0) return undefined
  const [text] = node.arguments
  return {
    probe: {
      node: text,
      springs: value =>
        typeof value === 'string' && hasEarlyComma(value) && /^\s*-?\d{1,3}(,\d{3})+(\.\d+)?\s*$/.test(value),
    },
    slip: value => ({
      message: `${code.textOf(node.callee)} stops at the comma of ${shown(value)}`,
      hint: 'Take the commas out first. In a table, --numbers reads such amounts.',
      correction: code.with([node, `Number(String(${code.textOf(text)}).replaceAll(",", ""))`]),
    }),
  }
}

/** `parts[-1]` */
export const negativeIndex: Rule = (node, code) => {
  if (node.type !== 'MemberExpression' || !node.computed || !/^-[1-9]\d*$/.test(code.textOf(node.property)))
    return undefined
  const index = code.textOf(node.property)
  const call = `${code.textOf(node.object)}${node.optional ? '?.' : '.'}at(${index})`
  const parent = code.parentOf(node)
  if (parent?.type === 'AssignmentExpression' && parent.left === node) return undefined
  return {
    probe: { node, springs: value => value === undefined },
    slip: () => ({ message: `[${index}] does not count from the end`, correction: code.with([node, call]) }),
  }
}
