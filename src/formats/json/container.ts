import { isContainer } from '../values'
import { isEmpty, splitList, type Entry } from './entries'
import { gapsOfEmptyList, type Gap } from './gap'
import { ListWriter, type Step } from './list-writer'
import { colonIn, marginAfter, spaceAfterComma, stepIn, type Setting } from './spacing'

/** The source of an object or array that is being edited. It knows how new text inside it should look. */
export class Container {
  readonly entries: Entry[]
  private readonly gaps: Gap[]
  private readonly own: Setting
  /** The margin of each entry's line, and lastly that of a new entry. */
  private readonly margins: string[] = []
  /** By opening bracket: the last entry of that kind that is not empty. */
  private readonly models = new Map<string, Setting | undefined>()

  constructor(
    private readonly source: string,
    outer: Setting,
  ) {
    const { entries, gaps } = splitList(source)
    const multiline = entries.length === 0 ? source.includes('\n') : gaps.some(gap => gap.text.includes('\n'))
    this.entries = entries
    this.own = { margin: outer.margin, multiline, sample: source, outer }
    let margin = entries.length === 0 && multiline ? outer.margin + stepIn(this.own) : outer.margin
    for (const gap of gaps.slice(0, -1)) this.margins.push((margin = marginAfter(gap.text, margin)))
    this.margins.push(margin)
    this.gaps =
      entries.length > 0
        ? gaps
        : gapsOfEmptyList(gaps[0].text, multiline ? margin : ' ', multiline ? outer.margin : ' ')
  }

  get colon(): string {
    return colonIn(this.own)
  }

  /** For the value of an entry, or with -1 of a new one. It takes one line or several as its kind does here. */
  settingFor(value: unknown, index: number): Setting {
    const { own } = this
    const model = isContainer(value) ? this.model(Array.isArray(value) ? '[' : '{') : undefined
    const comparable = model && (this.source.startsWith('[') || !Object.values(value as object).some(isContainer))
    const multiline = comparable ? model.multiline : own.multiline
    return { margin: this.margins.at(index)!, multiline, sample: '', outer: model ?? own }
  }

  write(steps: Step[]): string {
    const { source, gaps, own } = this
    const margin = this.margins[this.entries.length]
    const space = gaps[0].space.includes('\n') ? margin : spaceAfterComma(own)
    let text = source[0]
    const writer = new ListWriter(part => (text += part), gaps[0], { comma: ',', space, margin })
    writer.writeAll(steps, gaps)
    return text + source.at(-1)
  }

  private model(opener: string): Setting | undefined {
    if (!this.models.has(opener)) {
      const index = this.entries.findLastIndex(({ value }) => value.startsWith(opener) && !isEmpty(value))
      const sample = this.entries[index]?.value
      const multiline = sample?.includes('\n')
      this.models.set(
        opener,
        index === -1 ? undefined : { margin: this.margins[index], multiline, sample, outer: this.own },
      )
    }
    return this.models.get(opener)
  }
}
