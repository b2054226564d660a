import type { Format, Item, WriteOptions, Writer } from '../../formats/format'
import { json } from '../../formats/json/json'
import { formats, type FormatName } from '../../formats/rows'
import type { Output } from '../../io/sink'
import type { Job } from '../job'
import { readableFormatOf, readsText, type Plan } from '../read/reading'
import type { Settings } from '../settings'
import { nowhere, type Target } from '../../modes/shared/target'
import { textTarget, type LineSink } from '../../modes/shared/text-target'

interface Style {
  name: FormatName
  unit: WriteOptions['unit']
}

export interface PrinterState {
  format: FormatName | undefined
  writer: unknown
}

/** The format that an input's results are written in; undefined where they are plain lines. */
export function outputStyle(file: string, plan: Plan, settings: Settings): Style | undefined {
  const { mode, format } = plan
  const perItem = mode === 'line' || mode === 'fields' || mode === 'cell' || mode === 'row'
  if (readsText(mode) || mode === 'cell') {
    // Lines of a file, written to a file of the same kind, are that format's text already.
    const sameKind = settings.toFile && readsText(mode) && mode !== 'fields' && readableFormatOf(file) === settings.to
    return settings.to && !sameKind ? { name: settings.to, unit: perItem ? 'record' : 'document' } : undefined
  }
  const name = settings.to ?? (format && formats[format].workbook ? 'csv' : (format ?? 'json'))
  const eachLineIsRecord = mode === 'json' && format === 'ndjson' && !(settings.slurp && settings.to)
  return { name, unit: perItem || eachLineIsRecord ? 'record' : 'document' }
}

/** Prints results. Inputs that follow each other in one format share a writer, and so a table's header. */
export class Printer {
  /** The only input is a table, so every record that comes in has the same keys. */
  readsOneTable = false
  private current: (Style & { writer: Writer }) | undefined
  private readonly settings: Settings

  /** `resume` is where a printer on another thread has got to. */
  constructor(
    private readonly job: Job,
    private readonly output: Output,
    private readonly resume?: PrinterState,
  ) {
    this.settings = job.settings
  }

  /** Undefined while anything is held back. */
  checkpoint(): PrinterState | undefined {
    const { current } = this
    const writer = current?.writer.checkpoint?.()
    return current && writer === undefined ? undefined : { format: current?.name, writer }
  }

  async targetFor(file: string, plan: Plan): Promise<Target> {
    if (this.settings.quiet) return nowhere
    const style = outputStyle(file, plan, this.settings)
    if (style) return this.formatTarget(plan, style, await formats[style.name].load())
    this.end()
    return textTarget(plan.mode, this.lineSink(), this.settings, this.job.splitter)
  }

  /** Somebody waits for the output, so write what a table's writer holds back, if the header can be known. */
  settle(): void {
    const { gives } = this.job.traits
    const keepsKeys = gives === 'verdicts' || gives === 'argument' || this.settings.filter
    if (keepsKeys ? this.readsOneTable : gives !== 'anything') this.current?.writer.settle?.()
  }

  /** A filter keeps a table's columns, so its header is printed even if no row is. */
  sawHeader(header: Item): void {
    const { gives, writes } = this.job.traits
    const keepsColumns = gives === 'verdicts' || (gives === 'argument' && writes.length === 0) || this.settings.filter
    if (keepsColumns) this.current?.writer.sawColumns?.(header)
  }

  end(): void {
    const { current } = this
    this.current = undefined
    current?.writer.end()
  }

  private lineSink(): LineSink {
    const { output } = this
    const { eol } = this.settings
    return {
      line: text => output.text(text + eol),
      exactly: content => (typeof content === 'string' ? output.text(content) : output.bytes(content)),
    }
  }

  private formatTarget(plan: Plan, style: Style, format: Format): Target {
    const { settings, output } = this
    const { traits } = this.job
    const mayFallBack = !settings.to && format.holds !== undefined
    const fallback: Style = { name: 'json', unit: style.unit }
    const passesOrigin = plan.format !== undefined && (traits.gives !== 'scalars' || formats[plan.format].table)
    const isUnchanged = !traits.mayMutate && plan.format !== undefined
    // A file of records is a file even if it has none.
    this.writerFor(style, format)

    const put = (item: Item, value: unknown): void => {
      if (value instanceof Uint8Array) return output.bytes(value)
      if (plan.mode === 'text' && typeof value === 'string') return output.text(value)
      const fits = !mayFallBack || format.holds?.(value, style.unit)
      const writer = fits ? this.writerFor(style, format) : this.writerFor(fallback, json)
      writer.write(value, passesOrigin ? item : undefined)
    }
    const keep = (item: Item): void => {
      if (isUnchanged && this.writerFor(style, format).writeUnchanged?.(item)) return
      put(item, this.job.wholeArgument(item, plan.mode))
    }
    return { keep, put }
  }

  private writerFor(style: Style, format: Format): Writer {
    const { current, settings } = this
    if (current?.name === style.name && current.unit === style.unit) return current.writer
    // A file has one writer, since a second would start it again.
    if (current && settings.wholeFile && current.name === style.name) return current.writer
    this.end()
    const indent =
      settings.indent ?? (style.unit === 'document' && style.name !== 'ndjson' ? settings.documentIndent : undefined)
    const writer = format.write(this.output, {
      ...settings,
      unit: style.unit,
      indent,
      warn: this.job.listener.warn,
      resume: this.resume?.format === style.name ? this.resume.writer : undefined,
    })
    this.current = { ...style, writer }
    return writer
  }
}
