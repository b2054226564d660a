import type { Item } from '../../formats/format'
import type { Output } from '../../io/sink'
import type { LineItem } from '../../modes/shared/line-reader'
import type { LineSink } from '../../modes/shared/text-target'

/** Writes a file's new lines with the endings of the old, and with a final one only if it had one. */
export class LineEditor implements LineSink {
  /** The ending of the last line written, which waits to learn whether that line is the file's last. */
  private owed = ''
  /** In lines mode, on a file with mixed endings: those that each text had, last first. */
  private endingsByText: Map<string, string[]> | undefined

  constructor(
    private readonly output: Output,
    /** The file's usual ending. */
    private readonly usualEnding: () => string,
    private readonly explicitEnding: string | undefined,
  ) {}

  /** For results that do not say which line they came from. */
  learnEndings(lines: readonly LineItem[]): void {
    if (lines.every(({ ending }) => ending === '' || ending === lines[0].ending)) return
    this.endingsByText = new Map()
    for (const { value, ending } of lines.toReversed()) {
      const endings = this.endingsByText.get(value) ?? []
      endings.push(ending)
      this.endingsByText.set(value, endings)
    }
  }

  line(text: string, item: Item): void {
    const own = (item as Partial<LineItem>).ending ?? this.endingsByText?.get(text)?.pop()
    const ending = this.explicitEnding ?? (own || this.usualEnding())
    const splits = ending !== '\n' && ending !== '\0' && text !== item.value && text.includes('\n')
    this.output.text(this.owed + (splits ? text.replace(/\r?\n/g, () => ending) : text))
    this.owed = ending
  }

  exactly(content: string | Uint8Array): void {
    this.finish(true)
    if (typeof content === 'string') this.output.text(content)
    else this.output.bytes(content)
  }

  finish(withFinalEnding: boolean): void {
    if (withFinalEnding) this.output.text(this.owed)
    this.owed = ''
  }
}
