import { gapsOfEmptyList, marginAfter, NO_GAP, splitGap, type Gap } from '../../edit/gap'
import { ListWriter, type ListStyle, type WrittenEntry } from '../../edit/list-writer'
import { JSONC } from './document'

const { comments } = JSONC

/** Writes the top-level values of a file, or the elements of one of them, as their source goes by. */
export class StreamedList {
  /** Of the line that the latest entry starts on. */
  margin: string
  private writer: ListWriter | undefined
  private latestWasKept = false

  constructor(
    private readonly write: (text: string) => void,
    private readonly kind: 'file' | 'array',
    private readonly eol: string,
  ) {
    this.margin = eol
  }

  /** Takes the gap before the next entry. `texts`, which may use `margin`, gives what takes the entry's place. */
  put(gapText: string, texts: () => string[]): void {
    const gap = this.writer ? splitGap(gapText, comments) : this.firstGap(gapText)
    this.margin = marginAfter(gapText, this.margin)
    const writer = this.reach(gap)
    const entries = texts()
    this.latestWasKept = entries.length > 0
    if (entries.length === 0) writer.drop(gap)
    for (const [index, text] of entries.entries()) writer.add(text, index === 0 ? gap : undefined)
  }

  close(gapText: string): void {
    if (!this.writer) return this.write(gapText)
    const gap = splitGap(gapText, comments, true)
    this.reach(gap).end(gap)
  }

  /** Instead of `put` and `close`: all the entries at once, in any order. */
  putAll(entries: WrittenEntry[], gapTexts: string[]): void {
    const last = gapTexts.length - 1
    if (last === 0 && entries.length === 0) return this.write(gapTexts[0])
    const gaps =
      last === 0
        ? gapsOfEmptyList(gapTexts[0], '', this.eol)
        : gapTexts.map((text, index) => (index === 0 ? this.firstGap(text) : splitGap(text, comments, index === last)))
    this.reach(gaps[0]).writeAll(entries, gaps)
  }

  private reach(gap: Gap): ListWriter {
    this.writer ??= new ListWriter(this.write, gap, this.style(gap))
    if (this.latestWasKept) this.writer.follow(gap)
    return this.writer
  }

  /** Comments at the top of a file are about the file, not about its first value. */
  private firstGap(text: string): Gap {
    const trail = text.trimEnd()
    return this.kind === 'array'
      ? splitGap(text, comments)
      : { ...NO_GAP, text, trail, space: text.slice(trail.length) }
  }

  private style(first: Gap): ListStyle {
    const { margin, eol } = this
    if (this.kind === 'file') return { comma: '', space: eol, margin: eol, comments }
    return { comma: ',', space: first.space.includes('\n') ? margin : first.space, margin, comments }
  }
}
