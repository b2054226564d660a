import type { AnyNode, Property } from 'acorn'
import { calledName } from '../../parse/syntax-tree'
import { asNumbers, equated, totalled } from './operators'
import type { Rules, Tracer } from './tracer'
import { ANY_KEY, elementOf, listOf, negated, onlyIf, SOME_ROWS, type Value } from './values'

/** A call of a function that we know, whether written `f(subject, a)`, `subject.f(a)` or, point-free, `f(a)`. */
interface KnownCall {
  tracer: Tracer
  node: AnyNode
  subject: Value
  /** Of the subject, where that is a list. */
  element: Value
  args: Value[]
}

type Follow = (call: KnownCall) => Value

function byName(rows: Record<string, Follow>): Map<string, Follow> {
  return new Map(Object.entries(rows).flatMap(([names, follow]) => names.split(' ').map(name => [name, follow])))
}

const FIRST_TEXT: Value = {
  is: 'column',
  keys: [ANY_KEY],
  code: 'Object.values($row).find(cell => typeof cell === "string")',
}
/** Fields are all text, so any of them will do. */
const LAST_FIELD: Value = { is: 'column', keys: ['-1'], code: '$row.at?.(-1)' }

const same: Follow = ({ subject }) => subject

const onLists = byName({
  '_ chain value clone cloneDeep structuredClone compact reverse toReversed shuffle uniq': same,
  values: ({ element }) => listOf(element),
  from: call => listOf(picked(call)),
  'entries toPairs': ({ element }) => listOf({ is: 'object', members: new Map([['1', element]]) }),
  'flat flatten': ({ element }) => listOf(element.element ?? element),
  'slice take takeRight drop dropRight initial tail': ({ element }) => listOf(onlyIf(element, SOME_ROWS)),
  'first head last at nth sample': ({ element }) => onlyIf(element, SOME_ROWS),
  filter: call => listOf(onlyIf(call.element, picked(call))),
  reject: call => listOf(onlyIf(call.element, negated(picked(call)))),
  'find findLast': call => onlyIf(call.element, picked(call), SOME_ROWS),
  'uniqBy takeWhile dropWhile takeRightWhile dropRightWhile': call =>
    listOf(onlyIf(call.element, picked(call), SOME_ROWS)),
  'forEach each some every countBy findIndex findLastIndex': call => ({ keys: picked(call).keys }),
  map: call => listOf(picked(call)),
  mapValues: call => listOf(picked(call), true),
  flatMap: call => listOf(picked(call).element ?? {}),
  keyBy: call => listOf(onlyIf(call.element, grouped(call)), true),
  'groupBy partition': call => listOf(listOf(onlyIf(call.element, grouped(call))), true),
  chunk: ({ element }) => listOf(listOf(element)),
  'sort toSorted'({ tracer, subject, element, args }) {
    if (args[0]) tracer.perRow(() => tracer.call(args[0], element, element))
    return subject
  },
  sortBy: call => ordered(call, call.args),
  orderBy: call => ordered(call, call.args.slice(0, 1)),
  'min max minBy maxBy'(call) {
    const value = picked(call)
    if (value.is === 'column') call.tracer.use('order', call.node, value)
    if (value.is === 'column' && isLodashs(call) && calledName(call.node)?.startsWith('min'))
      call.tracer.use('least', call.node, value)
    return onlyIf(call.element, SOME_ROWS)
  },
  'sum sumBy mean meanBy'(call) {
    const amount = picked(call)
    if (amount.is === 'column' && isLodashs(call))
      call.tracer.use('plus', call.node, { is: 'number', outlastsRow: true }, amount)
    else asNumbers(call.tracer, call.node, amount)
    totalled(call.tracer, call.node, amount)
    return { is: 'number' }
  },
  'reduce reduceRight': reduced,
})

const onRows = byName({
  '_ chain value clone cloneDeep structuredClone': same,
  values: () => ({ ...SOME_ROWS, cellsAlong: [FIRST_TEXT] }),
  slice: ({ args }) => ({ ...SOME_ROWS, cellsAlong: args.length < 2 ? [LAST_FIELD] : [] }),
  'keys entries toPairs stringify log error has hasOwn size isEqual': () => SOME_ROWS,
  get: ({ tracer, subject, args: [key] }) => named(tracer, subject, key ?? {}),
  'at last'({ tracer, node, subject, args }) {
    for (const name of spread(args)) if (typeof name.constant === 'string') named(tracer, subject, name)
    const place = calledName(node) === 'last' ? '-1' : args[0]?.code
    if (!place || !/^[-()\d]+$/.test(place)) return SOME_ROWS
    return {
      is: 'column',
      keys: [place.replace(/[()]/g, '')],
      code: `$row.at?.(${place})`,
      conditions: subject.conditions,
    }
  },
  pick({ tracer, subject, args }) {
    const members = new Map(spread(args).map(name => [String(name.constant), named(tracer, subject, name)]))
    return { is: 'object', members }
  },
  omit({ tracer, subject, args }) {
    for (const { constant, site } of spread(args))
      if (typeof constant === 'string' && !subject.members?.has(constant) && !tracer.overwritten.has(constant))
        tracer.mentions.push({ key: constant, how: 'deleted', site })
    return subject
  },
  assign({ tracer, subject, args }) {
    for (const { members, is, isOpen } of args) {
      if (is !== 'object' || isOpen) tracer.overwritten.add(ANY_KEY)
      for (const [key, value] of members ?? []) {
        tracer.mentions.push({ key, how: 'assigned', site: keyBeside(tracer, key, value).site })
        tracer.overwritten.add(key)
      }
    }
    return subject
  },
})

const NAMESPACES = /^(_|Array|Date|JSON|Math|Number|Object|console)$/
const TAKES_NUMBERS = /^(abs|ceil|clamp|floor|inRange|log\d*|max|min|pow|round|sign|sqrt|trunc)$/
const GIVES_NUMBER = /^(Number|parseFloat|parseInt|toNumber|now|getTime|indexOf|size)$/
const GIVES_TEXT = /^(String|to(Fixed|\w*String|\w+Case)|trim\w*|pad\w+|replace\w*|substr\w*|join|repeat|stringify)$/

export const callRules: Rules = {
  NewExpression(tracer, node) {
    const isDate = node.callee.type === 'Identifier' && node.callee.name === 'Date'
    return tracer.derived(node, tracer.visitChildren(node), isDate ? 'date' : undefined)
  },
  CallExpression(tracer, node) {
    const { callee } = node
    const owner = callee.type === 'MemberExpression' ? callee.object : undefined
    const isMethod = owner && !(owner.type === 'Identifier' && NAMESPACES.test(owner.name) && tracer.isSupplied(owner))
    const head = tracer.visit(owner ?? callee)
    const args = node.arguments.map(argument => tracer.visit(argument))
    if (!owner && !(callee.type === 'Identifier' && tracer.isSupplied(callee))) return tracer.call(head, ...args)
    const [subject = {}, ...rest] = isMethod ? [head, ...args] : args
    const known = followKnown(tracer, node, subject, rest)
    if (known) return known
    const name = calledName(node) ?? ''
    const takesNumbers =
      !isMethod && TAKES_NUMBERS.test(name) && !(owner?.type === 'Identifier' && owner.name === 'console')
    if (takesNumbers) asNumbers(tracer, node, ...args)
    const isOfColumn = args[0]?.is === 'column' && node.arguments[0].type === 'SpreadElement'
    if (takesNumbers && name === 'min' && isOfColumn) tracer.use('least', node, args[0])
    if (name === 'includes' && rest[0])
      for (const part of subject.members?.values() ?? []) equated(tracer, node, rest[0], part)
    // A function that is handed to unknown code is taken to run, for the row at hand.
    for (const arg of args) if (arg.fn) tracer.call(arg)
    if (!/^(push|set|add|log|error)$/.test(name)) tracer.handOver(args)
    const is = takesNumbers || GIVES_NUMBER.test(name) ? 'number' : GIVES_TEXT.test(name) ? 'string' : undefined
    const fn = owner ? { ...tracer.derived(callee, [head]), site: tracer.siteOf(callee) } : head
    return tracer.derived(node, [fn, ...args], is)
  },
}

/** What a point-free step such as `sortBy("price")` makes of its input. */
export function applyPointFree(tracer: Tracer, node: AnyNode, input: Value): Value {
  if (node.type !== 'CallExpression') {
    const value = tracer.visit(node)
    return node.type === 'Identifier' && tracer.isSupplied(node)
      ? (followKnown(tracer, node, input, []) ?? {})
      : tracer.call(value, input)
  }
  const name = node.callee.type === 'MemberExpression' ? node.callee.object : node.callee
  if (name.type !== 'Identifier' || !tracer.isSupplied(name)) return {}
  if (/^(flow|pipe)$/.test(calledName(node) ?? ''))
    return node.arguments.reduce((value: Value, step) => applyPointFree(tracer, step, value), input)
  return (
    followKnown(
      tracer,
      node,
      input,
      node.arguments.map(argument => tracer.visit(argument)),
    ) ?? {}
  )
}

function followKnown(tracer: Tracer, node: AnyNode, subject: Value, args: Value[]): Value | undefined {
  const name = node.type === 'Identifier' ? node.name : calledName(node)
  const along = subject.is === 'record' ? [LAST_FIELD] : subject.cellsAlong
  if (along && name === 'reduce') {
    for (const cell of along) reduced({ tracer, node, subject, args, element: { ...cell, isAlongRow: true } })
    return SOME_ROWS
  }
  const element = elementOf(subject)
  const follow = (subject.is === 'record' ? onRows : element && onLists)?.get(name ?? '')
  return follow?.({ tracer, node, subject, element: element ?? {}, args })
}

/** What a callback, or one of lodash's shorthands for it, gives for an element. */
function picked({ tracer, node, element, args }: KnownCall, by: Value | undefined = args[0]): Value {
  if (!by) return element
  if (by.constant !== undefined) return named(tracer, element, by)
  if (!by.members) {
    const name = by.site?.node
    if (name?.type === 'CallExpression' && tracer.form.kind === 'point-free')
      return applyPointFree(tracer, name, element)
    if (name?.type !== 'Identifier' || !tracer.isSupplied(name))
      return tracer.perRow(() => tracer.call(by, element, { is: 'number' }))
    return { keys: element.is === 'record' ? [ANY_KEY] : element.keys, conditions: element.conditions }
  }
  const [first = {}, second = {}] = by.members.values()
  const isPair = by.site?.node.type === 'ArrayExpression'
  const wanted = isPair
    ? [[first, second]]
    : [...by.members].map(([key, value]) => [keyBeside(tracer, key, value), value])
  const tests = wanted.map(([key, value]) => {
    const cell = named(tracer, element, key)
    equated(tracer, node, cell, value)
    return { keys: cell.keys ?? [], code: cell.code && value.code && `${cell.code} === ${value.code}` }
  })
  const code = tests.every(test => test.code) ? tests.map(test => test.code).join(' && ') : undefined
  return { code, keys: tests.flatMap(test => test.keys) }
}

/** The key under which an object literal holds a value. */
function keyBeside(tracer: Tracer, key: string, { site }: Value): Value {
  const property = site?.parent
  return { constant: key, site: property?.type === 'Property' ? tracer.keyOf(property as Property)[1] : undefined }
}

function named(tracer: Tracer, owner: Value, { constant, site }: Value): Value {
  if (constant === undefined) return SOME_ROWS
  return { ...tracer.member(owner, String(constant), site), site }
}

/** Arguments that lodash takes one by one or in an array. */
function spread(args: readonly Value[]): Value[] {
  return args.flatMap(arg => (arg.members ? [...arg.members.values()] : arg))
}

function ordered(call: KnownCall, criteria: readonly Value[]): Value {
  const values = criteria.length > 0 ? spread(criteria).map(by => picked(call, by)) : [call.element]
  for (const value of spread(values)) if (value.is === 'column') call.tracer.use('order', call.node, value)
  return listOf(call.element)
}

/** `_.sum` is lodash's own, while `sum` is ours, which knows about cells. */
function isLodashs({ node }: KnownCall): boolean {
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
}

/** Each group has only some of the rows, though every row is in one. */
function grouped(call: KnownCall): Value {
  return { keys: picked(call).keys }
}

function reduced({ tracer, element, args: [reducer = {}, start = element] }: KnownCall): Value {
  const { is, keys, code, conditions } = start
  const first = start === element ? { is, keys, code, conditions } : { is: is === 'object' ? undefined : is }
  const accumulator = { ...first, outlastsRow: true, isAccumulator: true }
  tracer.perRow(() => tracer.call(reducer, accumulator, element))
  return {}
}
