import { DuhError } from '../base/errors'
import { MAX_TEXT_LENGTH, tooLong } from '../base/limits'
import type { Passage } from '../edit/passage'
import { rewrite } from '../edit/rewrite'
import type { SourceBlock, SourceDocument, FormatSyntax } from '../edit/syntax'
import { editable, type EditableText } from '../edit/text'
import type { Output } from '../io/sink'
import type { EditOptions, Editor, Item, Reader, ReadOptions } from './format'

export interface WholeFileSyntax<Block extends SourceBlock = SourceBlock> extends Omit<FormatSyntax, 'read'> {
  /** Throws a DuhError for malformed text. The text is empty or ends with a line ending. */
  parse(passage: Passage): SourceDocument<Block>
  /** What the function is handed, if not the data as it was read. `accept` turns it back. */
  argumentOf?(data: unknown): unknown
}

/** The reader and the editor of a format whose file is one document. */
export function wholeFileFormat(syntax: WholeFileSyntax): {
  read(options: ReadOptions): Reader
  edit(output: Output, options: EditOptions): Editor
} {
  return {
    read: options => new WholeFileReader(syntax, options),
    edit: (output, options) => new WholeFileEditor(syntax, options, output),
  }
}

export function severalDocuments(format: string): DuhError {
  return new DuhError(
    `${/^[AEIOX]/.test(format) ? 'an' : 'a'} ${format} file holds one document, but there are several results`,
    {
      hint: 'Gather them in one object, as with -s and all => ({ items: all }).',
    },
  )
}

class WholeFileReader<Options extends ReadOptions & { eol?: string }> implements Reader {
  protected text = ''
  protected parsed: { file: EditableText; document: SourceDocument } | undefined

  constructor(
    protected readonly syntax: WholeFileSyntax,
    protected readonly options: Options,
  ) {}

  push(text: string): Item[] {
    if (this.text.length + text.length > MAX_TEXT_LENGTH) throw tooLong('document', { file: this.options.file })
    this.text += text
    return []
  }

  end(): Item[] {
    const file = editable(this.text, this.options.eol)
    try {
      const document = this.syntax.parse({ text: file.text, file: this.options.file, line: 1 })
      this.parsed = { file, document }
      const data = document.value(this.options.remember)
      const item = {
        value: this.syntax.argumentOf?.(data) ?? data,
        line: 1,
        get layout() {
          return document.notes?.()
        },
      }
      return [item]
    } catch (fault) {
      if (!(fault instanceof DuhError)) throw fault
      return [{ value: undefined, line: fault.at.line ?? 1, fault }]
    }
  }
}

class WholeFileEditor extends WholeFileReader<EditOptions> implements Editor {
  constructor(
    syntax: WholeFileSyntax,
    options: EditOptions,
    private readonly output: Output,
  ) {
    // A value that moves takes its spellings along only if they are remembered on it.
    super(syntax, { ...options, remember: true })
  }

  keep(): void {
    this.output.text(this.text)
  }

  replace(_: unknown, values: readonly unknown[]): void {
    const { syntax, parsed } = this
    if (!parsed) return this.keep()
    if (values.length > 1) throw severalDocuments(syntax.name)
    const read = (text: string): unknown => syntax.parse({ text, file: '-', line: 1 }).value()
    const options = { ...this.options, eol: parsed.file.eol }
    for (const value of values) {
      this.output.text(parsed.file.restore(rewrite({ ...syntax, read }, parsed.document, value, options)))
    }
  }

  replaceAll(items: unknown, values: readonly unknown[]): void {
    this.replace(items, values)
  }

  finish(): void {}
}
