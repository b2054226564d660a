import { isContainer } from '../../data/values'
import { isEmpty, splitList, type Entry } from './entries'
import { gapsOfEmptyList, splitGap, type Gap } from './gap'
import { ListWriter, type Step } from './list-writer'
import { colonIn, marginAfter, spaceAfterComma, stepIn, type Setting } from './spacing'

/** The source of an object or array that is being edited. It knows how new text inside it should look. */
export class Container {
  readonly entries: Entry[]
  private readonly gaps: string[]
  private readonly own: Setting
  /** The margin of each entry's line, and lastly that of a new entry. */
  private readonly margins: string[] = []
  /** By opening bracket: the last entry of that kind that is not empty. */
  private readonly models: Record<string, Setting | null> = {}

  constructor(
    private readonly source: string,
    outer: Setting,
  ) {
    const { entries, gaps } = splitList(source)
    const multiline = gaps.some(gap => gap.includes('\n'))
    this.entries = entries
    this.gaps = gaps
    this.own = { margin: outer.margin, multiline, sample: source, outer }
    let margin = entries.length === 0 && multiline ? outer.margin + stepIn(this.own) : outer.margin
    for (const index of entries.keys()) this.margins.push((margin = marginAfter(gaps[index], margin)))
    this.margins.push(margin)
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
    const { source, own } = this
    if (steps.length === this.entries.length && steps.every((step, place) => step.from === place)) {
      return (
        source[0] + steps.map((step, place) => this.gaps[place] + step.text).join('') + this.gaps.at(-1) + source.at(-1)
      )
    }
    const gaps = this.splitGaps()
    const margin = this.margins[this.entries.length]
    const space = gaps[0].space.includes('\n') ? margin : spaceAfterComma(own)
    let text = source[0]
    const writer = new ListWriter(part => (text += part), gaps[0], { comma: ',', space, margin })
    writer.writeAll(steps, gaps)
    return text + source.at(-1)
  }

  private splitGaps(): Gap[] {
    const { entries, gaps, own } = this
    if (entries.length > 0) return gaps.map((gap, index) => splitGap(gap, index === entries.length))
    return own.multiline ? gapsOfEmptyList(gaps[0], this.margins[0], own.margin) : gapsOfEmptyList(gaps[0], ' ', ' ')
  }

  private model(opener: string): Setting | null {
    if (this.models[opener] !== undefined) return this.models[opener]
    const index = this.entries.findLastIndex(({ value }) => value.startsWith(opener) && !isEmpty(value))
    if (index === -1) return (this.models[opener] = null)
    const sample = this.entries[index].value
    return (this.models[opener] = {
      margin: this.margins[index],
      multiline: sample.includes('\n'),
      sample,
      outer: this.own,
    })
  }
}
