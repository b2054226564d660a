import type { AnyNode, Property } from 'acorn'
import type { Mentions } from '../../edit/origins'
import { bodyOf, type Form } from '../parse/form'
import type { ProgramSource } from '../parse/source'
import { descendants, staticKey, writtenBy } from '../parse/syntax-tree'

const CALCULATING = /length|size|count|sum|mean|index|^(?:Math|Number|parse.*|includes|some|every|test|has|is[A-Z].*)$/i
const OPERATIONS = new Set(['BinaryExpression', 'UnaryExpression', 'UpdateExpression', 'TemplateLiteral'])

/** Undefined if some of the code cannot be seen. */
export function mentionsOf({ steps, forms }: ProgramSource): Mentions | undefined {
  if (steps.some(step => !step.form)) return undefined
  const [named, taken, literals] = [new Set<string>(), new Set<string>(), new Set<unknown>()]
  const set = new Map<string, string[]>()
  let calculates = false
  for (const { snippet, bindings } of forms) {
    const nodes = descendants(snippet.tree)
    const written = new Set<AnyNode>(nodes.flatMap(writtenBy))
    for (const node of nodes) {
      const parent = bindings.parents.get(node)
      const key = node.type === 'MemberExpression' || node.type === 'Property' ? staticKey(node as Property) : undefined
      calculates ||= isCalculation(node, key)
      if (key !== undefined) {
        named.add(key)
        if (written.has(node) || parent?.type === 'ObjectExpression')
          set.set(key, [...(set.get(key) ?? []), ...keysIn(assigned(node, parent))])
        else if (!/^\d+$/.test(key) && isTaken(node, bindings.parents)) taken.add(key)
      } else if (
        node.type === 'Literal' &&
        parent &&
        parent.type !== 'MemberExpression' &&
        parent.type !== 'BinaryExpression'
      ) {
        literals.add(parent.type === 'UnaryExpression' ? -Number(node.value) : node.value)
        // lodash takes keys and paths as text.
        const steps =
          typeof node.value === 'string' && isArgument(node, bindings.parents) ? node.value.split(/[./]/) : []
        for (const step of steps) named.add(step)
        if (steps.length > 0) taken.add(steps.at(-1)!)
      }
    }
  }
  return { named, taken, set, literals, calculates, takesAny: steps.some(step => takesInput(step.form!)) }
}

function assigned(target: AnyNode, parent: AnyNode | undefined): AnyNode | undefined {
  return target.type === 'Property' ? target.value : parent?.type === 'AssignmentExpression' ? parent.right : undefined
}

function keysIn(value: AnyNode | undefined): string[] {
  return (value ? descendants(value) : []).flatMap(node => (node.type === 'MemberExpression' && staticKey(node)) || [])
}

function isCalculation(node: AnyNode, key: string | undefined): boolean {
  if (node.type === 'AssignmentExpression') return !/^(?:\?\?|\|\||&&)?=$/.test(node.operator)
  if (node.type === 'UnaryExpression') return node.operator !== 'delete'
  if (node.type === 'BinaryExpression') return /^[-+*/%]/.test(node.operator)
  return node.type === 'UpdateExpression' || CALCULATING.test(key ?? (node.type === 'Identifier' ? node.name : ''))
}

/** Whether the value goes on as it is, and is neither an operand nor a step on the way to a named key. */
function isTaken(node: AnyNode, parents: Map<AnyNode, AnyNode>): boolean {
  const parent = parents.get(node)
  if (parent?.type === 'ChainExpression') return isTaken(parent, parents)
  if (parent?.type === 'CallExpression' && parent.callee === node) return false
  if (parent?.type !== 'MemberExpression' || parent.object !== node) return !OPERATIONS.has(parent?.type ?? '')
  const call = parents.get(parent)
  if (call?.type === 'CallExpression' && call.callee === parent) return true
  return /^\d*$/.test(staticKey(parent) ?? '') && isTaken(parent, parents)
}

function isArgument(node: AnyNode, parents: Map<AnyNode, AnyNode>): boolean {
  const parent = parents.get(node)
  return parent?.type === 'ArrayExpression' ? isArgument(parent, parents) : parent?.type === 'CallExpression'
}

function takesInput(form: Form): boolean {
  if (form.kind === 'point-free') return true
  const { uses, parameter } = bodyOf(form)
  return (!parameter || parameter.type === 'Identifier') && uses.some(use => isTaken(use.node, form.bindings.parents))
}
