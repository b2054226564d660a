import type { Correction } from '../../base/errors'
import { sourceAt, type Site } from '../../lambda/analyse/cells/values'
import { bodyOf } from '../../lambda/parse/form'
import { offsetInCode } from '../../lambda/parse/snippet'
import type { Job } from '../job'

/** New text for a piece of the user's code, made from the old. */
export type CodeEdit = [site: Site, change: (old: string) => string]

/** Makes the edits that lie in the same step as the first. They must not overlap. */
export function editedCode(edits: readonly CodeEdit[]): Correction | undefined {
  if (edits.length === 0) return undefined
  const [[{ snippet }]] = edits
  const byStart = new Map(edits.filter(([site]) => site.snippet === snippet).map(edit => [edit[0].node.start, edit]))
  let to = snippet.code
  for (const [start, [site, change]] of [...byStart].sort(([a], [b]) => b - a))
    to =
      to.slice(0, offsetInCode(snippet, start)) +
      change(sourceAt(site)) +
      to.slice(offsetInCode(snippet, site.node.end))
  return { code: { from: snippet.code, to } }
}

export function memberText(owner: string, key: string): string {
  return isPlainKey(key) ? `${owner}.${key}` : `${owner}[${JSON.stringify(key)}]`
}

export function isPlainKey(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key)
}

/** Has a function of all the rows work on those that pass a test of `row`. Not where that would delete the others. */
export function withRowsFiltered({ program, isRewriting }: Job, test: string): Correction | undefined {
  const { form } = program.source.steps[0]
  if (!form || isRewriting) return undefined
  const { snippet } = form
  if (form.kind === 'point-free')
    return { code: { from: snippet.code, to: `flow(filter(row => ${test}), ${snippet.code})` } }
  const { uses, parameter } = bodyOf(form)
  if (parameter && parameter.type !== 'Identifier') return undefined
  const plain = uses.filter(({ node, written }) => !written && form.bindings.parents.get(node)?.type !== 'Property')
  return editedCode(plain.map(({ node }) => [{ snippet, node }, rows => `${rows}.filter(row => ${test})`]))
}
