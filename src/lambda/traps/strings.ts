import { calledName } from '../parse/syntax-tree'
import { isCall, literalOf, receiverOf, shown, type Rule } from './trap'

/** `.replace("old", "new")`, where a second `old` would be stored. */
export const replacedOnce: Rule = (node, code) => {
  if (!code.source.spec.stores || !isCall(node, /^replace$/) || node.callee.type !== 'MemberExpression')
    return undefined
  const [old, replacement] = node.arguments.map(literalOf)
  if (typeof old !== 'string' || typeof replacement !== 'string') return undefined
  // Of a separator such as `=`, it is often just the first that is meant.
  const isWordOrBlank = /\p{L}.*\p{L}/u.test(old) || (old === ' ' && /^[-_]$/.test(replacement))
  if (!isWordOrBlank || replacement.includes(old) || replacement.includes('$')) return undefined
  const isRepeated = code.form.snippet.code.split(`replace(${code.textOf(node.arguments[0])}`).length > 2
  if (isRepeated) return undefined
  const { property } = node.callee
  return {
    probe: { node, springs: text => typeof text === 'string' && text.includes(old) },
    slip: () => ({
      message: `replace() changes only the first ${shown(old)}, and there is another`,
      hint: 'If you mean the first alone, use a regular expression without g.',
      correction: code.with([property, 'replaceAll']),
    }),
  }
}

/** `.split("\s+")` and `.replace("/a/g", "b")` */
export const patternInQuotes: Rule = (node, code) => {
  if (!isCall(node, /^(replace|replaceAll|split)$/) || !receiverOf(node)) return undefined
  const [pattern] = node.arguments
  if (typeof literalOf(pattern) !== 'string') return undefined
  const inner = code.textOf(pattern).slice(1, -1)
  const isWhole = /^\/[^/]+\/g[im]*$/.test(inner)
  if (!isWhole && !/(?<!\\)\\[dswDSW]|\\\\[dsw][+*{]/.test(inner)) return undefined
  const source = inner.replaceAll('\\\\', '\\').replaceAll('/', '\\/')
  const expression = isWhole ? inner : `/${source}/${calledName(node) === 'replaceAll' ? 'g' : ''}`
  return {
    slip: () => ({
      message: `${code.textOf(pattern)} is plain text to ${calledName(node)}(), not a regular expression`,
      hint: 'If you mean the text, write it with String.raw.',
      correction: code.with([pattern, expression]),
    }),
  }
}

/** `"${row.name}"` */
export const templateInQuotes: Rule = (node, code) => {
  const text = literalOf(node)
  const name = typeof text === 'string' ? /\$\{([A-Za-z_]\w*)/.exec(text)?.[1] : undefined
  const { form } = code
  if (!name || !(form.bindings.declared.has(name) || (form.kind === 'bare' && form.inputs.includes(name))))
    return undefined
  // There it is a placeholder that is looked for, or filled in later.
  const parent = code.parentOf(node)
  if (isCall(parent, /^(includes|indexOf|replace|replaceAll|split|template)$/) && parent.arguments[0] === node)
    return undefined
  return {
    slip: () => ({
      message: '${...} is filled in only between backticks',
      hint: 'If you mean the text, write `\\${...}`.',
      correction: code.with([node, `\`${code.textOf(node).slice(1, -1).replaceAll('`', '\\`')}\``]),
    }),
  }
}
