import type { JsonItem } from './item'

/** An item, or a bracket of an array that is read by record, with the text between it and the segment before. */
export interface Segment {
  gap: string
  text: string
  /** Undefined for a bracket. */
  item?: JsonItem
}

/** An item, or the offset of a bracket. */
type Mark = JsonItem | number

/** Cuts an input into segments as its items become known, and keeps only what has not been taken. */
export class Segments {
  private text = ''
  /** The text after that, in the pieces that it came in. */
  private unjoined: string[] = []
  /** Where `text` starts in the input. */
  private offset = 0
  private marks: Mark[] = []
  private next = 0
  private brackets: number[] = []
  private inArray = false

  /** How many segments are known and not taken. */
  get count(): number {
    return this.marks.length - this.next
  }

  /** Of the segments that are not taken: are they all top-level items, or one array of good ones, or a mixture? */
  get shape(): 'values' | 'array' | 'mixture' {
    const marks = this.marks.slice(this.next)
    const isBracket = (mark: Mark | undefined): boolean => typeof mark === 'number'
    if (!marks.some(isBracket)) return 'values'
    const allGood = marks.slice(1, -1).every(mark => typeof mark !== 'number' && !mark.fault)
    return allGood && isBracket(marks[0]) && isBracket(marks.at(-1)) ? 'array' : 'mixture'
  }

  addText(text: string): void {
    this.unjoined.push(text)
  }

  addBracket(offset: number): void {
    this.brackets.push(offset)
  }

  /** Takes the items that were read along with the latest brackets, and gives them back. */
  addItems(items: JsonItem[]): JsonItem[] {
    const marks = [...items, ...this.brackets.splice(0)].sort((a, b) => offsetOf(a) - offsetOf(b))
    for (const mark of marks) this.marks.push(mark)
    return items
  }

  take(): Segment {
    const mark = this.marks[this.next++]
    if (this.next * 2 > this.marks.length) [this.marks, this.next] = [this.marks.slice(this.next), 0]
    const gap = this.cut(offsetOf(mark))
    if (typeof mark !== 'number')
      return { gap, text: mark.fault ? this.cut(this.endOfFault(mark)) : this.pass(mark), item: mark }
    this.inArray = !this.inArray
    return { gap, text: this.cut(mark + 1) }
  }

  takeAll(): Segment[] {
    return Array.from({ length: this.count }, () => this.take())
  }

  /** What follows the last segment. */
  rest(): string {
    return this.cut(Infinity)
  }

  /** A malformed record reaches as far as it can, so it must not be taken before the segment after it is known. */
  private endOfFault(item: JsonItem): number {
    const following = this.count > 0 ? offsetOf(this.marks[this.next]) : Infinity
    this.joinUpTo(following)
    const text = this.text.slice(0, following - this.offset).trimEnd()
    return item.offset + text.length - (this.inArray && text.endsWith(',') ? 1 : 0)
  }

  /** The item has its text already, so the pieces of a long one are never joined. */
  private pass({ offset, source }: JsonItem): string {
    const end = offset + source.length
    let passed = 0
    for (; this.offset + this.text.length < end; passed++) {
      this.offset += this.text.length
      this.text = this.unjoined[passed]
    }
    if (passed > 0) this.unjoined.splice(0, passed)
    this.cut(end)
    return source
  }

  private joinUpTo(end: number): void {
    let joined = 0
    while (this.offset + this.text.length < end && joined < this.unjoined.length) this.text += this.unjoined[joined++]
    if (joined > 0) this.unjoined.splice(0, joined)
  }

  private cut(end: number): string {
    this.joinUpTo(end)
    const piece = this.text.slice(0, end - this.offset)
    this.text = this.text.slice(piece.length)
    this.offset += piece.length
    return piece
  }
}

function offsetOf(mark: Mark): number {
  return typeof mark === 'number' ? mark : mark.offset
}
