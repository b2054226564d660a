import { DuhError } from '../../base/errors'
import type { Output } from '../../io/sink'
import type { EditOptions, Editor, Item } from '../format'
import { refuseNewNaN } from '../../data/non-finite'
import { draftOf } from '../splice/draft'
import { placeIn } from '../splice/fault'
import { editingEol, terminated } from '../splice/source'
import { LOST_COMMENT, readsAs, unwritable } from '../splice/verify'
import { checkWritable } from './emit'
import { parseToml } from './parse'
import { patchToml } from './patch'
import { TomlReader, type TomlItem } from './reader'
import { valueOf } from './values'

export function severalDocuments(): DuhError {
  return new DuhError('a TOML file holds one document, but there are several results', {
    hint: 'Gather them in one object, as with -s and all => ({ items: all }).',
  })
}

export class TomlEditor extends TomlReader implements Editor {
  private lacksFinalEol = false

  constructor(
    private readonly output: Output,
    private readonly options: EditOptions,
  ) {
    super(options)
  }

  keep(): void {
    this.output.text(this.text)
  }

  replace(item: Item, values: readonly unknown[]): void {
    if (values.length > 1) throw severalDocuments()
    if (values.length === 0) return
    const patched = this.patched(item, values[0])
    const text = this.lacksFinalEol ? patched.replace(/\r?\n$/, '') : patched
    this.output.text(this.endsLinesWithCr ? text.replaceAll('\n', '\r') : text)
  }

  replaceAll([item]: readonly Item[], values: readonly unknown[]): void {
    if (item && !item.fault) this.replace(item, values)
    else this.keep()
  }

  finish(): void {}

  protected override prepared(text: string): string {
    this.lacksFinalEol = text !== '' && !text.endsWith('\n')
    return this.lacksFinalEol ? terminated(text, this.eol) : text
  }

  private get eol(): string {
    return editingEol(this.options.eol)
  }

  private patched({ document, layout }: TomlItem, value: unknown): string {
    const { file, warn } = this.options
    const draft = draftOf(value, layout)
    checkWritable(draft.data)
    refuseNewNaN(() => valueOf(document!.root), draft.data, { file })
    const passage = { text: document!.text, file, line: 1 }
    const loseComment = (offset: number): void => warn(LOST_COMMENT, placeIn(passage, offset))
    const text = patchToml({ text: passage.text, eol: this.eol, loseComment }, document!, draft)
    if (!readsAs(() => valueOf(parseToml({ ...passage, text }).root), draft.data)) throw unwritable('TOML', { file })
    return text
  }
}
