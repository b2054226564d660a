import type { Output } from '../../io/sink'
import type { Format, WriteOptions, Writer } from '../format'
import { draftOf, traced } from '../../edit/draft'
import { withEol } from '../../edit/text'
import { isRecord, plain } from '../../data/values'
import { Comments } from '../../edit/comments'
import { severalDocuments, wholeFileFormat, type WholeFileSyntax } from '../whole-file'
import { blocksOf, type TomlBlock } from './blocks'
import { checkWritable, defaultStyle, tableSections } from './emit'
import { parseToml } from './parse'
import { TomlValues } from './source-values'
import { notesOf, valueOf } from './values'

const STRING = /"""[^\\]*?(?:\\[^][^\\]*?)*?"{3,5}|'''[^]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'/
const comments = new Comments({ line: ['#'], quoted: STRING, header: /^#[!:]/m })

export const TOML: WholeFileSyntax<TomlBlock> = {
  name: 'TOML',
  comments,
  accept(data) {
    checkWritable(data)
    return data
  },
  parse(passage) {
    const document = parseToml(passage)
    const { text, root } = document
    return {
      passage,
      value: remember => valueOf(root, remember ? text : undefined),
      notes: () => notesOf(text, root),
      blocks: () => blocksOf({ text, comments }, document),
      root: edit => new TomlValues(edit, document).root(),
    }
  },
}

export const toml: Format = {
  ...wholeFileFormat(TOML),
  write: tomlWriter,
  // Asking an iterator what it holds would use it up.
  holds: value => isRecord(value) && (value instanceof Map || !(Symbol.iterator in value)) && isRecord(plain(value)),
}

function tomlWriter(output: Output, { eol, indent, color, to, wholeFile, mentions }: WriteOptions): Writer {
  const style = defaultStyle(indent, color)
  const lineEnd = eol === '\0' ? '\n' : eol
  // Where TOML is only the default, each input file prints its own result. NUL keeps documents apart.
  const isOneDocument = to !== undefined && eol !== '\0'
  let count = 0
  function startDocument(): void {
    if (count > 0 && (wholeFile || isOneDocument)) throw severalDocuments('TOML')
    if (count++ > 0 && eol !== '\0') output.text(eol)
  }
  return {
    write(value, origin) {
      const layout = origin?.layout
      const draft = traced(draftOf(value, layout), layout, { mentions })
      checkWritable(draft.data)
      const text = withEol(tableSections(draft, [], style).join('\n\n'), lineEnd)
      startDocument()
      output.text(text + eol)
    },
    beforeEdited: startDocument,
    end() {},
  }
}
