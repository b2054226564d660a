import { DuhError } from '../../base/errors'
import { MAX_TEXT_LENGTH, tooLong } from '../../base/limits'
import type { Item, Reader, ReadOptions } from '../format'
import type { Document } from './nodes'
import { parseToml } from './parse'
import { notesOf, rememberedValueOf, valueOf } from './values'

export interface TomlItem extends Item {
  /** Undefined on a fault. */
  document?: Document
}

/** The whole file is one item. */
export class TomlReader implements Reader {
  protected text = ''
  /** The file has no LF, so it is parsed with each CR made one. */
  protected endsLinesWithCr = false

  constructor(private readonly readOptions: ReadOptions) {}

  push(text: string): Item[] {
    if (this.text.length + text.length > MAX_TEXT_LENGTH) throw tooLong('document', { file: this.readOptions.file })
    this.text += text
    return []
  }

  end(): TomlItem[] {
    const { file, remember } = this.readOptions
    this.endsLinesWithCr = !this.text.includes('\n') && this.text.includes('\r')
    const text = this.prepared(this.endsLinesWithCr ? this.text.replaceAll('\r', '\n') : this.text)
    try {
      const document = parseToml({ text, file, line: 1 })
      const { root } = document
      const item = {
        value: remember ? rememberedValueOf(text, root) : valueOf(root),
        line: 1,
        get layout() {
          return notesOf(text, root)
        },
        document,
      }
      return [item]
    } catch (fault) {
      if (!(fault instanceof DuhError)) throw fault
      return [{ value: undefined, line: fault.at.line ?? 1, fault }]
    }
  }

  /** The text to parse, which an editor needs to end with a line ending. */
  protected prepared(text: string): string {
    return text
  }
}
