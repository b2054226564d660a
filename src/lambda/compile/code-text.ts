import type { AnyNode } from 'acorn'
import { leadingKeyLists, sortedKeyLists, spelledKeyLists } from '../analyse/sorted-keys'
import { freeNames } from '../parse/bindings'
import { awaits, finalStatements, lastStatement, type BareForm, type Form } from '../parse/form'
import type { Snippet } from '../parse/snippet'
import { descendants } from '../parse/syntax-tree'

/** Generated text, or a stretch of the user's code that errors can be traced back to. */
export type Piece = string | { snippet: Snippet; start: number; end: number }

/** Stands in for `import()`, which resolves from no folder in code that has no file. */
export const IMPORT = '$import'

/** Keeps the order of keys that the code sorted or spelled out, which an object does not for integers. */
export const KEY_ORDER = '$keyOrder'

/** With a number, the function that watches a value for a trap. */
export const PROBE = '$probe'
export const PROBE_CALL = /\$probe\d+(?=\()/g

/** Cuts one part out of a text, without splitting all of it. */
export const SPLIT_PART = '$splitPart'

export const EMPTY_SPREAD = '...{}, '

export function textOf(pieces: readonly Piece[]): string {
  return pieces
    .map(piece => (typeof piece === 'string' ? piece : piece.snippet.text.slice(piece.start, piece.end)))
    .join('')
}

export function importsIn({ snippet }: Form): AnyNode[] {
  return snippet.text.includes('import')
    ? descendants(snippet.tree).filter(node => node.type === 'ImportExpression')
    : []
}

/** In Node 20, `{ ...row, n }` gives every object a new hidden class, and is ten times slower than `{ ...{}, ...row, n }`. */
function leadingSpreads({ snippet }: Form): AnyNode[] {
  if (!snippet.text.includes('...')) return []
  return descendants(snippet.tree).flatMap(node =>
    node.type === 'ObjectExpression' && node.properties.length > 1 && node.properties[0].type === 'SpreadElement'
      ? node.properties[0]
      : [],
  )
}

/** Text to put before a node. A closing bracket goes after it. */
export interface Wrapping {
  node: Pick<AnyNode, 'start' | 'end'>
  opening: string
}

/** The user's statements, with a `return` around each of `returned`, `more` text put in, and `probes` around their nodes. */
export function statements(
  form: Form,
  returned: readonly AnyNode[] = [],
  more: readonly { at: number; text: string }[] = [],
  probes: readonly Wrapping[] = [],
): Piece[] {
  const { snippet } = form
  const calls = [
    ...sortedKeyLists(form).flatMap(keys =>
      'filled' in keys
        ? { node: keys.list, opening: ` ${KEY_ORDER}.filling(${keys.filled}, ` }
        : [
            { node: keys.call, opening: ` ${KEY_ORDER}.object(` },
            { node: keys.list, opening: `${KEY_ORDER}.list(` },
          ],
    ),
    ...spelledKeyLists(form).map(({ keys, object }) => ({
      node: object,
      opening: ` ${KEY_ORDER}.spelled(${JSON.stringify(keys)}, `,
    })),
    ...leadingKeyLists(form).map(({ keys, object }) => ({
      node: object,
      opening: ` ${KEY_ORDER}.leading(${JSON.stringify(keys)}, `,
    })),
    ...probes,
  ]
  const insertions = [
    ...more,
    ...returned.flatMap(({ start, end }) => [
      { at: start, text: 'return (' },
      { at: snippet.text[end - 1] === ';' ? end - 1 : end, text: ')' },
    ]),
    // Of two that start at one place, the longer is the outer.
    ...calls
      .sort((a, b) => b.node.end - a.node.end)
      .flatMap(({ node, opening }) => [
        { at: node.start, text: opening },
        { at: node.end, text: ')' },
      ]),
    ...importsIn(form).map(({ start }) => ({ at: start, text: IMPORT.replace('import', '') })),
    ...leadingSpreads(form).map(({ start }) => ({ at: start, text: EMPTY_SPREAD })),
  ].sort((a, b) => a.at - b.at)
  let start = 0
  const pieces = insertions.flatMap(({ at, text }) => [{ snippet, start, end: (start = at) }, text])
  return [...pieces, { snippet, start, end: snippet.text.length }, '\n']
}

/** A function that runs the code once and gives its value. */
export function evaluation(form: Form, parameters: readonly string[], probes?: readonly Wrapping[]): Piece[] {
  const { tree } = form.snippet
  const last = lastStatement(tree)
  const returned = last?.type === 'FunctionDeclaration' ? [last] : finalStatements(tree)
  return [
    `${awaits(tree) ? 'async ' : ''}(${parameters.join(', ')}) => {\n`,
    ...statements(form, returned, [], probes),
    '}',
  ]
}

/** The function that a bare expression stands for. `taken` names are the user's own. */
export function bareFunction(form: BareForm, taken: readonly string[], probes?: readonly Wrapping[]): Piece[] {
  const free = freeNames(form.bindings)
  const [value = '$value', alias] = form.inputs
  const rest = ['index', 'context'].map(name => (free.includes(name) && !taken.includes(name) ? name : `$${name}`))
  const used = rest.slice(0, rest.findLastIndex(name => !name.startsWith('$')) + 1)
  const [head, ...body] = evaluation(form, [value, ...used], probes)
  return [head, ...(alias ? [`let ${alias} = ${value};\n`] : []), ...body]
}
