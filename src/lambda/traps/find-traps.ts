import type { AnyNode } from 'acorn'
import type { Form } from '../parse/form'
import type { ProgramSource } from '../parse/source'
import { descendants } from '../parse/syntax-tree'
import * as callbacks from './callbacks'
import * as conditions from './conditions'
import * as lines from './lines'
import * as numbers from './numbers'
import type { RuleName } from './signs'
import * as sorting from './sorting'
import * as strings from './strings'
import { Code, type Rule, type Trap } from './trap'
import * as unusedValues from './unused-values'

const RULES: Record<RuleName, Rule> = {
  ...callbacks,
  ...conditions,
  ...lines,
  ...numbers,
  ...sorting,
  ...strings,
  ...unusedValues,
}

export interface FoundTrap extends Trap {
  form: Form
  /** What the code calls with the probed value, which it gives back. */
  watch: (value: unknown) => unknown
  /** Set until the trap has been reported. */
  onSprung?: (value: unknown) => void
}

export function findTraps(source: ProgramSource, names: readonly RuleName[]): FoundTrap[] {
  // A probe throws to refuse, or to leave its piece to the main thread, and the user's code must not swallow that.
  const catches = source.forms.some(({ snippet }) => /\b(catch|finally|attempt)\b/.test(snippet.code))
  return source.forms
    .filter(form => !source.begin.includes(form))
    .flatMap(form => {
      const code = new Code(form, source)
      return descendants(form.snippet.tree)
        .flatMap(node => names.flatMap(name => RULES[name](node, code) ?? []))
        .filter(({ probe }) => !probe || (!catches && canBeWrapped(probe.node, form)))
        .map(trap => found(trap, form))
    })
}

function found(trap: Trap, form: Form): FoundTrap {
  const springs = trap.probe?.springs
  const result: FoundTrap = {
    ...trap,
    form,
    onSprung: undefined,
    watch(value) {
      if (result.onSprung && springs!(value)) result.onSprung(value)
      return value
    },
  }
  return result
}

/** A call around it changes nothing. It would end an optional chain early, part a method from its object, or hide a target. */
function canBeWrapped(node: AnyNode, { bindings: { parents } }: Form): boolean {
  const parent = parents.get(node)
  if (/^(SequenceExpression|SpreadElement|PrivateIdentifier)$/.test(node.type)) return false
  const isInChain = (part: AnyNode): boolean =>
    (part.type === 'MemberExpression' && (part.optional || isInChain(part.object))) ||
    (part.type === 'CallExpression' && (part.optional || isInChain(part.callee)))
  if (isInChain(node) && parent?.type !== 'ChainExpression') return false
  if (node.type !== 'MemberExpression') return true
  const user = parent?.type === 'ChainExpression' ? parents.get(parent) : parent
  if (user?.type === 'CallExpression') return user.callee !== node && user.callee !== parent
  if (user?.type === 'MemberExpression') return parents.get(user)?.type !== 'NewExpression'
  return /^(ArrowFunctionExpression|BinaryExpression|ExpressionStatement|ReturnStatement|TemplateLiteral|VariableDeclarator|ArrayExpression)$/.test(
    user?.type ?? '',
  )
}
