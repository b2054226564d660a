import type { Output } from '../../io/sink'
import type { Item, WriteOptions, Writer } from '../format'
import { layoutOf, type Layout } from '../../data/layout'
import { isContainer, plain } from '../../data/values'
import { FlatRecords } from './flat-records'
import { stringify } from '../../data/stringify'

const DEFAULT_INDENT = 2

export function jsonWriter(output: Output, options: WriteOptions): Writer {
  const indent = options.compact ? 0 : (options.indent ?? (options.unit === 'document' ? DEFAULT_INDENT : 0))
  return options.wholeFile && !options.raw
    ? new FileWriter(output, options, indent)
    : new StreamWriter(output, options, indent)
}

export function linesWriter(output: Output, options: WriteOptions): Writer {
  const mayIndent = options.unit === 'record' && !options.wholeFile && !options.compact
  const lines = new StreamWriter(output, options, mayIndent ? (options.indent ?? 0) : 0)
  if (options.unit === 'record') return lines
  return {
    write(value, origin) {
      const data = plain(value)
      const layout = layoutOf(value, origin?.layout)
      if (!Array.isArray(data)) return lines.writeLine(value, layout)
      for (const [index, element] of data.entries())
        lines.writeLine(element ?? null, layout?.children?.get(String(index)))
    },
    end: () => lines.end(),
    checkpoint: () => lines.checkpoint(),
  }
}

/** What ends the lines inside a value. Any other ending would make it invalid, so that ends only whole values. */
function lineBreak(eol: string): string {
  return eol === '\n' || /^[\r\n]+$/.test(eol) ? eol : '\n'
}

/** A string, or something like a Date or URL. `plain` must not see the rest twice, since it uses up an iterator. */
function mayBeText(value: unknown): boolean {
  return typeof value === 'string' || (isContainer(value) && 'toJSON' in value)
}

/** Writes values one after another. */
class StreamWriter implements Writer {
  private readonly flat: FlatRecords | undefined
  private readonly newline: string

  constructor(
    private readonly output: Output,
    private readonly options: WriteOptions,
    private readonly indent: number,
  ) {
    this.newline = indent === 0 ? '\n' : lineBreak(options.eol)
    if (indent === 0 && !options.color && output.direct) this.flat = new FlatRecords(output.direct, options.eol)
  }

  write(value: unknown, origin?: Item): void {
    this.writeLine(value, typeof value === 'string' ? undefined : origin?.layout)
  }

  writeUnchanged(item: Item): boolean {
    if (item.block && !item.isPartial && this.flat?.write(item.value as object, item.layout)) return true
    const text = this.indent === 0 && !this.options.color && item.compactJson?.()
    if (text) this.output.text(text + this.options.eol)
    return Boolean(text)
  }

  writeLine(value: unknown, layout: Layout | undefined): void {
    const { raw, color, eol, wholeFile } = this.options
    const data = raw && mayBeText(value) ? plain(value) : undefined
    if (typeof data === 'string') return this.output.text(data + eol)
    if (isContainer(value) && this.flat?.write(value, layoutOf(value, layout))) return
    const text = stringify(value, { indent: this.indent, layout, color, strict: wholeFile })
    if (text !== undefined) this.output.text((this.newline === '\n' ? text : text.replaceAll('\n', this.newline)) + eol)
  }

  end(): void {}

  checkpoint(): unknown {
    return true
  }
}

/** Writes a file that holds one value: an array of the records, or of the documents if there are several. */
class FileWriter implements Writer {
  private count = 0
  /** The first document, until it is known whether another follows. */
  private held: string | undefined
  private readonly newline: string
  /** What comes before each element. */
  private readonly margin: string

  constructor(
    private readonly output: Output,
    private readonly options: WriteOptions,
    private readonly indent: number,
  ) {
    this.newline = lineBreak(options.eol)
    this.margin = options.compact ? '' : this.newline + ' '.repeat(options.indent ?? DEFAULT_INDENT)
  }

  write(value: unknown, origin?: Item): void {
    const text = stringify(value, {
      indent: this.indent,
      layout: origin?.layout,
      color: this.options.color,
      strict: true,
    })
    if (text === undefined) return
    if (this.held !== undefined) this.writeElement(this.held)
    const mayBeAlone = this.options.unit === 'document' && this.count === 0
    this.held = mayBeAlone ? text : undefined
    if (!mayBeAlone) this.writeElement(text)
  }

  end(): void {
    const { output, newline } = this
    const { eol, unit, compact } = this.options
    if (this.held !== undefined) output.text((newline === '\n' ? this.held : this.held.replaceAll('\n', newline)) + eol)
    else if (this.count > 0) output.text(`${compact ? '' : newline}]${eol}`)
    else if (unit === 'record') output.text(`[]${eol}`)
  }

  private writeElement(text: string): void {
    this.output.text((this.count++ === 0 ? '[' : ',') + this.margin + text.replaceAll('\n', this.margin))
  }
}
