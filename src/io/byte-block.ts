/** Up to this length, copying a text a character at a time is quicker than calling Node to encode it. */
const SHORT = 64
const [QUOTE, MINUS, POINT, ZERO, BACKSLASH] = [34, 45, 46, 48, 92]
const MOST_PLACES = 6
const LONGEST_NUMBER = 32

/** A short text that is written often, encoded once. */
export class Label {
  readonly text: string
  readonly length: number
  /** Its bytes, four at a time. Fields are quicker to reach than an array's elements. */
  declare readonly first: number
  declare readonly second: number
  declare readonly third: number
  declare readonly fourth: number
  declare readonly rest: number[]

  constructor(text: string) {
    this.length = Buffer.byteLength(text)
    const bytes = Buffer.alloc(Math.max(16, this.length + 3))
    bytes.write(text)
    this.first = bytes.readInt32LE(0)
    this.second = bytes.readInt32LE(4)
    this.third = bytes.readInt32LE(8)
    this.fourth = bytes.readInt32LE(12)
    this.rest = []
    for (let at = 16; at < this.length; at += 4) this.rest.push(bytes.readInt32LE(at))
    // A copy, since the text may be part of a long one.
    this.text = bytes.toString('utf8', 0, this.length)
  }
}

/**
 * Puts text and numbers into a buffer as UTF-8, without making a string of them first. Each method takes where to write
 * and gives where it ended. That is -1 if there was no room, and any method that is given -1 gives it back.
 */
export class ByteBlock {
  readonly bytes: Buffer
  private readonly view: DataView

  constructor(private readonly size: number) {
    this.bytes = Buffer.allocUnsafeSlow(size)
    this.view = new DataView(this.bytes.buffer)
  }

  text(from: number, text: string): number {
    if (from === -1 || from + 3 * text.length > this.size) return -1
    const end = text.length > SHORT ? -1 : this.copy(from, text)
    return end === -1 ? from + this.bytes.write(text, from) : end
  }

  /** For a text that is sure to fit. -1 if it has half of a surrogate pair. */
  copy(from: number, text: string): number {
    const { bytes } = this
    let to = from
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code < 0x80) bytes[to++] = code
      else if ((to = this.beyondAscii(to, code)) === -1) break
    }
    return to
  }

  /** As JSON. */
  quoted(from: number, text: string): number {
    const { bytes } = this
    const { length } = text
    if (from === -1 || length > SHORT || from + 3 * length + 2 > this.size) return this.text(from, JSON.stringify(text))
    let to = from
    bytes[to++] = QUOTE
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at)
      if (code >= 0x20 && code < 0x80 && code !== QUOTE && code !== BACKSLASH) bytes[to++] = code
      else if (code < 0x80 || (to = this.beyondAscii(to, code)) === -1) return this.text(from, JSON.stringify(text))
    }
    bytes[to] = QUOTE
    return to + 1
  }

  label(from: number, label: Label): number {
    const { view } = this
    const { length } = label
    if (from === -1 || from + length + 16 > this.size) return -1
    // Writing too much is quicker than a loop whose end is hard to predict.
    view.setInt32(from, label.first, true)
    view.setInt32(from + 4, label.second, true)
    view.setInt32(from + 8, label.third, true)
    view.setInt32(from + 12, label.fourth, true)
    if (length > 16) this.quads(from + 16, label.rest)
    return from + length
  }

  private quads(from: number, quads: readonly number[]): void {
    for (let at = 0; at < quads.length; at++) this.view.setInt32(from + 4 * at, quads[at], true)
  }

  /** As `String` writes it. Only one decimal of so few digits can stand for a number, so the first that does is it. */
  number(from: number, number: number): number {
    if (from === -1 || from + LONGEST_NUMBER > this.size) return -1
    const size = Math.abs(number)
    for (let places = 0, scale = 1; places <= MOST_PLACES && size * scale < 2e9; places++, scale *= 10) {
      const digits = (size * scale + 0.5) | 0
      if (digits / scale !== size) continue
      if (number < 0) this.bytes[from++] = MINUS
      return this.decimal(from, digits, places)
    }
    return this.text(from, String(number))
  }

  private decimal(from: number, digits: number, places: number): number {
    const { bytes } = this
    let count = 1
    for (let limit = 10; limit <= digits; limit *= 10) count++
    const end = places === 0 ? from + count : from + Math.max(count, places + 1) + 1
    const point = places === 0 ? -1 : end - places - 1
    for (let at = end - 1, rest = digits; at >= from; at--) {
      if (at === point) bytes[at--] = POINT
      const higher = (rest / 10) | 0
      bytes[at] = ZERO + rest - 10 * higher
      rest = higher
    }
    return end
  }

  /** -1 for half of a surrogate pair. */
  private beyondAscii(from: number, code: number): number {
    const { bytes } = this
    let to = from
    if (code < 0x800) bytes[to++] = 0xc0 | (code >> 6)
    else if (code >= 0xd800 && code < 0xe000) return -1
    else {
      bytes[to++] = 0xe0 | (code >> 12)
      bytes[to++] = 0x80 | ((code >> 6) & 0x3f)
    }
    bytes[to] = 0x80 | (code & 0x3f)
    return to + 1
  }
}
