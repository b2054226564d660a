import { isUtf8 } from 'node:buffer'
import { COLOR_MARK, type Summary } from '../messages'
import { fit, type Fitted } from './cells'
import type { Size } from './screen'

/** A table's names and the rule under them. */
const HEADER_LINES = 2
/** More than any column takes, colours included. */
const BYTES_PER_COLUMN = 32

/** The last good result, and where it is scrolled to. Only the lines that are looked at are found and decoded. */
export class ResultPane {
  summary: Summary | undefined
  private output: Buffer = Buffer.alloc(0)
  private lineStarts = [0]
  private top = 0
  private left = 0
  /** As last drawn. */
  private page = { rows: 1, columns: 1, isCut: false }

  show(output: Buffer, summary: Summary): void {
    this.output = output
    this.summary = summary
    this.lineStarts = [0]
  }

  /** False if the key is not one that scrolls. */
  scroll(key: string): boolean {
    const { rows, columns, isCut } = this.page
    const sideways = Math.ceil(columns / 2)
    // prettier-ignore
    const steps: Record<string, [down: number, right: number] | undefined> = {
      up: [-1, 0], down: [1, 0], 'ctrl-p': [-1, 0], 'ctrl-n': [1, 0], pageup: [-rows, 0], pagedown: [rows, 0],
      'shift-up': [-Infinity, 0], 'shift-down': [Infinity, 0], 'ctrl-home': [-Infinity, 0], 'ctrl-end': [Infinity, 0],
      'shift-left': [0, -sideways], 'shift-right': [0, isCut ? sideways : 0],
    }
    const step = steps[key]
    if (!step) return false
    this.top = step[0] === -Infinity ? 0 : Math.max(0, this.countUpTo(this.top + step[0]))
    this.left = Math.max(0, this.left + step[1])
    return true
  }

  /** The lines in view. A table's header stays while its rows scroll. */
  view({ rows, columns }: Size, keepsColors: boolean): Fitted[] {
    const isTable = this.summary?.layout === 'columns' && /^-[- ]*$/.test(this.line(1, Infinity))
    const pinned = isTable && rows > 2 * HEADER_LINES ? HEADER_LINES : 0
    const end = this.countUpTo(this.top + rows)
    this.top = Math.max(0, end - rows)
    const colorMark = this.summary?.layout === 'changes' ? '\x1b' : COLOR_MARK
    const lines = Array.from({ length: end - this.top }, (_, row) => {
      const text = this.line(row < pinned ? row : this.top + row, (this.left + columns) * BYTES_PER_COLUMN)
      return fit(text, { left: this.left, width: columns, colorMark, keepsColors })
    })
    if (this.left > 0 && lines.every(line => line.width === 0)) {
      this.left = 0
      return this.view({ rows, columns }, keepsColors)
    }
    this.page = { rows: Math.max(1, rows - pinned), columns, isCut: lines.some(line => line.isCut) }
    return lines
  }

  /** Where the view is, if there is more than it shows. */
  get position(): string | undefined {
    const { top, output, page } = this
    const end = this.countUpTo(top + page.rows + (this.summary?.layout === 'columns' ? HEADER_LINES : 0))
    const share = Math.min(1, this.lineStarts[end] / output.length)
    return top === 0 && !(share < 1) ? undefined : `${Math.floor(share * 100)}%`
  }

  get isWide(): boolean {
    return this.page.isCut || this.left > 0
  }

  /** The number of lines, or `most` if there are more. */
  private countUpTo(most: number): number {
    const { output, lineStarts } = this
    for (let start = lineStarts.at(-1)!; lineStarts.length <= most && start < output.length;)
      lineStarts.push((start = output.indexOf(10, start) + 1 || output.length + 1))
    return Math.min(most, lineStarts.length - 1)
  }

  private line(number: number, mostBytes: number): string {
    if (this.countUpTo(number + 1) <= number) return ''
    const [start, end] = [this.lineStarts[number], this.lineStarts[number + 1] - 1]
    const bytes = this.output.subarray(start, Math.min(end, start + mostBytes))
    const isCut = start + mostBytes < end
    return bytes.toString(isCut || isUtf8(bytes) ? 'utf8' : 'latin1').replace(/\r$/, '')
  }
}
