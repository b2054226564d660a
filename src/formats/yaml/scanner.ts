import { lineEnd, matchAt, nextLine } from '../../edit/text'
import type { Alias, YamlNode, YamlScalar } from './nodes'

/** Thrown at anything that is rare or malformed, which is the full parser's business. */
export class Uncommon extends Error {}

const SPACE = 32
const LF = 10
const CR = 13
const HASH = 35
const COLON = 58
const FLOW_INDICATORS = ',[]{}'
const INDICATORS = `${FLOW_INDICATORS}#&*!|>'"%@\``
const NAME = /[\w.-]+(?=[ \r\n,\]}]|$)/y
const TAG = /!!?[\w:./-]+(?=[ \r\n]|$)/y
const BLANK_LINES = /[ \r\n]*/y

export type Properties = Pick<YamlNode, 'from' | 'anchor' | 'tag'>

/** Reads the scalars, properties and blanks of everyday YAML. */
export class YamlScanner {
  protected at = 0
  protected lineStart = 0

  constructor(protected readonly text: string) {}

  protected expect(condition: boolean): void {
    if (!condition) throw new Uncommon()
  }

  protected isBlank(offset: number): boolean {
    const code = this.text.charCodeAt(offset)
    return code === SPACE || code === LF || code === CR || offset >= this.text.length
  }

  protected skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === SPACE) this.at++
  }

  /** Skips spaces, and tells whether only a comment is left on the line. */
  protected atLineEnd(): boolean {
    this.skipSpaces()
    return (
      this.isBlank(this.at) || (this.text.charCodeAt(this.at) === HASH && (this.at === 0 || this.isBlank(this.at - 1)))
    )
  }

  protected skipBlankLines(): void {
    while (this.at < this.text.length && this.atLineEnd()) this.at = this.lineStart = nextLine(this.text, this.at)
  }

  protected properties(): Properties | undefined {
    const { text, at: from } = this
    if (text[from] !== '&' && text[from] !== '!') return undefined
    const properties: Properties = { from, anchor: undefined, tag: undefined }
    for (;;) {
      if (text[this.at] === '&' && !properties.anchor) properties.anchor = this.take(NAME, 1)
      else if (text[this.at] === '!' && !properties.tag) properties.tag = this.take(TAG, 0)
      else return properties
      this.expect(this.isBlank(this.at))
      if (!/^ +[&!]/.test(text.slice(this.at, this.at + 8))) return properties
      this.skipSpaces()
    }
  }

  protected alias(): Alias {
    const start = this.at
    const name = this.take(NAME, 1)
    return {
      kind: 'alias',
      name,
      target: undefined,
      from: start,
      start,
      end: this.at,
      anchor: undefined,
      tag: undefined,
    }
  }

  /** A plain or quoted scalar. A plain one may go on over lines that are indented by more than `indent`. */
  protected scalar(indent: number, inFlow: boolean): YamlScalar {
    const { text, at: start } = this
    const first = text[start]
    if (first === '"' || first === "'") return this.node(first, start, this.quoted(first, indent))
    this.expect(!INDICATORS.includes(first) && !('-?:'.includes(first) && this.endsWord(start + 1, inFlow)))
    this.plainLine(inFlow)
    const firstLineEnd = this.at
    if (indent !== Infinity) while (this.continuesPlain(indent)) this.plainLine(inFlow)
    const written = text.slice(start, this.at)
    return this.node('plain', start, this.at === firstLineEnd ? written : unfold(written))
  }

  protected blockScalar(indent: number): YamlScalar {
    const { text, at: start } = this
    const style = text[start] as '|' | '>'
    const strip = text[start + 1] === '-'
    this.at += strip ? 2 : 1
    this.expect(this.atLineEnd())
    const lines = this.indentedLines(Math.max(indent, 0))
    return this.node(style, start, (style === '|' ? lines.join('\n') : foldLines(lines)) + (strip ? '' : '\n'))
  }

  private indentedLines(outer: number): string[] {
    const { text } = this
    const lines: string[] = []
    let indent = 0
    let count = 0
    for (let start = nextLine(text, this.at); start < text.length; start = nextLine(text, start)) {
      let content = start
      while (text.charCodeAt(content) === SPACE) content++
      const end = lineEnd(text, content)
      if (content === end) this.expect(content - start <= indent)
      else {
        indent ||= content - start
        if (content - start < indent || indent <= outer) break
        count = lines.length + 1
        this.at = end
      }
      lines.push(text.slice(Math.min(start + indent, end), end))
    }
    this.expect(count > 0)
    return lines.slice(0, count)
  }

  private quoted(quote: '"' | "'", indent: number): string {
    const { text, at: start } = this
    let at = start + 1
    for (; at < text.length; at++) {
      if (text[at] === quote && (quote === '"' || text[++at] !== quote)) break
      if (quote === '"' && text[at] === '\\') at++
    }
    const close = quote === '"' ? at : at - 1
    this.expect(text[close] === quote && at < text.length)
    this.at = close + 1
    let inner = text.slice(start + 1, close)
    if (inner.includes('\n')) {
      // Its lines may have any indentation, which most tools allow although the specification does not.
      this.expect(indent !== Infinity && !/[\\\t]/.test(inner))
      inner = unfold(inner)
    }
    if (quote === "'") return inner.replaceAll("''", "'")
    if (!inner.includes('\\')) return inner
    try {
      return JSON.parse(`"${inner}"`) as string
    } catch {
      throw new Uncommon()
    }
  }

  private plainLine(inFlow: boolean): void {
    const { text, at: start } = this
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === SPACE) continue
      if (code < SPACE || (code === COLON && this.endsWord(at + 1, inFlow))) break
      if ((code === HASH && this.isBlank(at - 1)) || (inFlow && FLOW_INDICATORS.includes(text[at]))) break
      this.at = at + 1
    }
    this.expect(this.at > start)
  }

  private continuesPlain(indent: number): boolean {
    const { text } = this
    if (!this.isBlank(this.at)) return false
    const blanks = matchAt(BLANK_LINES, text, this.at)
    const newline = blanks.lastIndexOf('\n')
    const next = this.at + blanks.length
    if (newline === -1 || blanks.length - newline - 1 <= indent || next === text.length || text[next] === '#')
      return false
    this.at = next
    return true
  }

  private endsWord(offset: number, inFlow: boolean): boolean {
    return this.isBlank(offset) || this.text[offset] === '\t' || (inFlow && FLOW_INDICATORS.includes(this.text[offset]))
  }

  private take(pattern: RegExp, skip: number): string {
    const match = matchAt(pattern, this.text, this.at + skip)
    this.expect(match !== '')
    this.at += skip + match.length
    return match
  }

  private node(style: YamlScalar['style'], start: number, text: string): YamlScalar {
    return { kind: 'scalar', style, text, from: start, start, end: this.at, anchor: undefined, tag: undefined }
  }
}

/** One line break is a space, and each further one a line break. */
function unfold(text: string): string {
  return text.replace(/[ \r\n]+/g, blanks => {
    const breaks = blanks.split('\n').length - 1
    return breaks === 0 ? blanks : '\n'.repeat(breaks - 1) || ' '
  })
}

/** As `unfold`, but the breaks around an indented line all stay. */
function foldLines(lines: string[]): string {
  let text = ''
  let breaks = 0
  let foldable = false
  for (const line of lines) {
    if (line !== '') {
      const flush = line[0] !== ' ' && line[0] !== '\t'
      text += (foldable && flush ? '\n'.repeat(breaks - 1) || ' ' : '\n'.repeat(breaks)) + line
      ;[breaks, foldable] = [0, flush]
    }
    breaks++
  }
  return text
}
