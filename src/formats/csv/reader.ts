import type { DuhError } from '../../base/errors'
import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import type { KeyTree } from '../../data/key-tree'
import type { Scanner } from '../../scanner/scanner'
import { batchBytesFor } from '../batch-size'
import type { Checkpoint, Item, Reader, ReadOptions } from '../format'
import { detect, type Kind } from './dialect'
import { Records, type Observer, type Scanning, type Settings } from './records'
import { CsvRow, type CsvTable } from './row'

/** The dialect is detected from a prefix of one of these lengths, so it cannot depend on how the text arrives. */
const SAMPLE_LENGTHS = [1 << 16, 1 << 18, 1 << 20, 1 << 22]
/** An unfinished record longer than this is scanned again only when it has doubled, which keeps the time linear. */
const LONG_RECORD = 1 << 18

export class CsvReader implements Reader {
  private records: Records | undefined
  private scanning: Scanning | undefined
  private pending = ''
  private samplesTried = 0
  private rescanAt = 0

  constructor(
    private readonly kind: Kind,
    private readonly options: ReadOptions,
    private readonly observe?: Observer,
  ) {
    if (options.resume) this.records = new Records(options.resume, options, observe)
  }

  /** Undefined until the dialect is known. */
  get table(): CsvTable | undefined {
    return this.records?.table
  }

  get batchBytes(): number {
    return batchBytesFor(this.scanning?.only !== undefined)
  }

  useScanner(scanner: Scanner, only: KeyTree | undefined): void {
    this.scanning = { scanner, only }
  }

  push(text: string): Item[] {
    const items: Item[] = []
    const rest = this.finishLine(text, items)
    this.pending += rest
    while (!this.records && this.pending.length > SAMPLE_LENGTHS[this.samplesTried]) {
      const sample = this.pending.slice(0, SAMPLE_LENGTHS[this.samplesTried++])
      this.begin(sample, { final: false, patient: this.samplesTried < SAMPLE_LENGTHS.length })
    }
    if (this.pending.length >= this.rescanAt) this.read(false, items)
    if (this.pending.length > MAX_TEXT_LENGTH) throw this.tooLong()
    return items
  }

  pause(): Item[] {
    // A header alone gives no item, so there is no reason yet to decide on so little.
    const enough = this.options.header === false || this.options.unit === 'cell' ? /\S.*[\r\n]/ : /[\r\n]\s*\S.*[\r\n]/
    if (!this.records && enough.test(this.pending.slice(0, SAMPLE_LENGTHS[0]).replace(/^(?:#[ #].*\s*)+/, ''))) {
      this.begin(this.pending.replace(/\r$/, ''), { final: false, patient: false })
    }
    return this.pending.length < SAMPLE_LENGTHS[3] ? this.read(false, []) : []
  }

  end(): Item[] {
    if (!this.records) this.begin(this.pending, { final: true, patient: false })
    return this.read(true, [])
  }

  checkpoint(): Checkpoint | undefined {
    return this.pending === '' ? this.records?.checkpoint() : undefined
  }

  advance(lines: number, rows: number): void {
    this.records?.advance(lines, rows)
  }

  /** Completes the line that the last chunk ended in on its own, since joining the two would copy the whole chunk. */
  private finishLine(text: string, items: Item[]): string {
    if (!this.records || this.pending === '' || this.rescanAt > 0) return text
    const cut = text.indexOf(this.records.table.dialect.newline) + 1
    this.pending += text.slice(0, cut)
    if (cut > 0) this.read(false, items)
    return text.slice(cut)
  }

  private tooLong(): DuhError {
    const error = tooLong('record', { file: this.options.file, line: (this.records?.lines ?? 0) + 1 })
    if (this.pending.includes('"')) error.hint = 'A quote in this row is probably never closed.'
    return error
  }

  private begin(sample: string, extent: { final: boolean; patient: boolean }): void {
    const detection = detect(this.kind, sample, extent, this.options)
    if (!detection) return
    const { dialect, firstRow, preamble } = detection
    const settings: Settings = { dialect, firstRow }
    this.records = new Records({ lines: preamble > 0 ? 1 : 0, rows: 0, settings }, this.options, this.observe)
    if (preamble === 0) return
    const line = this.pending.slice(0, preamble).replace(/[\r\n]+$/, '')
    const row = new CsvRow(this.records.table, line, undefined, 1, 0)
    this.observe?.(row, this.pending.slice(line.length, preamble), 'other')
    this.pending = this.pending.slice(preamble)
  }

  private read(final: boolean, items: Item[]): Item[] {
    if (!this.records) return items
    this.pending = this.pending.slice(this.records.read(this.pending, final, items, this.scanning))
    const { length } = this.pending
    this.rescanAt = length > LONG_RECORD ? Math.min(length * 2, MAX_TEXT_LENGTH + 1) : 0
    return items
  }
}
