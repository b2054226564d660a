import type { Item, Parts } from '../../formats/format'

/**
 * The items that were gathered, without an object for each: of those that share a block, the first stands for the rest.
 * A million items that stay alive cost more time than reading them does.
 */
export class CompactParts implements Parts {
  length = 0
  /** Each one's value, in pieces, since one array that grows is copied again and again. */
  private pieces: unknown[][] = []
  private values: readonly unknown[] = []
  /** The items that stand for others, and the position of each. */
  private readonly kept: Item[] = []
  private readonly positions: number[] = []
  private byValue: Map<unknown, number> | undefined

  /** Adds items that have no fault. Without `keepsSource`, only their values and lines will be asked for. */
  add(items: readonly Item[], keepsSource = true): void {
    const piece = new Array<unknown>(items.length)
    let block: object | undefined
    let nextLine = -1
    for (let at = 0; at < items.length; at++) {
      const item = items[at]
      piece[at] = item.value
      const follows = keepsSource ? block !== undefined && item.block === block : item.line === nextLine
      nextLine = item.line + 1
      if (follows) continue
      this.kept.push(keepsSource ? item : new Line(item.line))
      this.positions.push(this.length + at)
      block = item.block
    }
    this.pieces.push(piece)
    this.length += items.length
  }

  /** The values so far, until they are taken. */
  valuesSoFar(): unknown[] {
    return this.pieces.flat()
  }

  /** Call once, when all are added. With `tracksValues`, each part goes on knowing its value wherever that is moved. */
  takeValues(tracksValues: boolean): unknown[] {
    const values = new Array<unknown>(this.length)
    let position = 0
    for (const piece of this.pieces) for (let at = 0; at < piece.length; at++) values[position++] = piece[at]
    this.pieces = []
    if (tracksValues) this.values = values.slice()
    return values
  }

  at(position: number): Item | undefined {
    if (!(position >= 0 && position < this.length)) return undefined
    const { positions } = this
    let low = 0
    for (let high = positions.length; high - low > 1;) {
      const middle = (low + high) >> 1
      if (positions[middle] <= position) low = middle
      else high = middle
    }
    const distance = position - positions[low]
    return distance === 0 ? this.kept[low] : this.kept[low].later?.(distance, this.values[position])
  }

  partOf(value: unknown): Item | undefined {
    this.byValue ??= new Map(this.values.map((known, position) => [known, position]))
    return this.at(this.byValue.get(value) ?? -1)
  }
}

/** All that is left of an item whose source was let go. It stands for those on the next lines too. */
class Line implements Item {
  readonly value = undefined

  constructor(readonly line: number) {}

  later(distance: number): Line {
    return new Line(this.line + distance)
  }
}
