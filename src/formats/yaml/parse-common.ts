import { MAX_NESTING, tooDeep } from '../../base/limits'
import { placeIn, type Passage } from '../../edit/passage'
import { matchAt } from '../../edit/text'
import { emptyScalar, type Collection, type YamlEntry, type YamlNode } from './nodes'
import { YamlScanner, Uncommon, type Properties } from './scanner'

/** A lone CR, a byte-order mark, a directive or an end marker. */
const RARE = /\r(?!\n)|\ufeff|(?:^|\n)(?:%|\.\.\.)/
/** Enough to tell `key: value` from a scalar; the key itself is read properly afterwards. */
const KEY_AHEAD =
  /(?:"(?:[^"\\\n]|\\.){0,1000}"|'(?:[^'\n]|''){0,1000}'|[^ \n"'[{&!*|>#](?:(?! #)[^\n]){0,1000}?) *:[ \r\n]/y
const MAX_KEY_LENGTH = 1000
const ONE_LINE = Infinity

/**
 * Parses one document of everyday YAML, many times faster than the `yaml` package and without loading it.
 * Undefined for anything else, well-formed or not. The text ends with a line ending.
 */
export function parseCommon(passage: Passage): YamlNode | undefined {
  if (RARE.test(passage.text)) return undefined
  try {
    return new CommonParser(passage).document()
  } catch (error) {
    if (error instanceof Uncommon) return undefined
    throw error
  }
}

/** Between block nodes it rests on the first character of the next line that has content. */
class CommonParser extends YamlScanner {
  private depth = 0

  constructor(private readonly passage: Passage) {
    super(passage.text)
  }

  document(): YamlNode {
    this.skipBlankLines()
    if (this.column === 0 && matchAt(/---\s/y, this.text, this.at)) {
      this.at += 3
      this.finishLine()
    }
    this.expect(this.column !== -1)
    const root = this.blockCollection() ?? this.lineValue(-1)
    this.expect(this.column === -1)
    return root
  }

  /** -1 at the end of the text. */
  private get column(): number {
    return this.at < this.text.length ? this.at - this.lineStart : -1
  }

  private atDash(): boolean {
    return this.text[this.at] === '-' && this.isBlank(this.at + 1)
  }

  private descend(): void {
    if (++this.depth > MAX_NESTING) throw tooDeep(placeIn(this.passage, this.at))
  }

  private finishLine(): void {
    this.expect(this.atLineEnd())
    this.skipBlankLines()
  }

  private blockCollection(): Collection | undefined {
    const kind = this.atDash() ? 'seq' : matchAt(KEY_AHEAD, this.text, this.at) ? 'map' : undefined
    if (!kind) return undefined
    this.descend()
    const { column } = this
    const entries: YamlEntry[] = []
    do {
      const start = this.at
      const key = kind === 'map' ? this.key(false) : undefined
      const slot = ++this.at
      const node = this.blockValue(column, kind)
      entries.push({ start, end: node.end, key, slot, node })
    } while (this.column === column && (kind === 'map' || this.atDash()))
    this.expect(this.column <= column)
    this.depth--
    return collection(kind, 'block', entries, entries[0].start, entries[entries.length - 1].end)
  }

  /** Stops at the colon. */
  private key(inFlow: boolean): YamlNode {
    const key = this.scalar(ONE_LINE, inFlow)
    this.skipSpaces()
    this.expect(this.text[this.at] === ':' && this.at - key.start <= MAX_KEY_LENGTH)
    this.expect(this.isBlank(this.at + 1) || (inFlow && key.style !== 'plain'))
    return key
  }

  private blockValue(indent: number, parent: Collection['kind']): YamlNode {
    const slot = this.at
    this.skipSpaces()
    const compact = parent === 'seq' ? this.blockCollection() : undefined
    if (compact) return compact
    const properties = this.properties()
    const end = properties ? this.at : slot
    if (!this.atLineEnd()) return this.withProperties(this.lineValue(indent), properties)
    this.skipBlankLines()
    const nested = this.column > indent || (parent === 'map' && this.column === indent && this.atDash())
    return this.withProperties(
      nested ? (this.blockCollection() ?? this.lineValue(indent)) : emptyScalar(end),
      properties,
    )
  }

  /** A value that no other follows on its last line. */
  private lineValue(indent: number): YamlNode {
    const first = this.text[this.at]
    const node = first === '|' || first === '>' ? this.blockScalar(indent) : this.inlineValue(indent, false)
    this.finishLine()
    return node
  }

  private inlineValue(indent: number, inFlow: boolean): YamlNode {
    const first = this.text[this.at]
    if (first === '[' || first === '{') return this.flowCollection(first === '[' ? 'seq' : 'map')
    return first === '*' ? this.alias() : this.scalar(indent, inFlow)
  }

  /** Its lines may have any indentation, which most tools allow although the specification does not. */
  private flowCollection(kind: Collection['kind']): Collection {
    const { text } = this
    this.descend()
    const close = kind === 'seq' ? ']' : '}'
    const start = this.at++
    const entries: YamlEntry[] = []
    for (this.skipBlankLines(); text[this.at] !== close; this.skipBlankLines()) {
      entries.push(this.flowEntry(kind))
      this.skipBlankLines()
      if (text[this.at] === ',') this.at++
      else this.expect(text[this.at] === close)
    }
    this.depth--
    return collection(kind, 'flow', entries, start, ++this.at)
  }

  private flowEntry(parent: Collection['kind']): YamlEntry {
    const start = this.at
    const key = parent === 'map' ? this.key(true) : undefined
    const slot = key ? ++this.at : -1
    this.skipBlankLines()
    const properties = this.properties()
    this.skipSpaces()
    const node = this.withProperties(this.inlineValue(ONE_LINE, true), properties)
    return { start, end: node.end, key, slot, node }
  }

  private withProperties(node: YamlNode, properties: Properties | undefined): YamlNode {
    if (!properties) return node
    this.expect(node.kind !== 'alias')
    return Object.assign(node, properties)
  }
}

function collection(
  kind: Collection['kind'],
  style: Collection['style'],
  entries: YamlEntry[],
  start: number,
  end: number,
): Collection {
  return { kind, style, entries, from: start, start, end, anchor: undefined, tag: undefined }
}
