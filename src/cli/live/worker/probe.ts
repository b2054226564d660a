import { parses } from '../../../lambda/parse/snippet'
import type { Request } from '../messages'

export type Attempt = (request: Request) => Promise<unknown>

const MOST_VALUES = 200
const KEY_NAME = 'duh.probe'
/** As a key that is known only at run time, it has the readers leave no key out. */
const PROBE = `[Symbol.for("${KEY_NAME}")]`

/**
 * The values that the expression at the end of `before` takes on the sample. They are found by a try of the code with
 * a getter read there, so that the parameter of a callback and the result of a call are known too.
 */
export async function valuesAt(before: string, after: string, request: Request, attempt: Attempt): Promise<unknown[]> {
  const values: unknown[] = []
  const key = Symbol.for(KEY_NAME)
  function get(this: unknown): undefined {
    if (values.length < MOST_VALUES) values.push(this)
  }
  Object.defineProperty(Object.prototype, key, { get, configurable: true })
  try {
    for (const value of probingCodes(before, after)) {
      const { options, step } = request
      const steps = [...options.steps.slice(0, step), { ...options.steps[step], value }]
      await attempt({ ...request, options: { ...options, steps, end: undefined, afterEach: undefined } })
      if (values.length > 0) break
    }
    return values
  } finally {
    Reflect.deleteProperty(Object.prototype, key)
  }
}

/** The code as it is or with its brackets closed; then, in case that fails or waits, the chain of keys alone. */
function probingCodes(before: string, after: string): string[] {
  const closers = closersFor(before)
  const endings = [after, closers, `:0${closers}`, closers.replace(/\}|$/, ';$&')]
  const whole = endings.map(ending => before + PROBE + ending).find(parses)
  const parameters = /^\s*(async\s*)?([\w$]+|\([^()]*\))\s*=>/.exec(before)?.[0] ?? ''
  const chain = /(?<![\p{ID_Continue}$.)\]])[\p{ID_Continue}$]*(\??\.[\p{ID_Continue}$]*|\[[^[\]]*\])*$/u.exec(
    before,
  )?.[0]
  return [...new Set([whole, chain && parameters + chain + PROBE])].filter(
    code => code !== undefined && code !== '',
  ) as string[]
}

/** What closes the brackets and templates that are open. A quote in a regular expression can mislead it. */
export function closersFor(code: string): string {
  const pairs: Record<string, string | undefined> = {
    '(': ')',
    '[': ']',
    '{': '}',
    '${': '}',
    '`': '`',
    '"': '"',
    "'": "'",
  }
  const open: string[] = []
  for (const [token] of code.matchAll(/\\.|\$\{|[()[\]{}"'`]/g)) {
    const closer = pairs[token]
    const isInText = /["'`]/.test(open.at(-1) ?? '')
    if (token === open.at(-1)) open.pop()
    else if (closer && (!isInText || (token === '${' && open.at(-1) === '`'))) open.push(closer)
  }
  return open.reverse().join('')
}
