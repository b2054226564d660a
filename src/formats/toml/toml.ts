import type { Output } from '../../io/sink'
import type { Format, WriteOptions, Writer } from '../format'
import { draftOf } from '../splice/draft'
import { withEol } from '../splice/source'
import { isRecord, plain } from '../../data/values'
import { severalDocuments, TomlEditor } from './editor'
import { checkWritable, defaultStyle, tableSections } from './emit'
import { TomlReader } from './reader'

export const toml: Format = {
  read: options => new TomlReader(options),
  write: tomlWriter,
  edit: (output, options) => new TomlEditor(output, options),
  // Asking an iterator what it holds would use it up.
  holds: value => isRecord(value) && (value instanceof Map || !(Symbol.iterator in value)) && isRecord(plain(value)),
}

function tomlWriter(output: Output, { eol, indent, color, to, wholeFile }: WriteOptions): Writer {
  const style = defaultStyle(indent, color)
  const lineEnd = eol === '\0' ? '\n' : eol
  // Where TOML is only the default, each input file prints its own result. NUL keeps documents apart.
  const isOneDocument = to !== undefined && eol !== '\0'
  let count = 0
  return {
    write(value, origin) {
      const draft = draftOf(value, origin?.layout)
      checkWritable(draft.data)
      if (count > 0 && (wholeFile || isOneDocument)) throw severalDocuments()
      const gap = count++ > 0 && eol !== '\0' ? eol : ''
      output.text(gap + withEol(tableSections(draft, [], style).join('\n\n'), lineEnd) + eol)
    },
    end() {},
  }
}
