import { resultsOf } from '../analyse/parts'
import { calledName } from '../parse/syntax-tree'
import { callbackOf, isCall, literalOf, receiverOf, shown, type Rule } from './trap'

const SORTS = /^(sort|toSorted)$/

/** `.sort((a, b) => a > b)` and `.sort(user => user.age)` */
export const comparator: Rule = (node, code) => {
  if (!isCall(node, SORTS) || !receiverOf(node) || code.source.usesModules) return undefined
  const callback = callbackOf(node)
  if (!callback || code.textOf(callback).includes('random')) return undefined
  const name = calledName(node)
  if (callback.params.length === 1 && callback.params[0].type !== 'RestElement') {
    const key = `(${code.textOf(callback)})`
    return {
      slip: () => ({
        message: `${name}() takes a function that compares two elements, not one that gives a key`,
        hint: 'sortBy(list, key) gives a sorted copy.',
        correction: code.with([callback, `(...pair) => { const [a, b] = pair.map${key}; return (a > b) - (a < b) }`]),
      }),
    }
  }
  const [result, other] = resultsOf(callback)
  if (other || result?.type !== 'BinaryExpression' || !/^[<>]=?$/.test(result.operator)) return undefined
  const sides = [result.left, result.right].map(side => code.textOf(side))
  const [a, b] = result.operator.startsWith('<') ? sides.toReversed() : sides
  const correction = code.with([result, `${a} - ${b} || (${a} > ${b}) - (${a} < ${b})`])
  const hint = 'It must give a negative number, 0 or a positive one.'
  return {
    slip: () => ({ message: `the function in ${name}() gives true or false, which sorts nothing`, hint, correction }),
  }
}

/** `[10, 9].sort()` */
export const sortedAsText: Rule = (node, code) => {
  if (!isCall(node, SORTS) || !receiverOf(node) || node.arguments.length > 0) return undefined
  const isOutOfOrder = (list: unknown[]): boolean =>
    list.every(part => typeof part === 'number') && list.some((number, at) => number < list[at - 1])
  const areObjects = (list: unknown[]): boolean => list.length > 1 && list.every(part => part?.constructor === Object)
  const name = calledName(node)
  return {
    probe: { node, springs: list => Array.isArray(list) && (isOutOfOrder(list) || areObjects(list)) },
    slip: list =>
      areObjects(list as unknown[])
        ? { message: `${name}() cannot tell objects apart`, hint: 'Name a key: sortBy(list, "name").' }
        : {
            message: `${name}() orders numbers as text, with 10 before 9`,
            hint: 'If you mean that, write sortBy(list, String).',
            correction: code.with([{ start: node.end - 1, end: node.end }, '(a, b) => a - b)']),
          },
  }
}

/** `sortBy(list, (a, b) => a.n - b.n)` */
export const comparatorAsKey: Rule = (node, code) => {
  if (!isCall(node, /^(sortBy|orderBy)$/) || callbackOf(node)?.params.length !== 2) return undefined
  const [list, callback] = node.arguments.map(argument => code.textOf(argument))
  return {
    slip: () => ({
      message: `${calledName(node)}() takes a function that gives a key, not one that compares two elements`,
      correction: node.arguments.length === 2 ? code.with([node, `${list}.toSorted(${callback})`]) : undefined,
    }),
  }
}

/** `sortBy(rows, "price", "desc")` */
export const directionAsKey: Rule = (node, code) => {
  if (!isCall(node, /^sortBy$/) || node.arguments.length !== 3 || literalOf(node.arguments[2]) !== 'desc')
    return undefined
  const name = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee
  const hasNoSuchKey = (list: unknown): boolean => Array.isArray(list) && !('desc' in Object(list[0]))
  return {
    probe: { node: node.arguments[0], springs: hasNoSuchKey },
    slip: () => ({
      message: 'sortBy() takes "desc" for another key; orderBy() takes a direction',
      correction: code.with([name, 'orderBy']),
    }),
  }
}

/** `max(lines)` and `sortBy(lines, line => line.split(" ")[2])` */
export const digitsInOrder: Rule = (node, code) => {
  const isOfList = isCall(node, /^(max|min)$/) && node.arguments.length === 1 && !receiverOf(node)
  const callback = isCall(node, /^(max|min|order|sort)By$/) ? callbackOf(node) : undefined
  const [probed, other] = isOfList ? node.arguments : callback ? resultsOf(callback) : []
  if (!probed || other || isCall(probed, /^String$/)) return undefined
  let pair: unknown[] = []
  const springs = (value: unknown): boolean => {
    if (!isDigits(value)) return false
    pair = [pair[1], value]
    const [a, b] = pair as string[]
    return a !== undefined && Number(a) !== Number(b) && a < b !== Number(a) < Number(b)
  }
  const isDigits = (value: unknown): boolean => typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)
  const inList = (list: unknown): boolean => Array.isArray(list) && isDigits(list[0]) && list.some(springs)
  return {
    probe: { node: probed, springs: isOfList ? inList : springs },
    isAboutCells: true,
    slip: () => ({
      message: `${calledName(node)}() compares ${pair.map(shown).join(' and ')} as text, not as numbers`,
      hint: 'If you mean that, pass each through String() in a callback.',
      correction: code.with(
        isOfList ? [node, `${calledName(node)}By(${code.textOf(probed)}, parseFloat)`] : code.through('Number', probed),
      ),
    }),
  }
}

/** `uniqBy(rows, ["name", "city"])` */
export const severalKeys: Rule = (node, code) => {
  if (!isCall(node, /^(count|group|key|uniq)By$/) || node.arguments.length < 2) return undefined
  const [list, ...rest] = node.arguments
  const keys = (rest[0].type === 'ArrayExpression' ? rest[0].elements : rest).map(key => literalOf(key ?? undefined))
  if (keys.length < 2 || !keys.every(key => typeof key === 'string')) return undefined
  const joined = `each => at(each, ${keys.map(key => JSON.stringify(key)).join(', ')}).join("\\t")`
  return {
    probe: { node: list, springs: all => Array.isArray(all) && keys.every(key => key in Object(all[0])) },
    slip: () => ({
      message: `${calledName(node)}() goes by one key, not by several`,
      correction: code.with([{ start: rest[0].start, end: rest.at(-1)!.end }, joined]),
    }),
  }
}
