import type { DuhError } from '../../base/errors'
import { MAX_NESTING, tooDeep } from '../../base/limits'
import { placeIn, type Passage } from '../../edit/passage'
import { matchAt } from '../../edit/text'
import { readDoctype } from './doctype'
import { Entities, invalidXml } from './entities'
import { isBlank, NAME } from './names'
import type { Attribute, Element, XmlDocument } from './nodes'

const SPACE = /[ \t\r\n]*/y
const HTML_ELEMENTS = /^(area|base|br|col|embed|hr|img|input|li|link|meta|p|source)$/i

/** Throws a DuhError with a caret for text that is not well formed. */
export function parseXml(passage: Passage): XmlDocument {
  return new Parser(passage).document()
}

class Parser {
  private at = 0
  private readonly text: string
  private readonly entities: Entities

  constructor(private readonly passage: Passage) {
    this.text = passage.text
    this.entities = new Entities(passage)
  }

  document(): XmlDocument {
    const { text, entities } = this
    let root: Element | undefined
    for (this.skipSpace(); this.at < text.length; this.skipSpace()) {
      if (this.skipRemark()) continue
      if (text[this.at] !== '<') throw this.fault(`there is text ${root ? 'after' : 'before'} the root element`)
      if (text[this.at + 1] === '/') throw this.fault('this tag closes nothing')
      if (root) throw this.fault('a document has one root element', 'Put the elements inside one, such as <all>.')
      if (matchAt(/<!DOCTYPE\s/iy, text, this.at)) this.at = readDoctype(this.passage, this.at, entities)
      else root = this.element(1, false)
    }
    if (!root && !isBlank(text)) throw this.fault('there is no root element')
    return { text, root, entities }
  }

  private element(depth: number, keepsSpace: boolean): Element {
    const { text } = this
    const start = this.at++
    if (depth >= MAX_NESTING) throw tooDeep(placeIn(this.passage, start))
    const name = matchAt(NAME, text, this.at)
    if (!name) throw this.fault('< starts no tag', 'In text, write it as &lt;.', start)
    this.at += name.length
    const attributes = this.attributes()
    const tagEnd = this.at
    const isEmpty = text[tagEnd] === '/'
    const end = (this.at += isEmpty ? 2 : 1)
    const element = {
      start,
      end,
      name,
      attributes,
      tagEnd,
      inside: undefined,
      children: [],
      text: '',
      hasRemarks: false,
    }
    if (isEmpty) return element
    const space = attributes.find(attribute => attribute.name === 'xml:space')
    this.content(element, depth, space ? space.value === 'preserve' : keepsSpace)
    this.endTag(element)
    return element
  }

  /** Stops at the `>` or `/>`. */
  private attributes(): Attribute[] {
    const { text } = this
    const attributes: Attribute[] = []
    let names: Set<string> | undefined
    for (;;) {
      const isSpaced = this.skipSpace()
      const start = this.at
      if (text[start] === '>' || text.startsWith('/>', start)) return attributes
      const name = isSpaced && matchAt(NAME, text, start)
      if (!name) throw this.fault(`expected ${isSpaced ? 'an attribute' : 'a space'} or the end of the tag`)
      if (names?.has(name)) throw this.fault(`the attribute ${name} is given twice`)
      ;(names ??= new Set()).add(name)
      this.at += name.length
      const valueStart = this.at + matchAt(/[ \t\r\n]*=[ \t\r\n]*["']/y, text, this.at).length
      if (valueStart === this.at) throw this.fault(`the attribute ${name} needs a value in quotes`)
      const valueEnd = text.indexOf(text[valueStart - 1], valueStart)
      const source = text.slice(valueStart, valueEnd)
      if (valueEnd === -1 || source.includes('<'))
        throw this.fault('the quote is not closed before the next <', 'In a value, write < as &lt;.', valueStart - 1)
      this.at = valueEnd + 1
      attributes.push({ start, end: this.at, name, valueStart, value: this.entities.read(source, valueStart, true) })
    }
  }

  /** Stops at the end tag. */
  private content(element: Element, depth: number, keepsSpace: boolean): void {
    const { text } = this
    const start = this.at
    let own = ''
    let onlyBlanks = true
    for (;;) {
      const next = text.indexOf('<', this.at)
      if (next === -1) throw this.fault(`<${element.name}> is never closed`, undefined, element.start)
      if (next > this.at) {
        const source = text.slice(this.at, next)
        onlyBlanks &&= isBlank(source)
        own += this.entities.read(source, this.at, false)
        this.at = next
      }
      if (text[next + 1] === '/') break
      if (text.startsWith('<![CDATA[', next)) {
        const data = this.enclosed('<![CDATA[', ']]>', 'CDATA section')
        own += data.replace(/\r\n?/g, '\n')
        onlyBlanks &&= data === ''
      } else if (this.skipRemark()) element.hasRemarks = true
      else element.children.push(this.element(depth + 1, keepsSpace))
    }
    const isLayout =
      onlyBlanks && (element.children.length > 0 || (!keepsSpace && (element.hasRemarks || own.includes('\n'))))
    element.text = isLayout ? '' : own
    element.inside = { start, end: this.at }
  }

  private endTag(element: Element): void {
    const name = matchAt(NAME, this.text, this.at + 2)
    if (name !== element.name) {
      const { line } = placeIn(this.passage, element.start)
      const hint = HTML_ELEMENTS.test(element.name) ? 'HTML is not XML. Read it as text (text => ...).' : undefined
      throw this.fault(`expected </${element.name}>, to close the tag on line ${line}`, hint)
    }
    this.at += name.length + 2
    this.skipSpace()
    if (this.text[this.at] !== '>') throw this.fault('expected >')
    element.end = ++this.at
  }

  /** A comment or an instruction. */
  private skipRemark(): boolean {
    if (this.text.startsWith('<!--', this.at)) this.enclosed('<!--', '-->', 'comment')
    else if (this.text.startsWith('<?', this.at)) this.enclosed('<?', '?>', 'instruction')
    else return false
    return true
  }

  private enclosed(open: string, close: string, what: string): string {
    const start = this.at + open.length
    const end = this.text.indexOf(close, start)
    if (end === -1) throw this.fault(`the ${what} is not closed with ${close}`)
    this.at = end + close.length
    return this.text.slice(start, end)
  }

  private skipSpace(): boolean {
    const { length } = matchAt(SPACE, this.text, this.at)
    this.at += length
    return length > 0
  }

  private fault(message: string, hint?: string, offset = this.at): DuhError {
    return invalidXml(this.passage, offset, message, hint)
  }
}
