import { MAX_NESTING, tooDeep } from '../../base/limits'
import { isIndex, remember, type Layout } from '../../data/layout'
import { isContainer, setKey } from '../../data/values'
import { Char, endsWord, Malformed, skipBlank } from './syntax'

export interface ParsedJson {
  value: unknown
  layout: Layout | undefined
}

/** Marks an ordinary container among unusual ones, which must not take on the layout of a place that it moves to. */
const NO_LAYOUT: Layout = {}

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/
const INTEGER = /^-?\d+$/
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const LITERALS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  // Python writes these.
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
])

/**
 * Reads what JSON.parse refuses or blurs: comments, trailing commas, big integers, the spelling of numbers and the
 * order of integer-like keys. Throws `Malformed`. With `remembering`, containers are tied to their layouts.
 */
export function parseExactly(text: string, remembering: boolean): ParsedJson {
  return new ExactParser(text, remembering).document()
}

/** Says that the text at `offset` is not what `expected` describes. */
export function unexpected(text: string, offset: number, expected: string): Malformed {
  if (offset >= text.length)
    return new Malformed(`unexpected end of input, expected ${expected}`, text.trimEnd().length)
  if (text.startsWith('/*', offset)) return new Malformed('unexpected end of input inside this comment', offset)
  const [found] = /^(?:[^\s\p{C}{}[\],"]+|.)/su.exec(text.slice(offset, offset + 24))!
  return new Malformed(`expected ${expected} but found ${found === '"' ? 'a string' : shown(found)}`, offset)
}

function shown(text: string): string {
  if (!/^[\p{C}\p{Z}]/u.test(text)) return `"${text}"`
  return `the character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
}

class ExactParser {
  private at = 0
  private depth = 0
  /** Of the value that was read last. */
  private layout: Layout | undefined

  constructor(
    private readonly text: string,
    private readonly remembering: boolean,
  ) {}

  document(): ParsedJson {
    const value = this.value()
    this.at = skipBlank(this.text, this.at)
    if (this.at < this.text.length) throw unexpected(this.text, this.at, 'nothing more')
    return { value, layout: this.layout }
  }

  private value(): unknown {
    const code = this.peek()
    this.layout = undefined
    if (code === Char.Quote) return this.string()
    if (code !== Char.OpenBrace && code !== Char.OpenBracket) return this.word()
    if (++this.depth > MAX_NESTING) throw new Malformed(tooDeep().message, this.at, tooDeep().hint)
    this.at++
    const container = code === Char.OpenBrace ? this.object() : this.array()
    this.depth--
    if (this.layout && this.remembering) rememberFamily(container, this.layout)
    return container
  }

  private object(): object {
    const object: Record<string, unknown> = {}
    let children: Layout['children']
    let keys: string[] | undefined
    while (!this.take(Char.CloseBrace)) {
      if (this.peek() !== Char.Quote) throw unexpected(this.text, this.at, 'a key in double quotes')
      const key = this.string()
      if (!this.take(Char.Colon)) throw unexpected(this.text, this.at, '":"')
      if (!keys && isIndex(key)) keys = Object.keys(object)
      if (keys && !Object.hasOwn(object, key)) keys.push(key)
      setKey(object, key, this.value())
      if (this.layout) (children ??= new Map()).set(key, this.layout)
      else children?.delete(key)
      if (!this.take(Char.Comma) && this.peek() !== Char.CloseBrace) throw unexpected(this.text, this.at, '"," or "}"')
    }
    if (keys && Object.keys(object).every((key, index) => key === keys![index])) keys = undefined
    this.layout = (keys ?? children) && { keys, children }
    return object
  }

  private array(): unknown[] {
    const array: unknown[] = []
    let children: Layout['children']
    while (!this.take(Char.CloseBracket)) {
      array.push(this.value())
      if (this.layout) (children ??= new Map()).set(String(array.length - 1), this.layout)
      if (!this.take(Char.Comma) && this.peek() !== Char.CloseBracket)
        throw unexpected(this.text, this.at, '"," or "]"')
    }
    this.layout = children && { keys: undefined, children }
    return array
  }

  private string(): string {
    const { text, at: start } = this
    let escaped = false
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === Char.Quote) {
        this.at = at + 1
        return escaped ? (JSON.parse(text.slice(start, at + 1)) as string) : text.slice(start + 1, at)
      }
      if (code < Char.Space) throw controlCharacter(text, at)
      if (code !== Char.Backslash || at + 1 === text.length) continue
      ESCAPE.lastIndex = at++
      if (!ESCAPE.test(text)) throw new Malformed('unknown escape in a string', at - 1, 'Write a backslash as \\\\.')
      escaped = true
    }
    throw new Malformed('unexpected end of input inside a string', text.length)
  }

  private word(): unknown {
    const { text, at: start } = this
    while (this.at < text.length && !endsWord(text.charCodeAt(this.at))) this.at++
    const word = text.slice(start, this.at)
    const number = Number(word)
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === word) return number
    if (LITERALS.has(word)) return LITERALS.get(word)
    if (!NUMBER.test(word)) throw unexpected(text, start, 'a value')
    if (INTEGER.test(word) && !Number.isSafeInteger(number)) return BigInt(word)
    if (String(number) !== word) this.layout = { number, spelling: word }
    return number
  }

  /** Moves to the next character that counts, and gives its code. */
  private peek(): number {
    const code = this.text.charCodeAt(this.at)
    if (code > Char.Space && code !== Char.Slash) return code
    this.at = skipBlank(this.text, this.at)
    return this.text.charCodeAt(this.at)
  }

  private take(code: Char): boolean {
    const found = this.peek() === code
    if (found) this.at++
    return found
  }
}

function controlCharacter(text: string, at: number): Malformed {
  if (text[at] === '\n' || text[at] === '\r') return new Malformed('unexpected end of line inside a string', at)
  const escape = JSON.stringify(text[at]).slice(1, -1)
  return new Malformed(`a string holds ${shown(text[at])}`, at, `Write it as ${escape}.`)
}

function rememberFamily(container: object, layout: Layout): void {
  remember(container, layout)
  if (!Array.isArray(container)) return
  for (const [index, element] of container.entries()) {
    if (isContainer(element) && !layout.children?.has(String(index))) remember(element, NO_LAYOUT)
  }
}
