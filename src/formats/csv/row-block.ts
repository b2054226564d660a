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

  /** Whether a cell still has this value. Undefined if only its text can tell. */
  wasReadAs(row: number, column: number, value: unknown): boolean | undefined {
    if (typeof value === 'string') return this.wordFor(row, column, value) !== 0 || undefined
    const number = this.readings.numbers?.[this.indexOf(row, column)] ?? NaN
    return typeof value === 'number' && !Number.isNaN(number) ? Object.is(number, value) : undefined
  }

  /** The number of the word in a cell, if the cell was read as this text. Otherwise 0. */
  wordFor(row: number, column: number, text: string): number {
    const { words, texts } = this.readings
    const index = this.indexOf(row, column)
    return index !== -1 && texts[words[index]] === text ? words[index] : 0
  }

  private indexOf(row: number, column: number): number {
    const { positions, count } = this.readings
    const position = column < positions.length ? positions[column] : -1
    return position === -1 ? -1 : ((row / (this.width + 1)) | 0) * count + position
  }

  /** Among the cells of this row that were read is a number that JavaScript may print with other digits. */
  hasSpelledNumber(row: number): boolean {
    return (this.cuts[row + this.width] & SPELLED) !== 0
  }

  noteSpelledNumber(row: number): void {
    this.cuts[row + this.width] |= SPELLED
  }
}
