import type { AnyNode, Identifier, MemberExpression, Property } from 'acorn'
import type { Form } from '../../parse/form'
import { childrenOf, isFunction, staticKey } from '../../parse/syntax-tree'
import { ANY_KEY, onlyIf, scalarType, SOME_ROWS } from './values'
import type { CellUse, ColumnMention, Site, Value } from './values'

/** Follows one kind of node. Undefined leaves it to the general rule. */
export type Rules = {
  [Type in AnyNode['type']]?: (tracer: Tracer, node: Extract<AnyNode, { type: Type }>) => Value | undefined
}

export interface Surroundings {
  /** The texts of `--arg`. */
  constants: Readonly<Record<string, string>>
  /** The names from outside a step that some code assigns to. */
  assigned: ReadonlySet<string>
  /** The user has given this name a meaning of their own. */
  isUsers(name: string): boolean
}

const PURE_GLOBALS = /^(Boolean|Date|Infinity|Math|NaN|Number|String|isFinite|isNaN|parseFloat|parseInt|undefined)$/
const PURE_NODES = /^((Array|Binary|Call|Chain|Conditional|Logical|Member|New|Unary)Expression|(Template)?Literal)$/
const MUTATORS = /^(copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift)$/
/** Functions that call each other could make the walk take for ever. */
const MOST_CALLS = 500

/** Walks code in the order in which it runs, with a `Value` in place of each value, and notes what meets a cell. */
export class Tracer {
  readonly uses: CellUse[] = []
  readonly mentions: ColumnMention[] = []
  /** What must hold for the code at hand to be reached. */
  readonly conditions: Value[] = []
  /** The columns that no longer hold what was read. `ANY_KEY` if keys were set that the code does not spell out. */
  readonly overwritten = new Set<string>()
  /** The code at hand runs once for each row. */
  isPerRow = false
  /** What the function at hand returns. */
  returned: Value[] = []
  /** The code at hand is `--begin`. */
  isSetUp = false
  form!: Form
  private readonly variables = new Map<Identifier | string, Value>()
  private readonly running = new Set<AnyNode>()
  private callCount = 0

  constructor(
    private readonly rules: Rules,
    readonly surroundings: Surroundings,
  ) {}

  visit(node: AnyNode | null | undefined): Value {
    if (!node) return {}
    const rule = this.rules[node.type] as ((tracer: Tracer, node: AnyNode) => Value | undefined) | undefined
    const value = isFunction(node) ? { is: 'function' as const, fn: node } : rule?.(this, node)
    return { ...(value ?? this.derived(node, this.visitChildren(node))), site: this.siteOf(node) }
  }

  visitChildren(node: AnyNode): Value[] {
    const { parents } = this.form.bindings
    const children = childrenOf(node).filter(child => parents.has(child) && child.type !== 'TemplateElement')
    return children.map(child => this.visit(child))
  }

  /** Runs `walk` for code that is reached only if the conditions hold. */
  given<Result>(conditions: readonly Value[], walk: () => Result): Result {
    const { length } = this.conditions
    this.conditions.push(...conditions)
    const result = walk()
    this.conditions.length = length
    return result
  }

  /** The value of a node that is made of these parts, and is nothing special itself. */
  derived(node: AnyNode, parts: readonly Value[], is?: Value['is']): Value {
    const keys = parts.flatMap(part => (part.is === 'record' ? ANY_KEY : (part.keys ?? [])))
    const conditions = parts.flatMap(part => part.conditions ?? [])
    const changes = node.type === 'MemberExpression' && (node.computed || MUTATORS.test(staticKey(node) ?? ''))
    if (!PURE_NODES.test(node.type) || changes || parts.some(part => !part.code)) return { is, keys, conditions }
    const { text } = this.form.snippet
    let code = ''
    let from = node.start
    for (const part of parts.toSorted((a, b) => a.site!.node.start - b.site!.node.start)) {
      code += `${text.slice(from, part.site!.node.start)}(${part.code})`
      from = part.site!.node.end
    }
    return { is, keys, conditions, code: code + text.slice(from, node.end) }
  }

  siteOf(node: AnyNode): Site {
    return { snippet: this.form.snippet, node, parent: this.parentOf(node) }
  }

  parentOf(node: AnyNode): AnyNode | undefined {
    const parent = this.form.bindings.parents.get(node)
    return parent?.type === 'ChainExpression' ? this.parentOf(parent) : parent
  }

  use(kind: CellUse['kind'], node: AnyNode, ...operands: Value[]): void {
    const own = kind === 'plus' ? [] : (operands[0].conditions ?? [])
    this.uses.push({ kind, operands, conditions: [...this.conditions, ...own], site: this.siteOf(node) })
  }

  /** A name that means what JavaScript, lodash or duh means by it. */
  isSupplied(name: Identifier): boolean {
    return (
      typeof this.slotOf(name) === 'string' && !this.variables.has(name.name) && !this.surroundings.isUsers(name.name)
    )
  }

  read(name: Identifier): Value {
    const known = this.variables.get(this.slotOf(name))
    if (known) return known
    const { constants } = this.surroundings
    if (typeof this.slotOf(name) !== 'string') return {}
    if (Object.hasOwn(constants, name.name))
      return {
        is: 'string',
        isArgument: true,
        constant: constants[name.name],
        code: JSON.stringify(constants[name.name]),
      }
    return PURE_GLOBALS.test(name.name) ? { code: name.name } : { outlastsRow: true }
  }

  /** For the names of a bare expression's input, which nothing declares. */
  define(name: string, value: Value): void {
    this.variables.set(name, value)
  }

  /** Gives the names in a pattern their parts of a value. */
  bind(pattern: AnyNode | null | undefined, value: Value): void {
    if (pattern?.type === 'Identifier') this.setVariable(pattern, value)
    else if (pattern?.type === 'AssignmentPattern') this.bind(pattern.left, value)
    else if (pattern?.type === 'MemberExpression') this.assignMember(pattern, this.visit(pattern.object))
    else if (pattern?.type === 'ArrayPattern')
      for (const [at, part] of pattern.elements.entries()) this.bind(part, part ? this.member(value, String(at)) : {})
    else if (pattern?.type === 'ObjectPattern') {
      const named = pattern.properties.filter(property => property.type === 'Property') as Property[]
      for (const property of named) {
        const [key, site] = this.keyOf(property)
        this.bind(property.value, key === undefined ? {} : this.member(value, key, site))
      }
      const rest = pattern.properties.find(property => property.type === 'RestElement')
      if (!rest || value.is !== 'record') return
      for (const key of named.flatMap(property => staticKey(property) ?? []))
        this.mentions.push({ key, how: 'deleted' })
      this.bind(rest.argument, value)
    }
  }

  /** Calls a function of the user's, and gives what it returns. */
  call({ fn }: Value, ...args: Value[]): Value {
    const isReachable = fn && this.form.bindings.parents.has(fn) && !this.running.has(fn)
    if (!isReachable || ++this.callCount > MOST_CALLS) return this.handOver(args)
    this.running.add(fn)
    const result = this.resultOf(() => {
      for (const [at, parameter] of fn.params.entries()) this.bind(parameter, args[at] ?? {})
      const value = this.visit(fn.body)
      if (fn.expression) this.returned.push(value)
    })
    this.running.delete(fn)
    return result
  }

  /** What a body returns, if that is one thing. */
  resultOf(walk: () => void): Value {
    const outer = this.returned
    const returned: Value[] = (this.returned = [])
    this.given([], walk)
    this.returned = outer
    return returned.length === 1 ? returned[0] : { keys: returned.length > 0 ? [ANY_KEY] : [] }
  }

  perRow<Result>(walk: () => Result): Result {
    const outer = this.isPerRow
    this.isPerRow = true
    const result = walk()
    this.isPerRow = outer
    return result
  }

  /** Code that cannot be followed gets these values, and may change the rows among them. */
  handOver(args: readonly Value[]): Value {
    if (!args.some(({ is, element }) => is === 'record' || element?.is === 'record'))
      return { keys: args.flatMap(arg => arg.keys ?? []) }
    this.overwritten.add(ANY_KEY)
    return SOME_ROWS
  }

  /** The key that a node names, and where it is spelt. */
  keyOf(node: MemberExpression | Property): [key: string | undefined, site: Site | undefined] {
    const name = node.type === 'Property' ? node.key : node.property
    if (!node.computed) return [staticKey(node), { ...this.siteOf(name), parent: node }]
    const { constant, site } = this.visit(name)
    return [constant?.toString(), site]
  }

  member(owner: Value, key: string, site?: Site): Value {
    const { is, members, element, conditions = [] } = owner
    const held = members?.get(key)
    if (held && owner.outlastsRow && scalarType(held)) return { is: held.is, outlastsRow: true }
    if (held) return onlyIf(held, ...conditions)
    if (element && (owner.isKeyed || /^\d+$/.test(key))) return onlyIf(element, SOME_ROWS)
    if (key === 'length' && is !== 'record')
      return { is: 'number', keys: owner.keys, code: owner.code && `(${owner.code}).length` }
    if (owner.isTree && !this.overwritten.has(key) && !this.overwritten.has(ANY_KEY))
      return { is: 'column', isTree: true, keys: [key], code: `(${owner.code})[${JSON.stringify(key)}]`, conditions }
    if (is !== 'record') return { keys: owner.keys, outlastsRow: owner.outlastsRow }
    if (this.overwritten.has(key)) return { keys: [key] }
    const mayBeNew = owner.isOpen || this.overwritten.has(ANY_KEY)
    this.mentions.push({ key, how: 'read', site, mayBeNew, hasFallback: this.hasFallback(site?.parent) })
    return mayBeNew ? { keys: [key] } : { is: 'column', keys: [key], code: `$row[${JSON.stringify(key)}]`, conditions }
  }

  assignMember(target: MemberExpression, owner: Value, how?: ColumnMention['how']): void {
    const [key, site] = this.keyOf(target)
    if (key !== undefined && owner.members?.get(key)?.is === 'column') owner.members.set(key, {})
    if (owner.isTree) this.overwritten.add(key ?? ANY_KEY)
    if (owner.is !== 'record') return
    if (key !== undefined && how && !this.overwritten.has(key)) this.mentions.push({ key, how, site })
    this.overwritten.add(key ?? ANY_KEY)
  }

  private hasFallback(member: AnyNode | undefined): boolean {
    const outer = member && this.parentOf(member)
    if (member?.type === 'Property') return member.value.type === 'AssignmentPattern'
    return (
      outer?.type === 'LogicalExpression' || outer?.type === 'ConditionalExpression' || outer?.type === 'IfStatement'
    )
  }

  private setVariable(name: Identifier, value: Value): void {
    const slot = this.slotOf(name)
    const isReassigned =
      this.form.bindings.references.some(use => use.written && this.slotOf(use.node) === slot) ||
      (typeof slot === 'string' && this.surroundings.assigned.has(slot))
    const outlastsRow = value.outlastsRow || typeof slot === 'string' || !this.isPerRow
    const { is, keys, code } = value
    // Which of its values a variable has by now cannot be followed, nor what is pushed onto an array.
    const isFollowed = is === 'record' || is === 'list' || !isReassigned
    const known = isFollowed ? { ...value, code: code === '[]' ? undefined : code } : { is: scalarType(value), keys }
    this.variables.set(slot, { ...known, outlastsRow })
  }

  /** Names at the top level go by their text, as those of `--begin` are shared with the steps. */
  private slotOf(name: Identifier): Identifier | string {
    const { references, topLevel } = this.form.bindings
    const reference = references.find(use => use.node === name)
    const declaration = reference ? reference.declaration : name
    const isShared = this.isSetUp && topLevel.includes(name.name)
    return declaration && !isShared ? declaration : name.name
  }
}
