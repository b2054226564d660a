import { align } from '../../data/align'
import { isRecord, type Path } from '../../data/values'
import type { ValueDraft } from '../../edit/draft'
import { arrangeLines } from '../../edit/lines'
import { arrangePairs, arrangeSections } from '../../edit/sections'
import type { EditAttempt, ListItem, OpenValue, SourceValue } from '../../edit/syntax'
import { indentOf, lineEnd, nextLine, spliced, type Placed, type Splice, type TextSpan } from '../../edit/text'
import type { KeyValue, PairDialect, PairFile, PairStyle, Section } from './dialect'
import { marginUnder, type PairEmitter } from './emit'
import { pairsOf, sectionsByName } from './values'

/** Names the list of the file's sections. Pairs are in the list that has no name. */
const SECTIONS = 'sections'

/** Shows the engine a file of pairs, in which several sections may have one name. */
export class PairValues {
  private readonly indexes: Map<Section, number>

  constructor(
    private readonly edit: EditAttempt,
    private readonly file: PairFile,
    private readonly dialect: PairDialect,
    private readonly emit: PairEmitter,
  ) {
    this.indexes = new Map(file.sections.map((section, index) => [section, index]))
  }

  root(): SourceValue {
    const { edit, file, emit } = this
    const inSections = this.styleAmong(pairsOf(file.sections), this.styleAmong(file.pairs, this.dialect.style))
    const atTop = this.styleAmong(file.pairs, { ...inSections, lead: '' })
    const open = (): OpenValue => ({
      entries: [
        ...file.pairs.map((pair, index) => this.pair(pair, index, [])),
        ...Array.from(sectionsByName(file), ([name, sections]) => this.section(name, sections, inSections)),
      ],
      repeatsAreArrays: this.dialect.sections !== undefined,
      add: (draft, key) =>
        isRecord(draft.data)
          ? [{ text: emit.section([key!, draft], inSections), list: SECTIONS }]
          : emit.lines([key!, draft], [], atTop).map(text => ({ text })),
      arrange: items => {
        const inList = (name?: string): ListItem[] => items.filter(({ list }) => list === name)
        return { splices: arrangeSections(edit, file, this.apart(file.pairs, inList()), inList(SECTIONS)) }
      },
    })
    // Writing the file anew would drop the lines that are no data, such as includes.
    return { spans: () => [], open, replace: () => undefined }
  }

  private section(oldName: string, sections: Section[], usual: PairStyle): SourceValue {
    const { edit, emit } = this
    const open = (_: ValueDraft, name = oldName): OpenValue => {
      const pairs = pairsOf(sections)
      const style = this.styleAmong(pairs, usual)
      return {
        entries: pairs.map((pair, index) => this.pair(pair, index, [name])),
        repeatsAreArrays: true,
        add: (draft, key) => emit.lines([key!, draft], [name], style).map(text => ({ text })),
        arrange: items => ({
          splices: [],
          items: this.bySection(sections, items).map((placed, at) => {
            const section = sections[at]
            const { start, end } = section
            const header = name === oldName ? [] : [{ start, end, text: emit.header(name) }]
            const splices = header.concat(arrangePairs(edit, section, this.apart(section.pairs, placed)))
            const from = this.indexes.get(section)!
            return { from, rank: from, list: SECTIONS, splices }
          }),
        }),
      }
    }
    const spans = (): TextSpan[] =>
      sections.map(({ start, end, pairs }) => ({ start, end: lineEnd(edit.text, pairs.at(-1)?.end ?? end) }))
    return { key: oldName, list: SECTIONS, dependent: true, spans, open, replace: () => undefined }
  }

  /** Deals the pairs out to the sections of one name. One that must now follow a later section's pair moves there. */
  private bySection(sections: Section[], items: ListItem[]): Placed[][] {
    const { text } = this.edit
    const homes = sections.flatMap(({ pairs }, at) => pairs.map((pair, index) => ({ pair, at, index })))
    const placed = sections.map((): Placed[] => [])
    let current = 0
    for (const item of items) {
      if (item.from === undefined) {
        placed[current].push(item)
        continue
      }
      const { pair, at, index } = homes[item.from]
      const moved = (): string =>
        indentOf(text, pair.start) + spliced(text, { start: pair.start, end: lineEnd(text, pair.end) }, item.splices)
      current = Math.max(current, at)
      placed[current].push(at === current ? { ...item, from: index } : { text: moved() })
    }
    return placed
  }

  /** Keeps a pair from becoming part of the value that it now follows. */
  private apart(pairs: KeyValue[], placed: Placed[]): Placed[] {
    return this.ended(pairs, this.edit.cautious ? this.outdented(pairs, placed) : placed)
  }

  /** No pair is indented deeper than the one above it. */
  private outdented(pairs: KeyValue[], placed: Placed[]): Placed[] {
    let most = Infinity
    return placed.map(item => {
      const depth =
        item.from === undefined ? item.text.search(/\S/) : indentOf(this.edit.text, pairs[item.from].start).length
      most = Math.min(most, depth)
      if (depth === most) return item
      if (item.from === undefined) return { text: item.text.slice(depth - most) }
      const { start } = pairs[item.from]
      return { ...item, splices: [{ start: start - depth + most, end: start, text: '' }, ...item.splices] }
    })
  }

  /** A backslash at the end of the file would continue the last value onto any line that comes to follow it. */
  private ended(pairs: KeyValue[], placed: Placed[]): Placed[] {
    const { text, eol } = this.edit
    if (pairs.at(-1)?.end !== text.length) return placed
    const blank = { start: text.length, end: text.length, text: eol }
    return placed.map((item, at) =>
      item.from === pairs.length - 1 && at < placed.length - 1 && !item.splices.some(({ end }) => end === text.length)
        ? { ...item, splices: [...item.splices, blank] }
        : item,
    )
  }

  private pair(pair: KeyValue, index: number, parent: Path): SourceValue {
    return {
      key: pair.key,
      index,
      spans: () => [pair],
      replace: ({ data }) => (typeof data === 'string' ? this.replace(pair, data, [...parent, pair.key]) : undefined),
      rename: ([key]) => [{ ...pair.keySpan, text: this.emit.key(key, [...parent, key]) }],
    }
  }

  private replace(pair: KeyValue, value: string, path: Path): Splice[] {
    const { text, cautious } = this.edit
    const { keySpan, valueStart, end, continued } = pair
    const margin = continued ? indentOf(text, continued[0].start) : marginUnder(indentOf(text, pair.start))
    const rest = text.slice(end, lineEnd(text, end))
    // A comment that touched a closing quote would run into a value that has none.
    const gap = end === text.length ? '\n' : /^\S/.test(rest) ? ' ' : ''
    const around = { old: text.slice(valueStart, end), margin }
    const written = this.emit.value(value, path, this.styleOf(pair, false).separator, around, gap + rest)
    if (continued && !cautious) return this.replaceLines(pair, continued, written)
    return [{ start: keySpan.end, end, text: written + gap }]
  }

  /** The lines of a continued value are entries of a list, so those that stay keep their comments. */
  private replaceLines(pair: KeyValue, continued: TextSpan[], written: string): Splice[] {
    const { edit } = this
    const { text } = edit
    const [first, ...lines] = written.split('\n')
    const filled = lines.filter(line => line !== '')
    const old = continued.map(({ start, end }) => text.slice(start, end))
    const wanted = filled.map(line => line.trim())
    const placed = align(old, wanted).map((from, at): Placed => {
      if (from === -1) return { text: filled[at] }
      return { from, splices: old[from] === wanted[at] ? [] : [{ ...continued[from], text: wanted[at] }] }
    })
    const firstEnd = pair.valueStart + pair.value.indexOf('\n')
    const rest = arrangeLines({ ...edit, eol: '\n' }, continued, placed, { floor: nextLine(text, firstEnd) })
    // The engine puts in the file's line endings, also in the lines that are carried over here.
    const withLf = rest.map(splice => ({ ...splice, text: splice.text.replaceAll('\r\n', '\n') }))
    return [{ start: pair.keySpan.end, end: firstEnd, text: first }, ...withLf]
  }

  /** That of the last pair that shows its separator in full. Blanks that line the values up are not taken over. */
  private styleAmong(pairs: KeyValue[], otherwise: PairStyle): PairStyle {
    const model = pairs.findLast(pair => pair.valueStart < pair.end) ?? pairs.at(-1)
    if (!model) return otherwise
    const { lead, separator } = this.styleOf(model, true)
    return { lead, separator: separator.replace(/[ \t]{2,}/g, ' ') }
  }

  private styleOf(pair: KeyValue, isNew: boolean): PairStyle {
    const { dialect } = this
    const { text } = this.edit
    const lead = indentOf(text, pair.start) + text.slice(pair.start, pair.keySpan.start)
    const written = text.slice(pair.keySpan.end, pair.valueStart)
    const isBare = pair.valueStart === pair.end || pair.value.startsWith('\n')
    const padded = isBare && /^\s+=$|:$/.test(written) ? `${written} ` : written
    const style = { lead, separator: written === '' || /[\r\n]/.test(written) ? dialect.style.separator : padded }
    return dialect.restyle?.(style, isNew) ?? style
  }
}
