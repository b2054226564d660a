import { spawnSync } from 'node:child_process'
import { errorCode } from '../../base/errors'
import { MAX_TEXT_LENGTH } from '../../base/limits'
import { quotingAfter, type Quoting } from './shell-quoting'

/** Runs a command in the system's shell and returns its output, less the final newline. */
export function exec(command: string): string {
  if (typeof command !== 'string') throw new TypeError('exec takes the command as a string: exec("ls -l")')
  return run(command, command, [], true)
}

/**
 * Like `exec`, as a template tag. The values never become part of the script: the shell gets them as arguments, and the
 * script refers to them by name.
 */
export function sh(template: TemplateStringsArray, ...values: unknown[]): string {
  if (!Array.isArray(template?.raw)) throw new TypeError('sh is a template tag: write sh`ls ${name}`, without brackets')
  // Backslashes are the shell's, but for the two that JavaScript needs.
  const pieces = template.raw.map(piece =>
    piece.replace(/\\(`|\$\{)|\\./gs, (pair: string, kept?: string) => kept ?? pair),
  )
  const words: string[] = []
  let script = pieces[0]
  let shown = pieces[0]
  for (const [index, value] of values.entries()) {
    const own = [value].flat(Infinity).map(wordOf)
    const quoting = quotingAfter(script)
    const references = own.map(word => referenceTo(words.push(word), quoting))
    // A `$` just before a value is a currency sign.
    if (quoting !== 'single-quotes') script = script.replace(/(?<!\\)\$$/, '\\$')
    script += references.join(' ') + pieces[index + 1]
    shown += own.join(' ') + pieces[index + 1]
  }
  const names = words.map((_, index) => `duh_${index + 1}=\${${index + 1}}; `).join('')
  const shell = process.platform === 'win32' ? 'sh' : '/bin/sh'
  return run(shown, shell, ['-c', `${names}set --; ${script}`, 'sh', ...words], false)
}

function referenceTo(number: number, quoting: Quoting): string {
  if (quoting === 'verbatim')
    throw new TypeError(
      "sh cannot put a value in a here-document's delimiter, nor under a quoted one: write <<END, not <<'END'",
    )
  if (quoting === 'here-document') return `\${duh_${number}}`
  // This form is one word both inside and outside double quotes.
  const word = `\${duh_${number}+"$duh_${number}"}`
  return quoting === 'single-quotes' ? `'${word}'` : word
}

function wordOf(value: unknown): string {
  if (value === undefined || value === null) throw new TypeError(`sh was given ${value} as a word of the command`)
  const word = String(value) === '[object Object]' && typeof value === 'object' ? JSON.stringify(value) : String(value)
  if (word.includes('\0')) throw new TypeError('sh was given text with a NUL character, which no command can take')
  return word
}

const reasons: Record<string, string> = {
  E2BIG: 'it is longer than the system allows',
  ENOBUFS: 'it printed more than 500 MB, which is the limit',
  ENOENT: 'there is no shell to run it',
}

function run(shown: string, program: string, args: string[], shell: boolean): string {
  const { error, status, signal, stdout } = spawnSync(program, args, {
    shell,
    // Standard input is duh's data.
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
    maxBuffer: MAX_TEXT_LENGTH,
  })
  if (!error && status === 0) return stdout.replace(/\r?\n$/, '')
  const ending = signal ? `was ended by ${signal}` : `failed with exit code ${status}`
  const outcome = error ? `failed, as ${reasons[errorCode(error) ?? ''] ?? error.message}` : ending
  const command = shown.length > 200 ? shown.slice(0, 200) + '...' : shown
  throw Object.assign(new Error(`the command ${outcome}: ${command}`), { status, signal, stdout })
}
