/** A place in an input of which only the latest part is at hand. */
export class Cursor {
  text = ''
  /** The index in `text`. */
  at = 0
  /** How much input came before `text`. */
  private base = 0
  private lineStart = 0

  constructor(public line: number) {}

  /** From the start of the input. */
  get offset(): number {
    return this.base + this.at
  }

  get column(): number {
    return this.offset - this.lineStart + 1
  }

  /** Carries on in `text`, which must start at this place. */
  load(text: string): void {
    this.base += this.at
    this.text = text
    this.at = 0
  }

  moveTo(index: number): void {
    // In a slice, since the next line break in `text` may be far beyond `index`.
    const passed = this.text.slice(this.at, index)
    for (let found = passed.indexOf('\n'); found !== -1; found = passed.indexOf('\n', found + 1)) {
      this.line++
      this.lineStart = this.offset + found + 1
    }
    this.at = index
  }

  /** Moves past the line break at `index`, which is the next one. */
  nextLine(index: number): void {
    this.at = index + 1
    this.line++
    this.lineStart = this.offset
  }
}
