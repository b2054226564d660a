import { parseDocument, type XmlElement } from './element'

/** A part that is mostly one element with very many children: a sheet's rows, or the shared strings. */
export class LongList {
  /** Of the list's name, with its colon. Known from the first piece on. */
  prefix = ''
  /** The text up to the first child, and from after the last. Complete when the pieces have all been read. */
  head = ''
  tail = ''

  constructor(
    private readonly name: string,
    private readonly childName: string,
  ) {}

  /** The document without the list's children. */
  outline(): XmlElement {
    return parseDocument(this.head + this.tail)
  }

  /** The list's content, cut between children. */
  async *pieces(texts: AsyncIterable<string> | Iterable<string>): AsyncIterable<string> {
    let stage: 'before' | 'within' | 'after' = 'before'
    let pending = ''
    // Text that could not be cut is searched again only when it has doubled, so that the work stays linear.
    let searched = 0
    for await (const text of withEnd(texts)) {
      pending += text ?? ''
      if (text !== undefined && (stage === 'after' || pending.length < searched * 2)) continue
      if (stage === 'before') {
        const rest = this.takeHead(pending)
        if (rest !== undefined) [stage, pending] = ['within', rest]
      }
      if (stage === 'within') {
        const last = lastTag(pending, `<${this.prefix}${this.childName}`)
        // What follows the list may have an element of the same name, but never one with attributes.
        const from = pending[last + 1 + this.prefix.length + this.childName.length] === ' ' ? Math.max(last, 0) : 0
        const end = lastTag(pending.slice(from), `</${this.prefix}${this.name}`)
        const cut = end === -1 ? last : from + end
        if (end !== -1) stage = 'after'
        if (cut > 0) yield pending.slice(0, cut)
        if (cut > 0) pending = pending.slice(cut)
      }
      searched = pending.length
    }
    if (stage === 'within') throw new Error(`its ${this.name} has no end`)
    this.tail = pending
  }

  /** Gives what follows the list's opening tag, once that has come. */
  private takeHead(text: string): string | undefined {
    const tag = new RegExp(`<([\\w.-]+:)?${this.name}(?:\\s[^<>]*?)?(/?)>`).exec(text)
    if (!tag) return undefined
    this.prefix = tag[1] ?? ''
    this.head = text.slice(0, tag.index) + tag[0].replace(/\/>$/, '>')
    return (tag[2] ? `</${this.prefix}${this.name}>` : '') + text.slice(tag.index + tag[0].length)
  }
}

async function* withEnd(texts: AsyncIterable<string> | Iterable<string>): AsyncIterable<string | undefined> {
  yield* texts
  yield undefined
}

/** Where the last tag that begins so starts, outside comments and CDATA, or -1. */
function lastTag(text: string, start: string): number {
  const markup = text.includes('!') ? text.replace(UNPARSED, unparsed => ' '.repeat(unparsed.length)) : text
  let at = markup.lastIndexOf(start)
  while (at !== -1 && !/[\s/>]/.test(markup.charAt(at + start.length)))
    at = at === 0 ? -1 : markup.lastIndexOf(start, at - 1)
  return at
}

const UNPARSED = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g
