import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'

/** Cuts text that comes in pieces into lines, for the formats that have one statement or value on each. */
export class LineSplitter {
  private partial = ''

  /** `onLine` gets a line as a range of `text`, without its LF. `line` is the number of the line before the first. */
  constructor(
    private readonly file: string,
    public line: number,
    private readonly onLine: (text: string, start: number, end: number) => void,
    /** Is offered the text first, at the start of a line. It returns the start of the first line that it leaves. */
    private readonly takeLines?: (text: string, start: number) => number,
  ) {}

  get atLineStart(): boolean {
    return this.partial === ''
  }

  push(text: string): void {
    let start = 0
    for (;;) {
      if (this.takeLines && this.atLineStart) start = this.takeLines(text, start)
      const end = text.indexOf('\n', start)
      if (end === -1) break
      const whole = this.atLineStart ? undefined : this.hold(text.slice(0, end))
      this.partial = ''
      this.line++
      if (whole === undefined) this.onLine(text, start, end)
      else this.onLine(whole, 0, whole.length)
      start = end + 1
    }
    this.hold(text.slice(start))
  }

  end(): void {
    // Where a file has no LF, its lines end at CR.
    const text = this.line === 0 ? this.partial.replaceAll('\r', '\n') : this.partial
    this.partial = ''
    this.push(`${text}\n`)
  }

  private hold(text: string): string {
    if (this.partial.length + text.length > MAX_TEXT_LENGTH)
      throw tooLong('line', { file: this.file, line: this.line + 1 })
    return (this.partial += text)
  }
}
