import { DuhError } from '../../base/errors'
import type { Output } from '../../io/sink'
import { align } from '../../data/align'
import type { WrittenEntry } from '../../edit/list-writer'
import { writeAnew } from '../../edit/rewrite'
import type { EditOptions, Editor, Item } from '../format'
import { JSONC, rewriteJson } from './document'
import { isEmpty } from './entries'
import { parseValue } from './item'
import { JsonLinesReader } from './line-reader'
import { JsonReader } from './reader'
import { render, type Spacing } from './spacing'
import { Segments, type Segment } from './segments'
import { StreamedList } from './streamed-list'

/** Edits JSON or JSON Lines. It holds only the text of the items that have not come back yet. */
export class JsonEditor implements Editor {
  private readonly reader: JsonReader | JsonLinesReader
  private readonly segments = new Segments()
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
      format === 'json'
        ? new JsonReader(options, offset => this.segments.addBracket(offset))
        : new JsonLinesReader(options)
    this.file = this.list('file')
  }

  push(text: string): Item[] {
    this.segments.addText(text)
    return this.segments.addItems(this.reader.push(text))
  }

  end(): Item[] {
    return this.segments.addItems(this.reader.end())
  }

  keep(item: Item): void {
    // A malformed record is copied along with the next good one, when its end is known.
    if (!item.fault) this.put(this.reach(item))
  }

  replace(item: Item, values: readonly unknown[]): void {
    this.put(this.reach(item), values, item.line)
  }

  replaceAll(items: readonly Item[], values: readonly unknown[]): void {
    const { shape } = this.segments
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
    for (const segment of this.segments.takeAll()) this.copy(segment)
    this.array?.close('')
    this.file.close(this.segments.rest())
  }

  private list(kind: 'file' | 'array'): StreamedList {
    return new StreamedList(text => this.output.text(text), kind, this.options.eol)
  }

  /** Copies the brackets and malformed records that come before an item. */
  private reach(item: Item): Segment {
    for (;;) {
      const segment = this.segments.take()
      if (segment.item === item) return segment
      this.copy(segment)
    }
  }

  private copy({ gap, text, item }: Segment): void {
    if (this.array && !item) {
      this.array.close(gap)
      this.array = undefined
      return this.output.text(text)
    }
    ;(this.array ?? this.file).put(gap, () => [text])
    if (!item) this.array = this.list('array')
  }

  /** Without `values`, it stays as it is. */
  private put({ gap, text }: Segment, values?: readonly unknown[], line = 1): void {
    const list = this.array ?? this.file
    list.put(gap, () => values?.map(value => this.rewrite(text, line, value, list.margin)) ?? [text])
  }

  private rewrite(text: string, line: number, value: unknown, margin = ''): string {
    const { options } = this
    return rewriteJson({ text, file: options.file, line }, value, this.spacing(text, line, margin), options)
  }

  private spacing(sample: string, line: number, margin: string): Spacing {
    // A file that is only `{}` shows no style to follow, so it gets the usual one.
    const isAlone = this.format === 'json' && line === 1 && this.segments.count === 0
    const multiline = sample.includes('\n') || (isAlone && isEmpty(sample))
    return { margin: margin[0] === '\n' ? margin : margin.replace(/^[\r\n]*/, '\n'), multiline, sample }
  }

  /** The records are the file's top-level values. */
  private replaceValues(values: readonly unknown[]): void {
    const segments = this.segments.takeAll()
    const all = segments.map(({ text, item }, from) => ({ from, text, item: item! }))
    const records = all.filter(({ item }) => !item.fault)
    const before = records.map(({ text }) => parseValue(text))
    const entries = align(before, values).map((source, place) => {
      const value = values[place]
      if (source === -1)
        return { text: writeAnew(JSONC, value, draft => render(draft, this.spacing('', 1, '')), this.options) }
      const { from, text, item } = records[source]
      return { from, text: this.rewrite(text, item.line, value) }
    })
    const faults = all.filter(({ item }) => item.fault)
    this.file.putAll(withMalformed(entries, faults), [...segments.map(segment => segment.gap), this.segments.rest()])
    this.finished = true
  }

  /** The records are the elements of one array, which is edited as any other. */
  private replaceArray(values: readonly unknown[]): void {
    const { gap, text: opener } = this.segments.take()
    const text = this.segments.takeAll().reduce((joined, segment) => joined + segment.gap + segment.text, opener)
    this.put({ gap, text }, [values], gap.split('\n').length)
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

/** Puts each malformed record before the first entry that comes from later in the source. */
function withMalformed(entries: WrittenEntry[], malformed: Required<WrittenEntry>[]): WrittenEntry[] {
  const all: WrittenEntry[] = []
  const lastOld = entries.findLastIndex(entry => entry.from !== undefined)
  let next = 0
  for (const [place, entry] of entries.entries()) {
    while (next < malformed.length && (malformed[next].from < (entry.from ?? -1) || place > lastOld))
      all.push(malformed[next++])
    all.push(entry)
  }
  return all.concat(malformed.slice(next))
}
