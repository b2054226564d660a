import { parse, type AnyNode } from 'acorn'
import { resolveBindings } from '../parse/bindings'
import { syntax } from '../parse/snippet'
import { descendants, isFunction } from '../parse/syntax-tree'
import { traitsOf, unknownTraits, type Traits } from './traits'

/** The traits of a function that arrived as a value, from its source text. Native and bound functions show none. */
export function traitsOfSource(code: string): Traits {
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
    return traitsOf({ kind: 'function', snippet, bindings: resolveBindings(tree), node }, () => false)
  }
  return unknownTraits
}
