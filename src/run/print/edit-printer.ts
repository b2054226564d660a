import { DuhError } from '../../base/errors'
import { sameData, toData } from '../../data/compare'
import type { Batches, Item } from '../../formats/format'
import type { Input } from '../../io/input'
import { firstEol } from '../../io/line-endings'
import type { Output } from '../../io/sink'
import type { TextOutput } from '../../io/text-output'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import type { ReadWatcher } from '../read/batches'
import type { Reading } from '../read/reading'
import { startRewriting, type Rewriting } from '../rewrite/targets'
import { flusherAfterItem } from './flushing'
import type { Printer } from './printer'

/**
 * Prints one input through its format's editor, if its first result is its own document, edited. Any other first result
 * sends them all to `fresh`, the usual target.
 */
export class EditPrinter {
  private way: 'edited' | 'fresh' | undefined
  /** What the editor has written and has not been printed. */
  private text = ''
  private hasPrinted = false
  /** A line was ended here, before the editor ended it. */
  private endedEarly = false
  /** The documents as they were read, where the code does not show that it edits them. */
  private readonly originals = new WeakMap<Item, unknown>()
  /** The input's format has no other way to print a whole document. */
  private printsWhole = false
  /** A document is printed here even if the function leaves it as it is. */
  private takesUnchanged = false

  constructor(
    private readonly job: Job,
    private readonly printer: Printer,
    private readonly output: TextOutput,
    private readonly fresh: Target,
  ) {}

  async start(input: Input, reading: Reading, watcher: ReadWatcher): Promise<Rewriting> {
    const buffer: Output = { text: text => void (this.text += text), bytes: bytes => this.output.bytes(bytes) }
    const editing = await startRewriting(this.job, input, reading, buffer, watcher)
    this.printsWhole = reading.format?.printsWhole === true
    this.takesUnchanged = this.job.traits.holdsEdit || (this.printsWhole && reading.mode.reads === 'documents')
    return {
      batches: this.takesUnchanged ? editing.batches : this.copying(editing.batches),
      target: this.choosing(editing.target, reading),
      finish: async () => {
        if (this.way !== 'edited') return
        await editing.finish(undefined)
        this.print()
      },
    }
  }

  private async *copying(batches: Batches): AsyncGenerator<readonly Item[]> {
    for await (const batch of batches) {
      if (!this.way) for (const item of batch) this.originals.set(item, toData(item.value))
      yield batch
    }
  }

  private choosing(edited: Target, { format }: Reading): Target {
    const { fresh, job } = this
    const afterItem = flusherAfterItem(job, this.output)
    let results: unknown[] = []
    const put = (item: Item, value: unknown): void => {
      this.way ??= this.isEdit(item, value) ? 'edited' : 'fresh'
      if (this.way === 'fresh') return fresh.put(item, value)
      // Its editor writes the whole file at the end, so there is no turning back.
      if (format?.binary) this.startPrinting('')
      results.push(value)
      edited.put(item, value)
    }
    return {
      put,
      keep: item => put(item, item.value),
      passOver: item => (this.way === 'fresh' ? undefined : edited.close?.(item, undefined)),
      close: (item, result) => {
        try {
          if (this.way !== 'fresh') edited.close?.(item, result)
        } catch (error) {
          // What an editor refuses to store, such as a new NaN, can still be printed.
          if (this.hasPrinted || this.printsWhole || job.isWriting || !(error instanceof DuhError)) throw error
          job.listener.warn(`printed without its comments: ${error.message}`, error.at)
          this.way = 'fresh'
          for (const value of results) fresh.put(item, value)
        }
        results = []
        if (this.way === 'edited') this.print()
        afterItem?.()
      },
    }
  }

  private startPrinting(text: string): void {
    if (!this.hasPrinted) this.printer.beforeEdited(text)
    this.hasPrinted = true
  }

  private isEdit(item: Item, value: unknown): boolean {
    return value === item.value && (this.takesUnchanged || !sameData(this.originals.get(item), value))
  }

  /** On standard output each piece ends its last line, since the function or the next input may print after it. */
  private print(): void {
    const { explicitEol, eol, toOutputFile } = this.job.settings
    if (this.text === '') return
    let text = this.endedEarly ? this.text.replace(/^\r?\n?/, '') : this.text
    this.text = ''
    if (explicitEol) text = text.replace(/\r?\n/g, () => explicitEol)
    this.startPrinting(text)
    this.endedEarly = text !== '' && !/[\r\n]$/.test(text) && toOutputFile !== 'input'
    this.output.text(this.endedEarly ? text + (explicitEol ?? firstEol(text) ?? eol) : text)
  }
}
