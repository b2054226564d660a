import type { Correction } from '../../base/errors'
import { freeNames } from '../parse/bindings'
import { bodyOf, type Form } from '../parse/form'
import { offsetInCode } from '../parse/snippet'

/** A stretch of a form's tree, and the code to put in its place. */
export interface CodeChange {
  start: number
  end: number
  text: string
}

/** The user's code with the changes made. */
export function changedCode({ snippet }: Form, changes: readonly CodeChange[]): string {
  return changes
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (code, { start, end, text }) =>
        code.slice(0, offsetInCode(snippet, start)) + text + code.slice(offsetInCode(snippet, end)),
      snippet.code,
    )
}

export function codeCorrection(form: Form, changes: readonly CodeChange[]): Correction {
  return { code: { from: form.snippet.code, to: changedCode(form, changes) } }
}

/** The changes that give the input another name. Undefined if it has none, or the code uses that name already. */
export function renameInput(form: Form, name: string): CodeChange[] | undefined {
  if (form.kind === 'point-free') return undefined
  const { parameter, uses, bindings } = bodyOf(form)
  if (bindings.declared.has(name) || freeNames(bindings).includes(name)) return undefined
  if (parameter ? parameter.type !== 'Identifier' : uses.length === 0) return undefined
  return [...(parameter ? [parameter] : []), ...uses.map(use => use.node)].map(node => {
    const parent = bindings.parents.get(node)
    const isShorthandKey = parent?.type === 'Property' && parent.shorthand
    const old = form.snippet.text.slice(node.start, node.end)
    return { start: node.start, end: node.end, text: isShorthandKey ? `${old}: ${name}` : name }
  })
}

/** Picks another mode: by the parameter's name where that will do, or else by `--mode`. `given` is today's `--mode`. */
export function toMode(form: Form | undefined, name: string, given?: string): Correction | undefined {
  if (given) return undefined
  const changes = form && renameInput(form, name)
  return form && changes ? codeCorrection(form, changes) : { add: ['--mode', name] }
}
