import { UsageError } from '../base/errors'

export const systemEol = process.platform === 'win32' ? '\r\n' : '\n'

const named: Record<string, string> = { lf: '\n', crlf: '\r\n', cr: '\r' }
const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', '\\': '\\' }

/** A separator as typed in a shell, where `\t` arrives as two characters. */
export function unescaped(text: string): string {
  return text.replace(/\\([nrt0\\])/g, (_, letter: string) => escapes[letter])
}

/** The characters that a value of `--eol` stands for. */
export function parseEol(value: string): string {
  const name = value.toLowerCase()
  if (Object.hasOwn(named, name)) return named[name]
  if (!/^[a-z]{2,}$/.test(name)) return unescaped(value)
  throw new UsageError(`--eol cannot be "${value}"`, {
    hint: "Write lf, crlf, or the characters, as in --eol '\\r\\n'.",
  })
}

/** The first line ending in a text, where CR counts only if there is no LF. */
export function firstEol(text: string): string | undefined {
  const at = text.indexOf('\n')
  if (at === -1) return text.includes('\r') ? '\r' : undefined
  return text[at - 1] === '\r' ? '\r\n' : '\n'
}
