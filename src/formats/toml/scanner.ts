import type { DuhError } from '../../base/errors'
import { faultAt, type Passage } from '../../edit/passage'
import { parseInteger } from '../../data/numbers'
import { matchAt } from '../../edit/text'
import { isDateText } from './dates'
import type { TomlKey, TomlScalar } from './nodes'

/* eslint-disable no-control-regex -- TOML forbids control characters in strings and comments */
const COMMENT = /#[^\0-\x08\n-\x1f\x7f]*/y
const STRING_RUNS: Record<string, RegExp> = {
  '"': /[^"\\\0-\x08\n-\x1f\x7f]*/y,
  "'": /[^'\0-\x08\n-\x1f\x7f]*/y,
}
/* eslint-enable no-control-regex */
const NEWLINE = /\r?\n/y
const BARE_KEY = /[\w-]+/y
const WORD = /\d{4}-\d\d-\d\d \d[\w:.+-]+|[\w:.+-]+/y
const INTEGER = /^(?:[-+]?(?:0|[1-9](?:_?\d)*)|0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*)$/
const FLOAT = /^[-+]?(?:(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][-+]?\d(?:_?\d)*)?|inf|nan)$/
const CODE_POINT = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y
const ESCAPES: Record<string, string> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b', '"': '"', '\\': '\\' }
const USUAL_HINT = 'Mend the TOML here. If the file is in another format, name that with --from.'

/** Reads the keys, scalars and blanks of TOML 1.1, which includes 1.0. */
export class TomlScanner {
  protected at = 0
  protected readonly text: string

  constructor(protected readonly passage: Passage) {
    this.text = passage.text
  }

  protected fault(reason: string, offset = this.at, hint = USUAL_HINT): DuhError {
    return faultAt(this.passage, offset, `invalid TOML: ${reason}`, hint)
  }

  protected take(pattern: RegExp): string {
    const match = matchAt(pattern, this.text, this.at)
    this.at += match.length
    return match
  }

  protected accept(token: string): boolean {
    const found = this.text.startsWith(token, this.at)
    if (found) this.at += token.length
    return found
  }

  protected skipSpaces(): void {
    while (this.text[this.at] === ' ' || this.text[this.at] === '\t') this.at++
  }

  /** Skips blanks and a comment, and tells whether the line ended there. */
  protected skipLineEnd(): boolean {
    this.skipSpaces()
    if (this.text[this.at] === '#') this.take(COMMENT)
    return this.accept('\n') || this.accept('\r\n')
  }

  protected skipBlankLines(): void {
    while (this.skipLineEnd());
  }

  protected key(): TomlKey {
    const start = this.at
    const quote = this.text[start]
    const quoted = quote === '"' || quote === "'"
    const name = quoted ? this.string(quote, false) : this.take(BARE_KEY)
    if (!quoted && name === '') throw this.fault('expected a key')
    return { name, start, end: this.at }
  }

  protected scalar(): TomlScalar {
    const start = this.at
    const quote = this.text[start]
    const [type, value] =
      quote === '"' || quote === "'"
        ? (['string', this.string(quote, this.text.startsWith(quote.repeat(3), start))] as const)
        : this.word()
    return { kind: 'scalar', type, value, start, end: this.at }
  }

  private word(): [TomlScalar['type'], TomlScalar['value']] {
    const start = this.at
    const word = this.take(WORD)
    const digits = word.replaceAll('_', '')
    if (word === 'true' || word === 'false') return ['boolean', word === 'true']
    if (INTEGER.test(word)) return ['integer', parseInteger(digits) || 0]
    if (FLOAT.test(word)) return ['float', Number(digits.replace('inf', 'Infinity'))]
    if (isDateText(word)) return ['date', word]
    const reason = word === '' ? 'expected a value' : `${word.slice(0, 40)} is not a number, a date or a boolean`
    throw this.fault(reason, start, 'Text needs quotes around it.')
  }

  private string(quote: string, multiline: boolean): string {
    const start = this.at
    this.at += multiline ? 3 : 1
    if (multiline) this.take(NEWLINE)
    let value = ''
    for (;;) {
      value += this.take(STRING_RUNS[quote])
      if (this.accept('\\')) value += this.escape(multiline)
      else if (multiline && this.take(NEWLINE)) value += '\n'
      else if (!multiline && this.accept(quote)) return value
      else if (this.text[this.at] === quote) {
        const quotes = this.take(quote === '"' ? /"{1,5}/y : /'{1,5}/y)
        if (quotes.length >= 3) return value + quotes.slice(3)
        value += quotes
      } else if (this.at === this.text.length || this.take(NEWLINE))
        throw this.fault('this string is not closed', start)
      else throw this.fault('a string holds a control character', this.at, 'Write it as an escape, such as \\u001b.')
    }
  }

  private escape(multiline: boolean): string {
    const start = this.at - 1
    if (multiline && this.take(/[ \t]*\r?\n[ \t\r\n]*/y)) return ''
    if (Object.hasOwn(ESCAPES, this.text[this.at])) return ESCAPES[this.text[this.at++]]
    const code = parseInt(this.take(CODE_POINT).slice(1), 16)
    if (code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)) return String.fromCodePoint(code)
    throw this.fault('unknown escape', start, 'In single quotes a backslash is just a backslash.')
  }
}
