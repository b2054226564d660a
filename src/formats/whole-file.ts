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

/** A file that has been read. */
export interface ParsedFile extends Pick<SourceDocument, 'value' | 'notes'>, Pick<Item, 'context'> {
  /** The text that reads as this value instead. */
  edited(value: unknown, options: EditOptions): string
}

/** `original` is the file's text with the line endings that it came with. */
type ParseFile = (passage: Passage, options: ReadOptions, original: string) => ParsedFile

interface FileFormat {
  read(options: ReadOptions): Reader
  edit(output: Output, options: EditOptions): Editor
}

/** The reader and the editor of a format whose file is one document. */
export function wholeFileFormat(syntax: WholeFileSyntax): FileFormat {
  return fileFormat(syntax.name, passage => {
    const file = parsedFile(syntaxOf(syntax), syntax.parse(passage))
    const { argumentOf } = syntax
    return argumentOf ? { ...file, value: remember => argumentOf(file.value(remember)) } : file
  })
}

/** The same, where the syntax depends on the file. */
export function fileFormat(name: string, parse: ParseFile): FileFormat {
  return {
    read: options => new WholeFileReader(parse, options),
    edit: (output, options) => new WholeFileEditor(parse, options, output, name),
  }
}

export function parsedFile(syntax: FormatSyntax, document: SourceDocument): ParsedFile {
  return {
    value: remember => document.value(remember),
    notes: () => document.notes?.(),
    edited: (value, options) => rewrite(syntax, document, value, options),
  }
}

export function syntaxOf(syntax: WholeFileSyntax): FormatSyntax {
  return { ...syntax, read: text => syntax.parse({ text, file: '-', line: 1 }).value() }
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
  protected parsed: { file: EditableText; document: ParsedFile } | undefined

  constructor(
    private readonly parse: ParseFile,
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
      const document = this.parse({ text: file.text, file: this.options.file, line: 1 }, this.options, this.text)
      this.parsed = { file, document }
      const item = {
        value: document.value(this.options.remember),
        line: 1,
        source: this.text,
        context: document.context,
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
    parse: ParseFile,
    options: EditOptions,
    private readonly output: Output,
    private readonly name: string,
  ) {
    // A value that moves takes its spellings along only if they are remembered on it.
    super(parse, { ...options, remember: true })
  }

  keep(): void {
    this.output.text(this.text)
  }

  replace(_: unknown, values: readonly unknown[]): void {
    const { parsed } = this
    if (!parsed) return this.keep()
    if (values.length > 1) throw severalDocuments(this.name)
    const options = { ...this.options, eol: parsed.file.eol }
    for (const value of values) {
      this.output.text(parsed.file.restore(parsed.document.edited(value, options)))
    }
  }

  replaceAll(items: unknown, values: readonly unknown[]): void {
    this.replace(items, values)
  }

  finish(): void {}
}
