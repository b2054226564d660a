import { NAN_FROM_TEXT } from '../../base/slips'
import type { Slip } from '../../base/slips'
import { isContainer, plain } from '../../data/values'
import type { Format, Item, Writer } from '../../formats/format'
import { fallback, isTable, type FormatName } from '../../formats/formats'
import type { Output } from '../../io/sink'
import { readsText } from '../../modes/mode'
import { nowhere, type Target } from '../../modes/shared/target'
import type { LineSink } from '../../modes/shared/text-target'
import type { Job } from '../job'
import type { Reading } from '../read/reading'
import type { Settings } from '../settings'
import { dataFormatOf, outputFormatOf, type OutputFormat } from './output-format'

type Converter = (item: Item, value: unknown) => Item

export interface PrinterState {
  format: FormatName | undefined
  writer: unknown
}

/** Prints results. Inputs that follow each other in one format share a writer, and so a table's header. */
export class Printer {
  /** The only input is a table, so every record that comes in has the same keys. */
  private readsOneTable = false
  /** Whether the first result was an object or an array, where the format depends on that. */
  private writesData: boolean | undefined
  private current: (OutputFormat & { writer: Writer }) | undefined
  private readonly settings: Settings

  /** Where a printer on another thread has got to. */
  private readonly resume: PrinterState | undefined

  constructor(
    private readonly job: Job,
    private readonly output: Output,
    { resume, settings = job.settings }: { resume?: PrinterState; settings?: Settings } = {},
  ) {
    this.resume = resume
    this.settings = settings
  }

  /** Undefined while anything is held back. */
  checkpoint(): PrinterState | undefined {
    const { current } = this
    const writer = current?.writer.checkpoint?.()
    return current && writer === undefined ? undefined : { format: current?.row.name, writer }
  }

  async targetFor(reading: Reading, isOnlyInput = false): Promise<Target> {
    if (this.settings.quiet) return nowhere
    this.readsOneTable = isOnlyInput && !reading.everySheet && isTable(reading.format)
    const driver = this.job.driver(reading.mode)
    const wanted = outputFormatOf(reading, driver, this.settings)
    const format = wanted && (await this.load(wanted))
    const target = wanted ? await this.formatTarget(reading, wanted, format!) : driver.textTarget!(this.lineSink())
    const forData = dataFormatOf(reading, this.settings)
    if (forData) return this.dataOrText(reading, forData, target)
    // A file of records is a file even if it has none.
    if (wanted) this.writerFor(wanted, format!)
    else this.end()
    return target
  }

  /** Somebody waits for the output, so write what a table's writer holds back, if the header can be known. */
  settle(): void {
    const { resultShape } = this.job.traits
    const writer = this.current?.writer
    const onlyChooses = resultShape === 'verdicts' || this.settings.filter
    if (resultShape === 'anything' && !onlyChooses) return
    if ((onlyChooses || resultShape === 'argument') && !this.readsOneTable) return
    // The same keys are the same columns only as long as no value is nested.
    const staysFlat = onlyChooses || resultShape === 'scalars' || (resultShape === 'same-cells' && this.readsOneTable)
    if (staysFlat || writer?.isFlat?.()) writer?.settle?.()
  }

  /** A header that is certain need not wait for the first 10,000 rows, which take a slower path. */
  settleIfCertain(): void {
    if (this.job.traits.resultShape === 'same-cells' && this.readsOneTable && this.settings.header !== false)
      this.settle()
  }

  /** A filter keeps a table's columns, so its header is printed even if no row is. */
  sawHeader(header: Item): void {
    const { resultShape, writes } = this.job.traits
    const keepsColumns = resultShape === 'verdicts' || (resultShape === 'argument' && writes.length === 0)
    if (keepsColumns || this.settings.filter) this.current?.writer.sawColumns?.(header)
  }

  /** A file that an editor wrote comes next, in the format of the latest target. */
  beforeEdited(text: string): void {
    this.current?.writer.beforeEdited?.(text)
  }

  end(): void {
    const { current } = this
    this.current = undefined
    current?.writer.end()
  }

  private load({ row }: OutputFormat): Promise<Format> {
    return this.job.listener.viewer?.load(row) ?? row.load()
  }

  private lineSink(): LineSink {
    const { output } = this
    const { eol } = this.settings
    return {
      line(text) {
        output.text(text)
        output.text(eol)
      },
      exactly: content => (typeof content === 'string' ? output.text(content) : output.bytes(content)),
    }
  }

  /** Gives a result's origin as a writer of another format should see it. */
  private async converter({ format, file }: Reading, { row }: OutputFormat): Promise<Converter | undefined> {
    const convert = format?.shape === 'documents' && format.name !== row.name && (await format.load()).convert
    if (!convert) return undefined
    const { mentions, slips } = this.job
    return (item, value) => {
      const warn = (slip: Slip, kind: string): void => slips.warn({ ...slip, at: { file } }, kind)
      const layout =
        item.layout &&
        convert(value, item.layout, { to: row.name, toFile: this.settings.toOutputFile !== undefined, mentions, warn })
      return Object.create(item, { layout: { value: layout } }) as Item
    }
  }

  /** The first result decides for all: data is written in the given format, and text goes to `asText`. */
  private async dataOrText(reading: Reading, wanted: OutputFormat, asText: Target): Promise<Target> {
    const format = await this.load(wanted)
    const asData = await this.formatTarget(reading, wanted, format)
    // The input's editor may print in this format too, and one file holds one document.
    if (wanted.row === reading.format && this.writesData !== false) this.writerFor(wanted, format)
    const choose = (value: unknown): Target => {
      // Where results are text, an array is its lines.
      const isLines = readsText(reading.mode) && Array.isArray(plain(value))
      this.writesData ??= isContainer(plain(value)) && !(value instanceof Uint8Array) && !isLines
      return this.writesData ? asData : asText
    }
    return { keep: item => choose(item.value).keep(item), put: (item, value) => choose(value).put(item, value) }
  }

  private async formatTarget(reading: Reading, wanted: OutputFormat, format: Format): Promise<Target> {
    const { mode, format: input } = reading
    const converted = await this.converter(reading, wanted)
    const { settings, output, job } = this
    const mayFallBack = !settings.to && wanted.row.name !== settings.usualTo && format.holds !== undefined
    const otherwise: OutputFormat = { row: fallback.row, unit: wanted.unit }
    // Working out a record's layout is slow, and says nothing about a number that was calculated from its keys.
    const skipsLayout = job.traits.resultShape === 'scalars' && input?.cutsAtLines && !isTable(input)
    const isUnchanged = !job.traits.mayMutate && input !== undefined
    const writesStringsExactly = mode.reads === 'whole-text'
    let isFirst = true

    const put = (item: Item, value: unknown): void => {
      if (item.isPartial && value === item.value) return keep(item)
      if (value instanceof Uint8Array) return output.bytes(value)
      if (writesStringsExactly && typeof value === 'string') return output.text(value)
      const fits = !mayFallBack || format.holds?.(value, wanted.unit)
      const writer = fits ? this.writerFor(wanted, format) : this.writerFor(otherwise, fallback.format)
      writer.write(
        value,
        !input || (skipsLayout && isContainer(item.value)) ? undefined : (converted?.(item, value) ?? item),
      )
      if (isFirst) this.settleIfCertain()
      isFirst = false
    }
    const keep = (item: Item): void => {
      if ((isUnchanged || item.isPartial) && this.writerFor(wanted, format).writeUnchanged?.(item)) return
      put(item, job.wholeArgument(item, mode))
    }
    const copy: Target['copy'] = rows =>
      this.readsOneTable && this.writerFor(wanted, format).writeAllUnchanged?.(rows) === true
    return { keep, put, copy }
  }

  private writerFor({ row, unit, fromList }: OutputFormat, format: Format): Writer {
    const { current, settings } = this
    const wholeFile = settings.wholeFile || row.name === settings.usualTo
    // A file has one writer, since a second would start it again.
    if (current?.row.name === row.name && (current.unit === unit || wholeFile)) return current.writer
    this.end()
    const isDocument = unit === 'document' && row.shape !== 'records'
    const writer = format.write(this.output, {
      ...settings,
      unit,
      wholeFile,
      fromList,
      indent: settings.indent ?? (isDocument ? settings.documentIndent : undefined),
      warn: this.job.listener.warn,
      mentions: this.job.mentions,
      isNaNExplained: () => this.job.slips.isSettled(NAN_FROM_TEXT),
      resume: this.resume?.format === row.name ? this.resume.writer : undefined,
    })
    this.current = { row, unit, writer }
    return writer
  }
}
