import type { AnyNode, Expression } from 'acorn'
import { outcomes } from '../parse/form'
import type { ProgramSource } from '../parse/source'
import { calledName, descendants } from '../parse/syntax-tree'
import { isNothing } from './edits'

// Whether a missing value could end up in a result. Most one-liners show that none can, and are spared the checks.

const NEVER_UNDEFINED = /^((Array|Binary|New|Object|Update)Expression|Literal|TemplateLiteral|ArrowFunctionExpression)$/
const SETS_KEYS = /^(assign|bury|fromEntries|mapValues|set|update|zipObject)/

/** The code of a module is not at hand, so it may do anything. */
function someNode({ steps, forms, usesModules }: ProgramSource, test: (node: AnyNode) => boolean): boolean {
  return steps.length > 0 && (usesModules || forms.some(form => descendants(form.snippet.tree).some(test)))
}

/** It may set a key to `undefined` without saying so. */
export function maySetUndefined(source: ProgramSource): boolean {
  const valueSetBy = (node: AnyNode): AnyNode | undefined =>
    node.type === 'Property'
      ? node.value
      : node.type === 'AssignmentExpression' && node.operator === '='
        ? node.right
        : undefined
  const saysSo = (node: AnyNode): boolean => {
    const values = node.type === 'CallExpression' ? node.arguments : [valueSetBy(node) ?? []].flat()
    return values.some(value => outcomes(value as Expression).some(isNothing))
  }
  const maySet = (node: AnyNode): boolean =>
    !NEVER_UNDEFINED.test(valueSetBy(node)?.type ?? 'Literal') || SETS_KEYS.test(calledName(node) ?? '')
  return someNode(source, maySet) && !source.forms.some(form => descendants(form.snippet.tree).some(saysSo))
}

/** It may calculate, or turn something other than a literal into text. */
export function mayStringifyMissing(source: ProgramSource): boolean {
  return someNode(source, node => {
    if (node.type === 'CallExpression')
      return /^(join|toString)$/.test(calledName(node) ?? '') || node.arguments.some(({ type }) => type !== 'Literal')
    if (node.type === 'TemplateLiteral') return node.expressions.length > 0
    return 'operator' in node && /^[-+*/%]/.test(node.operator)
  })
}
