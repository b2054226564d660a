import { parse, type AnyNode } from 'acorn'
import { resolveBindings } from '../parse/bindings'
import type { FunctionForm } from '../parse/form'
import { syntax } from '../parse/snippet'
import { descendants, isFunction } from '../parse/syntax-tree'
import { traitsOf, unknownTraits, type Traits } from './traits'

/** The traits of a function that arrived as a value, from its source text. Native and bound functions show none. */
export function traitsOfSource(code: string): Traits {
  const form = formOfSource(code)
  return form ? traitsOf(form, () => false) : unknownTraits
}

export function formOfSource(code: string): FunctionForm | undefined {
  // The second form is for a method, whose text is not an expression.
  for (const text of [`(${code}\n)`, `({${code}\n})`]) {
    let tree
    try {
      tree = parse(text, { ...syntax, allowImportExportEverywhere: true, allowSuperOutsideMethod: true })
    } catch {
      continue
    }
    const nodes: AnyNode[] = descendants(tree, node => !isFunction(node))
    const node = nodes.find(isFunction)
    if (!node || nodes.some(({ type }) => type === 'ClassExpression' || type === 'CallExpression')) break
    const snippet = { code, text, tree, added: [] }
    return { kind: 'function', snippet, bindings: resolveBindings(tree), node }
  }
  return undefined
}
