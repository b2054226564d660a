import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import type { Passage } from '../../edit/passage'

const MARKER_LINE = /(?<=^|\n)(?:---|\.\.\.)(?:[ \t\r][^\n]*)?(?:\n|$)/g
const CONTENT_LINE = /(?:^|\n)(?!%)[ \t\r]*[^#\s]/
export const DIRECTIVE_LINE = /(?:^|\n)%/

/** Cuts a stream into passages of at most one document each. No scalar can hold a marker line, so this needs no parser. */
export class Splitter {
  /** The stream has no LF, so each CR was made one. */
  endsLinesWithCr = false
  private lines = ''
  private partialLine = ''
  private line = 1

  constructor(private readonly file: string) {}

  push(text: string): Passage[] {
    if (this.lines.length + this.partialLine.length + text.length > MAX_TEXT_LENGTH) {
      throw tooLong('document', { file: this.file, line: this.line })
    }
    const complete = text.lastIndexOf('\n') + 1
    const passages = complete === 0 ? [] : this.scan(this.partialLine + text.slice(0, complete))
    this.partialLine = (complete === 0 ? this.partialLine : '') + text.slice(complete)
    return passages
  }

  end(): Passage[] {
    this.endsLinesWithCr = this.line === 1 && this.lines === '' && this.partialLine.includes('\r')
    const rest = this.endsLinesWithCr ? this.partialLine.replaceAll('\r', '\n') : this.partialLine
    return [...this.scan(rest), ...this.cut()]
  }

  private scan(text: string): Passage[] {
    const passages: Passage[] = []
    let taken = 0
    for (const { 0: marker, index } of text.matchAll(MARKER_LINE)) {
      const opens = marker[0] === '-'
      const boundary = opens ? index : index + marker.length
      this.lines += text.slice(taken, boundary)
      taken = boundary
      if (!opens || !this.holdsOnlyDirectives()) passages.push(...this.cut())
    }
    this.lines += text.slice(taken)
    return passages
  }

  private holdsOnlyDirectives(): boolean {
    return !CONTENT_LINE.test(this.lines) && DIRECTIVE_LINE.test(this.lines)
  }

  private cut(): Passage[] {
    const { lines: text, file, line } = this
    this.lines = ''
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) this.line++
    return text === '' ? [] : [{ text, file, line }]
  }
}
