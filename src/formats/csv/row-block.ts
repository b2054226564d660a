// The low bits of a cut, as assembly/csv.ts sets them.
const QUOTED = 1
const DOUBLED = 2
const SPELLED = 1

/** What the scanner made of the cells that it read, row after row. */
export interface Readings {
  /** For each column, its position among the `count` that were read, or -1. */
  positions: readonly number[]
  count: number
  /** Each cell's number as a word, or 0, and the text for each number. */
  words: Uint16Array
  texts: readonly (string | undefined)[]
  /** NaN for a cell that is no plain decimal. Kept only for a file that is edited. */
  numbers: Float64Array | undefined
}

/**
 * Rows in a row that the scanner has cut, all with as many cells as the table is wide. A cell is known by its place:
 * that of its row, plus its column.
 */
export class RowBlock {
  constructor(
    readonly text: string,
    /** For each row: where each cell starts, and where one more would. */
    private readonly cuts: Int32Array,
    readonly width: number,
    private readonly readings: Readings,
  ) {}

  start(place: number): number {
    return this.cuts[place] >> 2
  }

  /** Where a row's ending starts. */
  end(row: number): number {
    return (this.cuts[row + this.width] >> 2) - 1
  }

  /** As they stand in the file: `count` cells, and the separators between them. */
  source(place: number, count: number): string {
    const { cuts } = this
    return this.text.slice(cuts[place] >> 2, (cuts[place + count] >> 2) - 1)
  }

  textAt(place: number): string {
    const { cuts } = this
    const cut = cuts[place]
    const margin = cut & QUOTED
    const text = this.text.slice((cut >> 2) + margin, (cuts[place + 1] >> 2) - 1 - margin)
    return cut & DOUBLED ? text.replaceAll('""', '"') : text
  }

  isQuoted(place: number): boolean {
    return (this.cuts[place] & QUOTED) !== 0
  }

  /** 1 for a cell in quotes, and else 0. */
  quotesAt(place: number): number {
    return this.cuts[place] & QUOTED
  }

  /** Where the readings of a row's cells start. */
  readingsOf(row: number): number {
    return ((row / (this.width + 1)) | 0) * this.readings.count
  }

  /** Whether a cell still has this value. Undefined if only its text can tell. `first` is from `readingsOf`. */
  wasReadAs(first: number, column: number, value: unknown): boolean | undefined {
    if (typeof value === 'string') return this.wordFor(first, column, value) !== 0 || undefined
    const position = this.positionOf(column)
    const number = position === -1 ? NaN : (this.readings.numbers?.[first + position] ?? NaN)
    return typeof value === 'number' && !Number.isNaN(number) ? Object.is(number, value) : undefined
  }

  /** The number of the word in a cell, if the cell was read as this text. Otherwise 0. */
  wordFor(first: number, column: number, text: string): number {
    const { words, texts } = this.readings
    const position = this.positionOf(column)
    if (position === -1) return 0
    const word = words[first + position]
    const known = texts[word]
    // V8 compares quickly only as long as it has seen nothing but strings here.
    return known !== undefined && known === text ? word : 0
  }

  private positionOf(column: number): number {
    const { positions } = this.readings
    return column < positions.length ? positions[column] : -1
  }

  /** Among the cells of this row that were read is a number that JavaScript may print with other digits. */
  hasSpelledNumber(row: number): boolean {
    return (this.cuts[row + this.width] & SPELLED) !== 0
  }

  noteSpelledNumber(row: number): void {
    this.cuts[row + this.width] |= SPELLED
  }
}
