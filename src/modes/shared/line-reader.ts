import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import type { Checkpoint, Item, Reader } from '../../formats/format'
import type { Scanner } from '../../scanner/scanner'
import type { ModeSettings } from '../mode'

/** A line as a stretch of its chunk, so that fields can be cut out without making the line itself. */
export class LineItem implements Item {
  // Declared only: defining each field before it is assigned would slow down the making of every line.
  declare readonly text: string
  declare readonly start: number
  declare readonly end: number
  declare readonly line: number
  /** Empty for a last line that has none. */
  declare readonly ending: string
  /** Where the scanner has cut them along with the line. */
  declare readonly fields: string[] | undefined

  constructor(text: string, start: number, end: number, line: number, ending: string, fields?: string[]) {
    this.text = text
    this.start = start
    this.end = end
    this.line = line
    this.ending = ending
    this.fields = fields
  }

  get value(): string {
    return this.text.slice(this.start, this.end)
  }
}

const CR = 13
/** A file that has shown no LF in this many characters is taken to have none. */
const LOOK_AHEAD = 1 << 24

/** Gives the line `first`, and all from `start` that end in LF. Undefined if it cannot take this text. */
export type LineScan = (text: string, start: number, first: LineItem) => LineItem[] | undefined

/** Gives the way to cut lines through the scanner, if there is one. */
type ScanMaker = (scanner: Scanner) => Promise<LineScan | undefined>

export function lineReader(
  { nulEndsLines }: Pick<ModeSettings, 'nulEndsLines'>,
  makeScan?: ScanMaker,
): (file: string, resume?: Checkpoint) => Reader {
  return (file, resume) => new LineReader(file, nulEndsLines ? '\0' : '\n', resume, makeScan)
}

/** Lines end at LF, CRLF or, where the file has no LF, CR; or else at NUL. */
export class LineReader implements Reader {
  private rest = ''
  private count: number
  private settled: boolean
  private scan: LineScan | undefined
  readonly batchBytes = 1 << 16

  constructor(
    private readonly file: string,
    private separator: string,
    resume?: Checkpoint,
    private readonly makeScan?: ScanMaker,
  ) {
    this.count = resume?.lines ?? 0
    this.settled = resume !== undefined || separator === '\0'
  }

  async useScanner(scanner: Scanner): Promise<void> {
    this.scan = await this.makeScan?.(scanner)
  }

  push(text: string): LineItem[] {
    const { separator } = this
    const end = text.indexOf(separator)
    if (end === -1) return this.holdBack(text)
    this.settled = true
    const first = this.lineOf(this.rest + text.slice(0, end), 0, this.rest.length + end)
    const items = (separator === '\n' && this.scan?.(text, end + 1, first)) || this.linesFrom(text, end + 1, first)
    this.count = first.line + items.length - 1
    this.rest = detached(text.slice(text.lastIndexOf(separator) + 1))
    return items
  }

  end(): LineItem[] {
    const items = this.settled ? [] : this.switchToCr()
    if (this.rest !== '') items.push(new LineItem(this.rest, 0, this.rest.length, ++this.count, ''))
    return items
  }

  checkpoint(): Checkpoint | undefined {
    const atRest = this.settled && this.rest === '' && this.separator === '\n'
    return atRest ? { lines: this.count, rows: 0, settings: undefined } : undefined
  }

  advance(lines: number): void {
    this.count += lines
  }

  private linesFrom(text: string, from: number, first: LineItem): LineItem[] {
    const { separator } = this
    const items = [first]
    for (let start = from, end; (end = text.indexOf(separator, start)) !== -1; start = end + 1)
      items.push(this.lineOf(text, start, end))
    return items
  }

  private lineOf(text: string, start: number, end: number): LineItem {
    const { separator } = this
    if (end > start && text.charCodeAt(end - 1) === CR && separator === '\n')
      return new LineItem(text, start, end - 1, ++this.count, '\r\n')
    return new LineItem(text, start, end, ++this.count, separator)
  }

  private holdBack(text: string): LineItem[] {
    if (this.rest.length + text.length > MAX_TEXT_LENGTH)
      throw tooLong('line', { file: this.file, line: this.count + 1 })
    this.rest += text
    return !this.settled && this.rest.length > LOOK_AHEAD && text.includes('\r') ? this.switchToCr() : []
  }

  private switchToCr(): LineItem[] {
    const text = this.rest
    this.rest = ''
    this.separator = '\r'
    this.settled = true
    return this.push(text)
  }
}

/** A slice keeps all of its chunk alive, and V8 answers survivors by growing the heap. */
function detached(slice: string): string {
  return (' ' + slice).slice(1)
}
