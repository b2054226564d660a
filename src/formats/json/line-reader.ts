import type { Checkpoint, Reader, ReadOptions } from '../format'
import { faultError } from './faults'
import { JsonItem } from './item'
import { LineSplitter } from './line-splitter'
import { Skimmer } from './skimmer'
import { Char, isSpace, Malformed, skipBlank } from './syntax'

const SEVERAL = 'If a value spans several lines, or a line holds several, pass --from json.'

/** Reads JSON Lines: one value on each line that is not blank. */
export class JsonLinesReader implements Reader {
  readonly batchBytes = 1 << 14
  private readonly lines: LineSplitter
  private readonly skimmer: Skimmer | undefined
  private items: JsonItem[] = []
  private offset = 0
  private first: boolean

  constructor(private readonly options: ReadOptions) {
    this.lines = new LineSplitter(options.file, options.resume?.lines ?? 0, this.readLine.bind(this))
    this.skimmer = options.only && new Skimmer(options.only, options.remember)
    this.first = !options.resume
  }

  push(text: string): JsonItem[] {
    this.items = []
    this.lines.push(text)
    return this.items
  }

  end(): JsonItem[] {
    this.items = []
    this.lines.end()
    return this.items
  }

  checkpoint(): Checkpoint | undefined {
    return this.lines.atLineStart ? { lines: this.lines.line, rows: 0, settings: null } : undefined
  }

  advance(lines: number): void {
    this.lines.line += lines
  }

  private readLine(text: string, lineStart: number, lineEnd: number): void {
    let start = lineStart
    let end = lineEnd
    while (start < end && isPadding(text.charCodeAt(start))) start++
    while (start < end && isSpace(text.charCodeAt(end - 1))) end--
    const { line } = this.lines
    const offset = this.offset + start - lineStart
    this.offset += lineEnd - lineStart + 1
    const skimmed = this.skimmer?.skim(text, start, line, offset)
    if (skimmed?.source.length === end - start) return void this.items.push(skimmed)
    const source = text.slice(start, end)
    const item = new JsonItem(source, line, offset)
    if (start === end || (text.charCodeAt(start) === Char.Slash && skipBlank(source, 0) === source.length)) return
    const parsed = item.parse(this.options.remember)
    if (parsed instanceof Malformed) {
      const site = { text, at: start, line, column: start - lineStart + 1, first: this.first }
      item.fault = faultError(withinLine(parsed, source), site, this.options)
    } else this.first = false
    this.skimmer?.learn(item)
    this.items.push(item)
  }
}

/** Files that were joined have a byte-order mark where each began. */
function isPadding(code: number): boolean {
  return isSpace(code) || code === 0xfeff
}

function withinLine({ message, offset, hint }: Malformed, source: string): Malformed {
  const several = /^[[{]+$/.test(source) || /^[{[]/.test(source.slice(offset))
  return new Malformed(message.replace('end of input', 'end of line'), offset, several ? SEVERAL : hint)
}
