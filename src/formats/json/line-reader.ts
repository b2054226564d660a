import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import type { Checkpoint, Reader, ReadOptions } from '../format'
import { faultError } from './faults'
import { JsonItem } from './item'
import { Char, isSpace, Malformed, skipBlank } from './syntax'

const SEVERAL = 'If a value spans several lines, or a line holds several, pass --from json.'

/** Reads JSON Lines: one value on each line that is not blank. */
export class LineReader implements Reader {
  private partial = ''
  private lines: number
  private offset = 0
  private first: boolean

  constructor(private readonly options: ReadOptions) {
    this.lines = options.resume?.lines ?? 0
    this.first = !options.resume
  }

  push(text: string): JsonItem[] {
    const items: JsonItem[] = []
    let start = 0
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', start)) {
      if (this.partial === '') this.readLine(text, start, end, items)
      else this.readPartial(text.slice(0, end), items)
      start = end + 1
    }
    this.hold(text.slice(start))
    return items
  }

  end(): JsonItem[] {
    // Where a file has no LF, its lines end at CR.
    const text = this.lines === 0 ? this.partial.replaceAll('\r', '\n') : this.partial
    this.partial = ''
    return this.push(`${text}\n`)
  }

  checkpoint(): Checkpoint | undefined {
    return this.partial === '' ? { lines: this.lines, rows: 0, settings: null } : undefined
  }

  private hold(text: string): void {
    const { file } = this.options
    if (this.partial.length + text.length > MAX_TEXT_LENGTH) throw tooLong('line', { file, line: this.lines + 1 })
    this.partial += text
  }

  private readPartial(rest: string, items: JsonItem[]): void {
    this.hold(rest)
    this.readLine(this.partial, 0, this.partial.length, items)
    this.partial = ''
  }

  private readLine(text: string, lineStart: number, lineEnd: number, items: JsonItem[]): void {
    let [start, end] = [lineStart, lineEnd]
    while (start < end && isPadding(text.charCodeAt(start))) start++
    while (start < end && isSpace(text.charCodeAt(end - 1))) end--
    const item = new JsonItem(text.slice(start, end), ++this.lines, this.offset + start - lineStart)
    this.offset += lineEnd - lineStart + 1
    const { source, line } = item
    if (start === end || (text.charCodeAt(start) === Char.Slash && skipBlank(source, 0) === source.length)) return
    const parsed = item.parse(this.options.remember)
    if (parsed instanceof Malformed) {
      const site = { text, at: start, line, column: start - lineStart + 1, first: this.first }
      item.fault = faultError(withinLine(parsed, source), site, this.options)
    } else this.first = false
    items.push(item)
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
