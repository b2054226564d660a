import type { DuhError } from '../../base/errors'
import { faultAt, type Passage } from '../../edit/passage'
import { PREDEFINED } from './escape'
import { NAME_PATTERN } from './names'

const REFERENCE = new RegExp(`&(?:#(\\d+);|#x([\\da-fA-F]+);|(${NAME_PATTERN});)?`, 'gu')
const LEAST_LIMIT = 10_000_000
const GROWTH_LIMIT = 10
const DEEPEST = 40

export function invalidXml(passage: Passage, offset: number, message: string, hint?: string): DuhError {
  const remedy = hint ?? 'Correct the file, or read it as text (text => ...).'
  return faultAt(passage, offset, `invalid XML: ${message}`, remedy)
}

/** Turns source text into the text that it stands for. Nothing outside the document is ever read. */
export class Entities {
  /** The document names a DTD elsewhere, which may declare more. */
  isIncomplete = false
  /** Where the first reference is that stays as it was written. */
  firstUnread: { reference: string; offset: number } | undefined
  /** Undefined for an entity whose text is in another file, or holds elements. */
  private readonly declared = new Map<string, string | undefined>()
  private readonly expanded = new Map<string, string>()
  private readonly open: string[] = []
  private allowance: number

  constructor(private readonly passage: Passage) {
    this.allowance = Math.max(LEAST_LIMIT, passage.text.length * GROWTH_LIMIT)
  }

  declare(name: string, literal: string | undefined, offset: number): void {
    const text = literal?.replace(/\r\n?/g, '\n').replace(/&#\w+;/g, reference => this.expand(reference, offset, false))
    if (!this.declared.has(name)) this.declared.set(name, text?.includes('<') ? undefined : text)
  }

  /** `offset` is where `source` starts, for messages. */
  read(source: string, offset: number, inAttribute: boolean): string {
    if (!/[&\r\n\t]/.test(source)) return source
    // References are found before line endings are joined, so that their offsets hold.
    return this.expand(source, offset, inAttribute, true)
  }

  private expand(source: string, offset: number, inAttribute: boolean, isInFile = false): string {
    const literal = (text: string): string =>
      inAttribute ? text.replace(/\r\n|[\r\n\t]/g, ' ') : isInFile ? text.replace(/\r\n?/g, '\n') : text
    if (!source.includes('&')) return literal(source)
    let text = ''
    let at = 0
    for (const match of source.matchAll(REFERENCE)) {
      const meaning = this.meaningOf(match, isInFile ? offset + match.index : offset, inAttribute)
      text += literal(source.slice(at, match.index)) + meaning
      at = match.index + match[0].length
    }
    return text + literal(source.slice(at))
  }

  private meaningOf([reference, decimal, hex, name]: RegExpMatchArray, offset: number, inAttribute: boolean): string {
    if (name) return PREDEFINED.get(name) ?? this.entity(name, offset, inAttribute)
    if (!decimal && !hex) throw invalidXml(this.passage, offset, '& starts no entity', 'Write it as &amp;.')
    const code = decimal ? Number(decimal) : parseInt(hex, 16)
    if (code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code)
    throw invalidXml(this.passage, offset, `${reference} is not a character`)
  }

  private entity(name: string, offset: number, inAttribute: boolean): string {
    const { passage, open } = this
    const reference = `&${name};`
    const source = this.declared.get(name)
    if (source === undefined) {
      const hint = 'XML knows only &lt; &gt; &amp; &quot; and &apos;. Write the character, or its number: &#160;.'
      if (!this.isIncomplete && !this.declared.has(name))
        throw invalidXml(passage, offset, `the entity ${reference} is not declared`, hint)
      this.firstUnread ??= { reference, offset }
      return reference
    }
    if (open.includes(name)) throw invalidXml(passage, offset, `the entity ${reference} contains itself`)
    if (open.length >= DEEPEST) throw this.pastLimit(offset, `are nested more than ${DEEPEST} deep`)
    const key = inAttribute ? reference : name
    if (!this.expanded.has(key)) {
      open.push(name)
      this.expanded.set(key, this.expand(source, offset, inAttribute))
      open.pop()
    }
    const text = this.expanded.get(key)!
    this.allowance -= text.length
    if (this.allowance < 0) throw this.pastLimit(offset, 'expand to over 10 MB and ten times the size of the file')
    return text
  }

  private pastLimit(offset: number, excess: string): DuhError {
    const hint = 'Text mode (text => ...) reads the file as it is written.'
    return faultAt(this.passage, offset, `the entities ${excess}, which is the limit`, hint)
  }
}
