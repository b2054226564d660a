import { onceEach, type Warn } from '../../base/errors'
import { addTo, type Fields } from '../../data/values'
import { draftOf } from '../../edit/draft'
import { placeIn, type Passage } from '../../edit/passage'
import { writeAnew } from '../../edit/rewrite'
import type { FormatSyntax } from '../../edit/syntax'
import { editingEol } from '../../edit/text'
import type { Output } from '../../io/sink'
import type { Format, WriteOptions, Writer } from '../format'
import { fileFormat, parsedFile, severalDocuments, type ParsedFile } from '../whole-file'
import type { Doubt, PairDialect } from './dialect'
import { PairEmitter } from './emit'
import { PairValues } from './source-values'
import { asText, dataOf, keyOrderOf } from './values'

/** Picks the dialect for a file that is read, or for data that is written to one. */
export type DialectChoice = (subject: { file: string; text?: string; data?: unknown }) => PairDialect

export function pairFormat(choose: DialectChoice): Format {
  return {
    ...fileFormat(choose({ file: '-' }).name, (passage, { warn }) => parsePairs(choose(passage), passage, warn)),
    write: (output, options) => pairWriter(choose, output, options),
  }
}

function parsePairs(dialect: PairDialect, passage: Passage, warn: Warn): ParsedFile {
  const file = dialect.parse(passage)
  const value = (): Fields => dataOf(file, dialect)
  const warnOfValue = onceEach(message => warn(message, { file: passage.file }))
  warnOfDoubts(passage, file.doubts ?? [], warn)
  return parsedFile(
    { ...syntaxFor(dialect), accept: data => asText(dialect, data, value()) },
    {
      passage,
      value,
      notes: () => keyOrderOf(value()),
      root: edit => new PairValues(edit, file, dialect, new PairEmitter(dialect, warnOfValue, edit.cautious)).root(),
    },
  )
}

function syntaxFor(dialect: PairDialect): FormatSyntax {
  const { name, comments } = dialect
  return { name, comments, read: text => dataOf(dialect.parse({ text, file: '-', line: 1 }), dialect) }
}

function warnOfDoubts(passage: Passage, doubts: Doubt[], warn: Warn): void {
  const offsets = new Map<string, number[]>()
  for (const { message, offset } of doubts) addTo(offsets, message, offset)
  for (const [message, { 0: first, length }] of offsets)
    warn(length > 1 ? `${message}, and ${length - 1} more like it` : message, placeIn(passage, first))
}

function pairWriter(choose: DialectChoice, output: Output, options: WriteOptions): Writer {
  const { eol, outputFile: file = '-' } = options
  const warn = onceEach(options.warn)
  let count = 0
  function startDocument(): void {
    if (count++ > 0 && eol !== '\0') throw severalDocuments(choose({ file }).name)
  }
  return {
    write(value, origin) {
      const { data, notes } = draftOf(value, origin?.layout)
      const dialect = choose({ file, data })
      const draft = { data: asText(dialect, data, {}, notes), notes }
      const emit = (): string => `${new PairEmitter(dialect, warn).document(draft)}\n`
      const text = writeAnew(syntaxFor(dialect), draft.data, emit, { eol: editingEol(eol), file }).replace(/\r?\n$/, '')
      startDocument()
      output.text(text === '' && eol !== '\0' ? '' : text + eol)
    },
    beforeEdited: startDocument,
    end() {},
  }
}
