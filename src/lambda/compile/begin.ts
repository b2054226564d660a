import type { AnyNode } from 'acorn'
import { lastStatement, type Form } from '../parse/form'
import { isFunction, ownNodes, staticKey } from '../parse/syntax-tree'
import { statements, type Piece } from './code-text'

/** What `--begin` calls `context`. The steps share its scope, and must not find it there under that name. */
export const BEGIN_CONTEXT = '$context'

/** The last expression, if it may be a function that is given to be called. */
export function givenFunction({ snippet }: Form): AnyNode | undefined {
  const last = lastStatement(snippet.tree)
  const value = last?.type === 'ExpressionStatement' ? last.expression : undefined
  return value && (isFunction(value) || /^(Identifier|MemberExpression)$/.test(value.type)) ? value : undefined
}

/** The code of one `--begin`. `ownsContext`: the user has a variable of that name. */
export function beginText(form: Form, ownsContext: boolean): Piece[] {
  const given = givenFunction(form)
  const call = given
    ? [
        { at: given.start, text: "await (value => typeof value === 'function' && value())(" },
        { at: given.end, text: ')' },
      ]
    : []
  const runsNow = [form.snippet.tree, given ?? []].flat().flatMap(ownNodes)
  const isContext = (node: AnyNode): boolean =>
    form.bindings.references.some(use => use.node === node && use.node.name === 'context' && !use.declaration)
  const separators = runsNow.filter(
    node =>
      !ownsContext && node.type === 'MemberExpression' && isContext(node.object) && staticKey(node) === 'separator',
  )
  const renamed = [...new Set(separators)].map(({ start }) => ({ at: start, text: '$' }))
  return [...statements(form, [], [...call, ...renamed]), ';']
}
