import type { Output } from '../../io/sink'
import { align } from '../../data/align'
import type { Passage } from '../../edit/passage'
import { rewrite, writeAnew } from '../../edit/rewrite'
import { editingEol, terminated } from '../../edit/text'
import type { EditOptions, Editor, Item } from '../format'
import { YAML } from './document'
import { blockValue } from './emit'
import { YamlReader, type YamlItem } from './reader'
import { DIRECTIVE_LINE } from './split'
import { defaultStyle, documentStyle } from './style'

const OPENS_WITH_MARKER = /(?:^|\n)---\s/
const CLOSES_WITH_MARKER = /(?:^|\n)\.\.\.(?:[ \t\r][^\n]*)?\n$/

export class YamlEditor extends YamlReader implements Editor {
  private lacksFinalEol = false
  /** Held back, because the last is left out if the file had none. */
  private pendingEol = ''
  /** The last text written was a document that no `...` has closed. */
  private inDocument = false
  private readonly options: EditOptions

  constructor(
    private readonly output: Output,
    options: EditOptions,
  ) {
    // A value that moves takes its tags and spellings along only if they are remembered on it.
    super({ ...options, remember: true })
    this.options = { ...options, eol: editingEol(options.eol) }
  }

  keep(item: Item): void {
    const { preamble, passage } = item as YamlItem
    this.write(preamble)
    this.writeDocument(passage.text)
  }

  replace(item: Item, values: readonly unknown[]): void {
    this.write((item as YamlItem).preamble)
    for (const value of values) this.writeDocument(this.patched(item as YamlItem, value))
  }

  replaceAll(all: readonly Item[], values: readonly unknown[]): void {
    const items = (all as YamlItem[]).filter(item => item.document)
    const before = items.map(item => item.document!.value())
    const sources = align(before, values)
    // Preambles and malformed documents keep their places, while the others move among theirs.
    const kept = new Set(sources.map(from => items[from]))
    let next = 0
    const writeNext = (): void => {
      const item = items[sources[next]] as YamlItem | undefined
      const value = values[next++]
      this.writeDocument(item ? this.patched(item, value) : this.fresh(value, items[0]))
    }
    for (const item of all as YamlItem[]) {
      if (!item.document) this.keep(item)
      else this.write(item.preamble)
      if (!kept.has(item)) continue
      while (sources[next] === -1) writeNext()
      writeNext()
    }
    if (all.length === 0) this.writePreamble()
    while (next < values.length) writeNext()
  }

  finish(): void {
    this.writePreamble()
    if (!this.lacksFinalEol) this.emit(this.pendingEol)
  }

  protected override read(passage: Passage): YamlItem[] {
    this.lacksFinalEol = !passage.text.endsWith('\n')
    return super.read(this.lacksFinalEol ? { ...passage, text: terminated(passage.text, this.options.eol) } : passage)
  }

  private patched({ document }: YamlItem, value: unknown): string {
    return rewrite(YAML, document!, value, this.options)
  }

  private fresh(value: unknown, model: YamlItem | undefined): string {
    const style = model?.document ? documentStyle(model.passage.text, model.document.top) : defaultStyle()
    return writeAnew(YAML, value, draft => `${blockValue(draft, 'top', 0, style)}\n`, this.options)
  }

  private writeDocument(text: string): void {
    if (this.inDocument) {
      const marker = text.search(OPENS_WITH_MARKER)
      if (marker === -1) this.write(`---${this.options.eol}`)
      else if (DIRECTIVE_LINE.test(text.slice(0, marker))) this.write(`...${this.options.eol}`)
    }
    this.write(text)
    this.inDocument = !CLOSES_WITH_MARKER.test(text)
  }

  private writePreamble(): void {
    this.write(this.preamble)
    this.preamble = ''
  }

  private write(lines: string): void {
    if (lines === '') return
    const ending = lines.endsWith('\r\n') ? '\r\n' : '\n'
    this.emit(this.pendingEol + lines.slice(0, -ending.length))
    this.pendingEol = ending
    if (CLOSES_WITH_MARKER.test(lines)) this.inDocument = false
  }

  private emit(text: string): void {
    this.output.text(this.splitter.endsLinesWithCr ? text.replaceAll('\n', '\r') : text)
  }
}
