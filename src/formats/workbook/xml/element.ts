import { unescapeXml } from './escapes'

const TAG =
  /<(\/?)([^\s<>/!?:]+:)?([^\s<>/!?:]+)(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*(\/?)>|<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^>]*>|<!DOCTYPE[^>]*>/y
export const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g

/** An element that knows where it lies in its source, so that a change leaves the rest as it is. */
export class XmlElement {
  readonly children: XmlElement[] = []
  innerEnd: number
  end: number

  /** `prefix` includes its colon. Names are compared without it, which also makes strict workbooks ordinary. */
  constructor(
    readonly source: string,
    readonly prefix: string,
    readonly name: string,
    readonly start: number,
    readonly innerStart: number,
  ) {
    this.innerEnd = this.end = innerStart
  }

  get xml(): string {
    return this.source.slice(this.start, this.end)
  }

  get openTag(): string {
    return this.source.slice(this.start, this.innerStart)
  }

  get inner(): string {
    return this.source.slice(this.innerStart, this.innerEnd)
  }

  get text(): string {
    return unescapeXml(this.inner)
  }

  attribute(name: string): string | undefined {
    const { openTag } = this
    if (!openTag.includes(name)) return undefined
    ATTRIBUTE.lastIndex = 0
    for (let found = ATTRIBUTE.exec(openTag); found; found = ATTRIBUTE.exec(openTag)) {
      const key = found[1]
      if (key === name || (key.endsWith(`:${name}`) && !key.startsWith('xmlns:')))
        return unescapeXml(found[2] ?? found[3])
    }
    return undefined
  }

  flag(name: string): boolean {
    return isTrue(this.attribute(name))
  }

  child(name: string): XmlElement | undefined {
    return this.children.find(child => child.name === name)
  }

  /** The elements at the end of a path of names. */
  all(...path: string[]): XmlElement[] {
    let found: XmlElement[] = [this]
    for (const name of path) found = found.flatMap(parent => parent.children.filter(child => child.name === name))
    return found
  }

  /** Itself and everything in it. */
  subtree(): XmlElement[] {
    const found: XmlElement[] = [this]
    for (const element of found) for (const child of element.children) found.push(child)
    return found
  }
}

export function isTrue(text: string | undefined): boolean {
  return text === '1' || text?.toLowerCase() === 'true'
}

export function parseDocument(source: string): XmlElement {
  const root = parseElement(source, 0)
  if (!root) throw new Error('one of its parts is no XML')
  return root
}

/** The first element that starts at or after `from`. */
export function parseElement(source: string, from: number): XmlElement | undefined {
  const open: XmlElement[] = []
  for (let at = source.indexOf('<', from); at !== -1; at = source.indexOf('<', TAG.lastIndex)) {
    TAG.lastIndex = at
    const tag = TAG.exec(source)
    if (!tag) throw brokenAt(source, at)
    const { 1: closes, 2: prefix = '', 3: name, 4: isEmpty } = tag
    if (name === undefined) continue
    const element = closes ? open.pop() : new XmlElement(source, prefix, name, at, TAG.lastIndex)
    if (element?.name !== name) throw brokenAt(source, at)
    if (closes) [element.innerEnd, element.end] = [at, TAG.lastIndex]
    else open.at(-1)?.children.push(element)
    if (!closes && !isEmpty) open.push(element)
    else if (open.length === 0) return element
  }
  if (open.length > 0) throw brokenAt(source, open[open.length - 1].start)
  return undefined
}

function brokenAt(source: string, at: number): Error {
  return new Error(`its XML is broken at ${JSON.stringify(source.slice(at, at + 40))}`)
}
