import { DuhError } from '../../base/errors'
import type { Output } from '../../io/sink'
import { align } from '../../data/align'
import type { EditOptions, Editor, Item } from '../format'
import { isEmpty } from './entries'
import { parseValue } from './item'
import { LineReader } from './line-reader'
import { weave } from './list-writer'
import { JsonReader } from './reader'
import { rewrite, writeAnew, type Site } from './rewrite'
import { Spans, type Span } from './spans'
import { StreamedList } from './streamed-list'

/** Edits JSON or JSON Lines. It holds only the text of the items that have not come back yet. */
export class JsonEditor implements Editor {
  private readonly reader: JsonReader | LineReader
  private readonly spans = new Spans()
  private readonly file: StreamedList
  /** The top-level array whose elements are going by. */
  private array: StreamedList | undefined
  private finished = false

  constructor(
    private readonly output: Output,
    private readonly options: EditOptions,
    private readonly format: 'json' | 'ndjson',
  ) {
    this.reader =
      format === 'json' ? new JsonReader(options, offset => this.spans.addBracket(offset)) : new LineReader(options)
    this.file = this.list('file')
  }

  push(text: string): Item[] {
    this.spans.addText(text)
    return this.spans.addItems(this.reader.push(text))
  }

  end(): Item[] {
    return this.spans.addItems(this.reader.end())
  }

  keep(item: Item): void {
    // A malformed record is copied along with the next good one, when its end is known.
    if (!item.fault) this.put(this.reach(item), source => [source])
  }

  replace(item: Item, values: readonly unknown[]): void {
    this.put(this.reach(item), (source, site) => values.map(value => rewrite(source, value, site)))
  }

  replaceAll(items: readonly Item[], values: readonly unknown[]): void {
    const { shape } = this.spans
    if (shape === 'values') this.replaceValues(values)
    else if (shape === 'array') this.replaceArray(values)
    else
      this.replaceByPlace(
        items.filter(item => !item.fault),
        values,
      )
  }

  finish(): void {
    if (this.finished) return
    for (const span of this.spans.takeAll()) this.copy(span)
    this.array?.close('')
    this.file.close(this.spans.rest())
  }

  private list(kind: 'file' | 'array'): StreamedList {
    return new StreamedList(text => this.output.text(text), kind, this.options.eol)
  }

  /** Copies the brackets and malformed records that come before an item. */
  private reach(item: Item): Span {
    for (;;) {
      const span = this.spans.take()
      if (span.item === item) return span
      this.copy(span)
    }
  }

  private copy({ gap, text, item }: Span): void {
    if (this.array && !item) {
      this.array.close(gap)
      this.array = undefined
      return this.output.text(text)
    }
    ;(this.array ?? this.file).put(gap, () => [text])
    if (!item) this.array = this.list('array')
  }

  private put(span: Span, edit: (source: string, site: Site) => string[]): void {
    const list = this.array ?? this.file
    list.put(span.gap, () => edit(span.text, this.site(span.text, span.item?.line, list.margin)))
  }

  private site(sample: string, line: number | undefined, margin: string): Site {
    const { file, warn } = this.options
    // A file that is only `{}` shows no style to follow, so it gets the usual one.
    const isAlone = this.format === 'json' && (line ?? 1) === 1 && this.spans.count === 0
    const multiline = sample.includes('\n') || (isAlone && isEmpty(sample))
    return { setting: { margin, multiline, sample }, at: { file, line }, warn }
  }

  /** The records are the file's top-level values. */
  private replaceValues(values: readonly unknown[]): void {
    const spans = this.spans.takeAll()
    const all = spans.map(({ text, item }, from) => ({ from, text, item }))
    const records = all.filter(({ item }) => !item?.fault)
    const before = records.map(({ text }) => parseValue(text))
    const steps = align(before, values).map((source, place) => {
      const { from, text, item } = records.at(source) ?? { from: -1, text: '', item: undefined }
      const site = this.site(text, item?.line, this.options.eol)
      if (source === -1) return { from: -1, text: writeAnew(values[place], site) }
      return { from, text: rewrite(text, values[place], site) }
    })
    const faults = all.filter(({ item }) => item?.fault)
    this.file.putAll(weave(steps, faults), [...spans.map(span => span.gap), this.spans.rest()])
    this.finished = true
  }

  /** The records are the elements of one array, which is edited as any other. */
  private replaceArray(values: readonly unknown[]): void {
    const { gap, text: opener } = this.spans.take()
    const text = this.spans.takeAll().reduce((joined, span) => joined + span.gap + span.text, opener)
    this.put({ gap, text }, (source, site) => [rewrite(source, values, site)])
  }

  /** The records are spread over several arrays, or lie among malformed ones: the results take their places in turn. */
  private replaceByPlace(records: Item[], values: readonly unknown[]): void {
    if (records.length === 0 && values.length > 0) {
      throw new DuhError('there is no telling where in this file the new records belong', {
        at: { file: this.options.file },
        hint: 'Edit it by document (json => ...).',
      })
    }
    for (const [place, item] of records.entries()) {
      this.replace(item, values.slice(place, place === records.length - 1 ? undefined : place + 1))
    }
  }
}
