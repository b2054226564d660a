import type { KeyTree } from '../../data/key-tree'
import type { Scanner } from '../../scanner/scanner'
import { batchBytesFor } from '../batch-size'
import type { Checkpoint, Reader, ReadOptions } from '../format'
import { faultError } from './faults'
import { JsonItem } from './item'
import { LineSplitter } from './line-splitter'
import type { RecordScanner } from './record-scanner'
import { Char, isSpace, Malformed, skipBlank } from './syntax'

const SEVERAL = 'If a value spans several lines, or a line holds several, pass --from json.'

/** Reads JSON Lines: one value on each line that is not blank. */
export class JsonLinesReader implements Reader {
  private readonly lines: LineSplitter
  private records: RecordScanner | undefined
  private items: JsonItem[] = []
  private offset = 0
  private first: boolean

  constructor(private readonly options: ReadOptions) {
    const { file, resume } = options
    this.lines = new LineSplitter(file, resume?.lines ?? 0, this.readLine.bind(this), this.scanLines.bind(this))
    this.first = !options.resume
  }

  get batchBytes(): number {
    return batchBytesFor(this.records !== undefined)
  }

  async useScanner(scanner: Scanner, only: KeyTree | undefined): Promise<void> {
    if (only) this.records = (await import('./record-scanner')).recordScanner(scanner, only, this.options.remember)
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

  /** Reads as many lines as the scanner takes, and returns where the next one starts. */
  private scanLines(text: string, start: number): number {
    const { records, items, lines, offset } = this
    const before = items.length
    const end = records?.read(text, start, { line: lines.line + 1, offset }, false, items) ?? start
    if (end === start) return start
    const next = text.indexOf('\n', end) + 1
    lines.line += items.length - before
    this.offset += next - start
    this.first = false
    return next
  }

  private readLine(text: string, lineStart: number, lineEnd: number): void {
    let start = lineStart
    let end = lineEnd
    while (start < end && isPadding(text.charCodeAt(start))) start++
    while (start < end && isSpace(text.charCodeAt(end - 1))) end--
    const { line } = this.lines
    const offset = this.offset + start - lineStart
    this.offset += lineEnd - lineStart + 1
    const source = text.slice(start, end)
    const item = new JsonItem(source, line, offset)
    if (start === end || (text.charCodeAt(start) === Char.Slash && skipBlank(source, 0) === source.length)) return
    const parsed = item.parse(this.options.remember)
    if (parsed instanceof Malformed) {
      const site = { text, at: start, line, column: start - lineStart + 1, first: this.first }
      item.fault = faultError(withinLine(parsed, source), site, this.options)
    } else this.first = false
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
