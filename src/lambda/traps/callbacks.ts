import { lastStatement } from '../parse/form'
import { calledName, descendants, ownNodes, writtenBy } from '../parse/syntax-tree'
import { callbackOf, isCall, isDiscarded, NEEDS_RESULT, receiverOf, type Rule } from './trap'

/** `.map(user => { name: user.name })` */
export const noReturn: Rule = (node, code) => {
  const callback = isCall(node, NEEDS_RESULT) ? callbackOf(node) : undefined
  if (callback?.body.type !== 'BlockStatement' || callback.generator || callback.async) return undefined
  const { body, params } = callback
  const last = lastStatement(body)
  if (!last || ownNodes(body).some(({ type }) => /^(Return|Throw)Statement$/.test(type))) return undefined
  const message = `the function in ${calledName(node)}() returns nothing`
  const hint = 'A body in braces needs a return, and an object needs parentheses: => ({ a })'
  if (last.type === 'LabeledStatement' && body.body.length === 1 && last.body.type === 'ExpressionStatement')
    return { slip: () => ({ message, hint, correction: code.with(code.through('', body)) }) }
  if (last.type !== 'ExpressionStatement') return undefined
  const targets = descendants(last).flatMap(writtenBy)
  const isLoop = calledName(node) === 'map'
  // A `map` whose value is not used, or that prints or gathers, stands for a loop.
  if (isLoop && (isDiscarded(node, code) || isCall(last.expression, /^(add|error|log|push|set|write\w*)$/)))
    return undefined
  if (targets.length === 0)
    return { slip: () => ({ message, hint, correction: code.with([last, `return ${code.textOf(last)}`]) }) }
  const [first] = params
  const editsFirst =
    first?.type === 'Identifier' && targets.some(target => code.textOf(target).split(/[.[]/)[0] === first.name)
  if (!editsFirst || !isCall(node, /^(map|reduce)$/) || isDiscarded(node, code)) return undefined
  const correction = code.with([last, `${code.textOf(last).replace(/;$/, '')}; return ${first.name}`])
  // When a file is written, a `map` that only edits counts as a loop.
  return { onlyWhen: isLoop ? 'not-writing' : undefined, slip: () => ({ message, hint, correction }) }
}

/** `Object.entries(a).map((key, value) => ...)` */
export const entryAsTwo: Rule = (node, code) => {
  if (!isCall(node, /^(every|filter|find|flatMap|forEach|map|some)$/)) return undefined
  const [key, value, more] = callbackOf(node)?.params ?? []
  if (!isCall(receiverOf(node), /^(entries|toPairs)$/) || more) return undefined
  if (key?.type !== 'Identifier' || value?.type !== 'Identifier') return undefined
  if (/^([ijn]|_.*|idx|ix|pos|rank|.*index)$/i.test(value.name) || /^(e|entry|kv|pair)$/.test(key.name))
    return undefined
  const takesApart = new RegExp(`\\b${key.name}(\\[[01]\\]|\\.join)|\\.\\.\\.${key.name}\\b`)
  if (takesApart.test(code.textOf(node))) return undefined
  const both = { start: key.start, end: value.end }
  return {
    slip: () => ({
      message: `${key.name} is a whole entry here, and ${value.name} is its index`,
      hint: `Take the entry apart with [${code.textOf(both)}]. For the index, call it i.`,
      correction: code.with([both, `[${code.textOf(both)}]`]),
    }),
  }
}

/** `.map(parseInt)` */
export const indexAsRadix: Rule = (node, code) => {
  const callback = isCall(node, /^map$/) && receiverOf(node) ? node.arguments.at(0) : undefined
  if (!callback || code.textOf(callback) !== 'parseInt') return undefined
  const correction = code.with([callback, 'digits => parseInt(digits)'])
  return { slip: () => ({ message: 'map() hands parseInt the index, which it takes for the base', correction }) }
}
