import { quote } from '../../data/stringify'
import { isContainer } from '../../data/values'
import { arrangeCommas, gapTexts } from '../../edit/commas'
import type { DraftMember, ValueDraft } from '../../edit/draft'
import { marginAfter } from '../../edit/gap'
import type { EditAttempt, ListItem, OpenValue, SourceValue, ValuePatch } from '../../edit/syntax'
import { spliced, type Splice, type TextSpan } from '../../edit/text'
import { entriesAt, isEmpty, type JsonEntry } from './entries'
import { parseValue } from './item'
import type { ParsedLike } from './parse-like'
import { colonIn, render, spaceAfterComma, stepIn, type Spacing } from './spacing'

/** An entry of an object or array, or the whole document. */
export class JsonValue implements SourceValue, TextSpan {
  readonly key: string | undefined
  readonly start: number
  readonly end: number

  constructor(
    private readonly parent: Pick<JsonContainer, 'edit' | 'entryEnds' | 'spacingFor'>,
    private readonly entry: JsonEntry,
    readonly index: number,
  ) {
    this.key = entry.key
    this.start = entry.valueStart
    this.end = entry.end
  }

  get source(): string {
    return this.parent.edit.text.slice(this.start, this.end)
  }

  spans(): TextSpan[] {
    return [this]
  }

  open({ data }: ValueDraft): OpenValue | undefined {
    const { parent } = this
    return isEmpty(this.source) ? undefined : new JsonContainer(parent, this, parent.spacingFor(data, this.index))
  }

  replace(draft: ValueDraft): Splice[] {
    const { parent, start, end } = this
    return [{ start, end, text: render(draft, parent.spacingFor(draft.data, this.index), parent.edit) }]
  }

  rename([key]: DraftMember): Splice[] {
    return [{ start: this.entry.start, end: this.entry.keyEnd, text: quote(key) }]
  }

  readAlone(splices: Splice[]): unknown {
    return parseValue(spliced(this.parent.edit.text, this, splices))
  }
}

/** An object or array that is being edited. It knows how new text inside it should look. */
class JsonContainer implements OpenValue {
  readonly entries: JsonValue[]
  readonly edit: EditAttempt
  readonly entryEnds: ParsedLike['entryEnds'] | undefined
  private readonly spans: JsonEntry[]
  private readonly inside: TextSpan
  private readonly own: Spacing
  /** The margin of each entry's line, and lastly that of a new entry. Empty on a single line. */
  private readonly margins: string[] = []
  /** By opening bracket: the last entry of that kind that is not empty. */
  private readonly models: Record<string, Spacing | null> = {}

  constructor(
    { edit, entryEnds }: Pick<JsonContainer, 'edit' | 'entryEnds'>,
    { start, end, source }: JsonValue,
    outer: Spacing,
  ) {
    this.edit = edit
    this.entryEnds = entryEnds
    this.spans = entriesAt(edit.text, start, entryEnds?.get(start))
    this.entries = this.spans.map((entry, index) => new JsonValue(this, entry, index))
    this.inside = { start: start + 1, end: end - 1 }
    const gaps = source.includes('\n') ? gapTexts(edit.text, this.inside, this.spans) : []
    this.own = { margin: outer.margin, multiline: gaps.some(gap => gap.includes('\n')), sample: source, outer }
    if (!this.own.multiline) return
    let margin = this.spans.length === 0 ? outer.margin + stepIn(this.own) : outer.margin
    for (const index of this.spans.keys()) this.margins.push((margin = marginAfter(gaps[index], margin, '\n')))
    this.margins.push(margin)
  }

  /** For the value of an entry, or with -1 of a new one. It takes one line or several as its kind does here. */
  spacingFor(data: unknown, index: number): Spacing {
    const { own } = this
    const model = isContainer(data) ? this.model(Array.isArray(data) ? '[' : '{') : undefined
    const comparable = model && (own.sample.startsWith('[') || !Object.values(data as object).some(isContainer))
    const multiline = comparable ? model.multiline : own.multiline
    return { margin: this.margins.at(index) ?? own.margin, multiline, sample: '', outer: model ?? own }
  }

  add(draft: ValueDraft, key: string | undefined): { text: string }[] {
    const head = key === undefined ? '' : quote(key) + colonIn(this.own)
    return [{ text: head + render(draft, this.spacingFor(draft.data, -1), this.edit) }]
  }

  arrange(items: ListItem[]): ValuePatch {
    const { own } = this
    const splices = arrangeCommas(this.edit, this.inside, this.spans, items, () => {
      return { indent: own.margin.slice(1), step: stepIn(own), afterComma: spaceAfterComma(own), padding: ' ' }
    })
    return { splices }
  }

  private model(opener: string): Spacing | null {
    if (this.models[opener] !== undefined) return this.models[opener]
    const model = this.entries.findLast(({ source }) => source.startsWith(opener) && !isEmpty(source))
    if (!model) return (this.models[opener] = null)
    const { source: sample, index } = model
    const margin = this.margins[index] ?? this.own.margin
    return (this.models[opener] = { margin, multiline: sample.includes('\n'), sample, outer: this.own })
  }
}
