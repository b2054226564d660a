import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import { batchBytesFor } from '../batch-size'
import type { Checkpoint, Reader, ReadOptions } from '../format'
import { isContainer } from '../../data/values'
import type { KeyTree } from '../../data/key-tree'
import type { Scanner } from '../../scanner/scanner'
import { Boundary } from './boundary'
import { Cursor } from './cursor'
import { faultError } from './faults'
import { JsonItem } from './item'
import { LongDocument } from './long-document'
import { unexpected } from './parse-exactly'
import type { RecordScanner } from './record-scanner'
import { recover } from './recovery'
import { Char, endsWord, isSpace, Malformed, skipBlank } from './syntax'

const SHORT_LINE = 1 << 16
const BYTE_ORDER_MARK = 0xfeff

/** Why the reader is asked for items: there is `more` to come at once, or the input has paused or ended. */
type Occasion = 'more' | 'pause' | 'end'

/** Reads values in a row and, by record, the elements of top-level arrays. */
export class JsonReader implements Reader {
  private readonly cursor: Cursor
  private records: RecordScanner | undefined
  private readonly items: JsonItem[] = []
  private readonly long = new LongDocument()
  /** Text that has not been looked at. */
  private waiting = ''
  /** The start of a value whose end has not come yet. */
  private held = ''
  private boundary: Boundary | undefined
  /** What must come next, inside a top-level array that is read by record. */
  private expecting: 'element' | 'comma' | undefined
  /** After a fault: matches the line where reading carries on. */
  private resumeAt: RegExp | undefined
  private lastBracket = -1
  /** No object or array has been read yet. */
  private first: boolean

  /** `onBracket` learns where each array that is read by record opens and closes. */
  constructor(
    private readonly options: ReadOptions,
    private readonly onBracket?: (offset: number) => void,
  ) {
    this.cursor = new Cursor((options.resume?.lines ?? 0) + 1)
    this.first = !options.resume
  }

  /** A long value gives no items for a while, so it gains nothing from small batches. */
  get batchBytes(): number | undefined {
    return this.held.length > SHORT_LINE ? undefined : batchBytesFor(this.records !== undefined)
  }

  async useScanner(scanner: Scanner, only: KeyTree | undefined): Promise<void> {
    if (only) this.records = (await import('./record-scanner')).recordScanner(scanner, only, this.options.remember)
  }

  push(text: string): JsonItem[] {
    const length = this.held.length + this.waiting.length + text.length
    if (length > MAX_TEXT_LENGTH && this.held !== '') {
      throw tooLong(this.expecting ? 'record' : 'document', { file: this.options.file, line: this.cursor.line })
    }
    this.waiting += text
    const verdict = this.expecting ? 'search' : this.long.judge(this.held.length, length, text)
    return verdict === 'wait' ? [] : (verdict === 'parse' && this.parseHeld()) || this.read('more')
  }

  pause(): JsonItem[] {
    return this.read('pause')
  }

  end(): JsonItem[] {
    return (this.held !== '' && this.waiting !== '' && !this.expecting && this.parseHeld()) || this.read('end')
  }

  checkpoint(): Checkpoint | undefined {
    const busy = this.boundary || this.expecting || this.resumeAt || this.waiting !== '' || this.cursor.column > 1
    return busy ? undefined : { lines: this.cursor.line - 1, rows: 0, settings: null }
  }

  advance(lines: number): void {
    this.cursor.line += lines
  }

  /** Tries all the text at hand as one document. */
  private parseHeld(): JsonItem[] | undefined {
    const text = this.held + this.waiting
    const item = this.parse(text.trimEnd())
    if (item instanceof Malformed) return this.long.searchFromNowOn()
    this.release(text)
    this.waiting = ''
    this.accept(item)
    this.cursor.moveTo(text.length)
    return this.items.splice(0)
  }

  private release(text: string): void {
    this.cursor.load(text)
    this.held = ''
    this.boundary = undefined
  }

  private read(occasion: Occasion): JsonItem[] {
    const { cursor, waiting } = this
    this.waiting = ''
    if (this.boundary) this.continueValue(this.boundary, waiting, occasion)
    else cursor.load(waiting)
    while (cursor.at < cursor.text.length && !this.boundary && this.waiting === '') {
      if (cursor.column > 1 || !this.readLine(occasion)) this.readToken(occasion)
    }
    if (occasion === 'end' && this.expecting) this.failUnclosed()
    return this.items.splice(0)
  }

  /** At the start of a line, tries to deal with all of it at once. */
  private readLine(occasion: Occasion): boolean {
    const { cursor } = this
    const { text, at } = cursor
    const newline = text.indexOf('\n', at)
    // What a line is that starts with a word, or follows a fault, shows only when more of it has come.
    const unclear = this.resumeAt || (!this.expecting && !endsWord(text.charCodeAt(at)))
    if (newline === -1 && unclear && occasion === 'more' && text.length - at < SHORT_LINE) {
      this.waiting = text.slice(at)
      return true
    }
    if (this.resumeAt) this.resumeIfMatched(this.resumeAt)
    if (newline === -1 || this.resumeAt || this.expecting) return false
    if (this.scanRecords()) return true
    const end = text.charCodeAt(newline - 1) === Char.Return ? newline - 1 : newline
    if (text.charCodeAt(at) !== Char.OpenBrace || text.charCodeAt(end - 1) !== Char.CloseBrace) return false
    const item = this.parse(text.slice(at, end))
    if (item instanceof Malformed || item.source.length < end - at) return false
    this.accept(item)
    cursor.nextLine(newline)
    return true
  }

  private resumeIfMatched(line: RegExp): void {
    line.lastIndex = this.cursor.at
    if (line.test(this.cursor.text)) this.resumeAt = undefined
  }

  private readToken(occasion: Occasion): void {
    const { cursor, expecting } = this
    const code = cursor.text.charCodeAt(cursor.at)
    if (this.resumeAt) this.skipLine()
    else if (code === Char.Newline) cursor.nextLine(cursor.at)
    // Files that were joined have byte-order marks between their values, and `-0` puts NUL there.
    else if (isSpace(code) || (!expecting && (code === BYTE_ORDER_MARK || code === 0))) cursor.at++
    else if (expecting === 'comma' && code === Char.Comma) this.pass('element')
    else if (expecting && code === Char.CloseBracket) this.passBracket(undefined)
    else if (!expecting && code === Char.OpenBracket && this.options.unit === 'record') this.passBracket('element')
    else if (expecting === 'comma' && code !== Char.Slash) this.failMissingComma()
    else this.startValue(occasion)
  }

  private pass(expecting: JsonReader['expecting'], length = 1): void {
    this.expecting = expecting
    this.cursor.at += length
  }

  private passBracket(expecting: JsonReader['expecting']): void {
    this.lastBracket = this.cursor.offset
    this.onBracket?.(this.lastBracket)
    this.pass(expecting)
  }

  private skipLine(): void {
    const { cursor } = this
    const newline = cursor.text.indexOf('\n', cursor.at)
    if (newline === -1) cursor.at = cursor.text.length
    else cursor.nextLine(newline)
  }

  private startValue(occasion: Occasion): void {
    const { text, at } = this.cursor
    if (this.expecting && this.scanRecords()) return
    const boundary = new Boundary()
    const end = boundary.find(text, at)
    if (end !== -1 || occasion === 'end') return this.finishValue(end, boundary)
    this.boundary = boundary
    this.held = text.slice(at)
  }

  private continueValue(boundary: Boundary, text: string, occasion: Occasion): void {
    const end = boundary.find(text, 0)
    const { length } = this.held
    this.held += text
    if (end === -1 && occasion !== 'end') return
    this.release(this.held)
    this.finishValue(end === -1 ? end : length + end, boundary)
  }

  /** `end` is -1 if the input ended first. */
  private finishValue(end: number, { broken }: Boundary): void {
    const { cursor } = this
    const source = cursor.text.slice(cursor.at, end === -1 ? undefined : end)
    if (skipBlank(source, 0) < source.length) {
      const item = this.parse(source)
      if (item instanceof Malformed && (broken || end === -1 || !this.expecting)) return this.skipValue(source, item)
      if (item instanceof Malformed) this.fail(item)
      else this.accept(item)
      this.expecting &&= 'comma'
    }
    cursor.moveTo(cursor.at + source.length)
  }

  private parse(source: string): JsonItem | Malformed {
    return new JsonItem(source, this.cursor.line, this.cursor.offset).parse(this.options.remember)
  }

  /** Reads as many records as the scanner takes, and says whether it took any. */
  private scanRecords(): boolean {
    const { cursor, records } = this
    const end = records?.read(cursor.text, cursor.at, cursor, this.expecting !== undefined, this.items) ?? cursor.at
    if (end === cursor.at) return false
    cursor.moveTo(end)
    this.first = false
    this.expecting &&= 'comma'
    return true
  }

  private accept(item: JsonItem): void {
    if (this.expecting) item.inList = true
    this.items.push(item)
    if (this.first && isContainer(item.value)) this.first = false
  }

  /** Reports a value whose end cannot be trusted, and looks for the next by its line. */
  private skipValue(source: string, found: Malformed): void {
    const { cursor } = this
    const { problem, from, line } = recover(source, found, cursor.column)
    // "404 not found" is one bad line, not a number and then a fault.
    const firstOfLine = this.items.findLastIndex(item => !this.isScalarOnThisLine(item)) + 1
    this.fail(problem, this.items.splice(firstOfLine)[0]?.offset)
    cursor.moveTo(cursor.at + from)
    this.skipLine()
    this.resumeAt = line
    this.expecting &&= 'element'
  }

  private isScalarOnThisLine({ line, offset, value, fault }: JsonItem): boolean {
    return !this.expecting && offset > this.lastBracket && line === this.cursor.line && !fault && !isContainer(value)
  }

  private failMissingComma(): void {
    const { text, at } = this.cursor
    this.fail(unexpected(text.slice(at), 0, '"," or "]"'))
    this.expecting = 'element'
  }

  private failUnclosed(): void {
    this.fail(new Malformed('unexpected end of input, expected "]"', 0))
  }

  private fail(problem: Malformed, offset = this.cursor.offset): void {
    const { text, at, line, column } = this.cursor
    const item = new JsonItem('', line, offset)
    item.fault = faultError(problem, { text, at, line, column, first: this.first }, this.options)
    this.items.push(item)
  }
}
