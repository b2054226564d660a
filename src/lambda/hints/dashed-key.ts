import type { Slip } from '../../base/slips'
import type { Form } from '../parse/form'
import { offsetInCode } from '../parse/snippet'
import { neededNames, type ProgramSource } from '../parse/source'

const DASHED_KEY = /\??\.([A-Za-z_$][\w$]*(?:-[A-Za-z_][\w$]*)+)(?![\w$(])/g

/** `.log.max-size` subtracts `size`. Unless the user has defined that name, it is a slip for a key with a dash in it. */
export function dashedKey(form: Form, source: ProgramSource): Slip | undefined {
  const { code } = form.snippet
  const own = [...source.assigned, ...(source.spec.givenNames ?? [])]
  const needed = neededNames(form, source).filter(name => !own.includes(name))
  const strangers = form.bindings.references
    .filter(({ declaration, node }) => !declaration && needed.includes(node.name))
    .filter(({ node }) => !couldBeNumber(node.name, form.snippet.text[node.end]))
    .map(({ node }) => offsetInCode(form.snippet, node.start))
  return bracketed(code, (start, end) => strangers.some(offset => offset > start && offset < end))
}

/** A global that is a number, or whose members may be, as in `.r-Math.PI`. */
function couldBeNumber(name: string, next: string | undefined): boolean {
  const value: unknown = Reflect.get(globalThis, name)
  return typeof value === 'number' || (next === '.' && (value !== undefined || name === '_'))
}

/** The slip for the dashed keys of `code` that `isKey` accepts, by where they lie. */
export function bracketed(code: string, isKey: (start: number, end: number) => boolean): Slip | undefined {
  let first: string | undefined
  const to = code.replace(DASHED_KEY, (found, key: string, at: number) => {
    if (!isKey(at, at + found.length)) return found
    first ??= key
    const startsValue = !/[\w$)\]]/.test(code[at - 1] ?? '')
    return `${found.startsWith('?') ? '?.' : startsValue ? '.' : ''}["${key}"]`
  })
  if (first === undefined) return undefined
  return {
    message: `${first} is a subtraction in JavaScript`,
    hint: `A key with a dash in it goes in brackets: ["${first}"].`,
    correction: { code: { from: code, to } },
  }
}
