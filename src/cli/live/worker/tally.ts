import { counted } from '../../../base/words'
import type { Batches, Format, Item, Writer } from '../../../formats/format'
import { isTable, type NamedFormat } from '../../../formats/formats'
import type { Target } from '../../../modes/shared/target'
import type { Reading } from '../../../run/read/reading'
import type { Viewer, Settings } from '../../../run/settings'

/** Follows a try for the line of facts, and has tables lined up. */
export class Tally implements Viewer {
  results = 0
  isAligned = false
  /** How much of a workbook was read, in words, unless it was all of it. */
  extent: string | undefined
  private items = 0
  /** The length of the one result, if that is a list. */
  private listLength: number | undefined
  private noun = 'item'
  private readonly modes = new Set<string>()
  private readonly formats = new Set<string>()

  constructor(
    private readonly settings: Settings,
    private readonly mostItems: number,
  ) {}

  /** The mode and the format. */
  get reading(): string[] {
    const { to } = this.settings
    if (this.modes.size === 0) return []
    return [`${[...this.modes].join(', ')} mode`, [...this.formats].join(', ') + (to ? ` to ${to}` : '')]
  }

  get counts(): string {
    const out =
      this.listLength === undefined ? counted(this.results, 'item') : `a list of ${counted(this.listLength, 'item')}`
    return this.items > 1 ? `${out} from ${counted(this.items, this.noun)}` : out
  }

  watch(target: Target, { mode, format }: Pick<Reading, 'mode' | 'format'>): Target {
    this.modes.add(mode.names[0])
    this.formats.add(format?.name ?? 'text')
    this.noun = !mode.gathers && mode.reads !== 'documents' ? mode.noun : format ? 'record' : 'line'
    const count = (value: unknown, { parts }: Item): void => {
      const isWhole = parts !== undefined || mode.reads === 'documents'
      this.listLength = ++this.results === 1 && isWhole && Array.isArray(value) ? value.length : undefined
    }
    return {
      ...target,
      keep(item) {
        count(item.value, item)
        target.keep(item)
      },
      put(item, value) {
        count(value, item)
        target.put(item, value)
      },
      close: (item, result) => {
        this.items += item.parts?.length ?? 1
        target.close?.(item, result)
      },
    }
  }

  async *firstOf(batches: Batches): AsyncGenerator<readonly Item[]> {
    let room = this.mostItems
    for await (const batch of batches) {
      if (batch.length > room) this.extent = 'the start of the workbook'
      yield batch.slice(0, room)
      if ((room -= batch.length) < 0) return
    }
  }

  async load(row: NamedFormat): Promise<Format> {
    const isAskedFor = this.settings.to !== undefined && !this.settings.toFile
    const format = await row.load()
    if (!isTable(row) || (isAskedFor && !row.binary)) return format
    const { table } = await import('../../../formats/aligned/aligned')
    this.isAligned = true
    return { ...format, write: (output, options) => inOneBatch(table.write(output, options)) }
  }
}

/** Without `settle`, a column has one width from top to bottom. */
function inOneBatch(writer: Writer): Writer {
  return {
    write: (value, origin) => writer.write(value, origin),
    sawColumns: item => writer.sawColumns?.(item),
    end: () => writer.end(),
  }
}
