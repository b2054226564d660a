import type { Output } from '../../io/sink'
import type { Format, WriteOptions, Writer } from '../format'
import { draftOf, traced } from '../../edit/draft'
import { withEol } from '../../edit/text'
import { isContainer } from '../../data/values'
import { convertYaml } from './convert'
import { YamlEditor } from './editor'
import { blockValue } from './emit'
import { YamlReader } from './reader'
import { defaultStyle } from './style'

export const yaml: Format = {
  read: options => new YamlReader(options),
  write: yamlWriter,
  convert: convertYaml,
  edit: (output, options) => new YamlEditor(output, options),
}

function yamlWriter(output: Output, { eol, indent, raw, color, mentions, warn }: WriteOptions): Writer {
  const style = defaultStyle(indent, color)
  const lineEnd = eol === '\0' ? '\n' : eol
  let previous: 'document' | 'line' | undefined
  return {
    write(value, origin) {
      const layout = origin?.layout
      const draft = traced(draftOf(value, layout), layout, { mentions, warn })
      const { data } = draft
      // Raw scalars are lines for a script to read, so nothing stands between them.
      const kind = raw && !isContainer(data) ? 'line' : 'document'
      const separated = previous !== undefined && eol !== '\0' && (kind === 'document' || previous === 'document')
      const text = raw && typeof data === 'string' ? data : withEol(blockValue(draft, 'top', 0, style), lineEnd)
      output.text((separated ? style.colors.comment('---') + eol : '') + text + eol)
      previous = kind
    },
    beforeEdited(text) {
      const firstLine = /^[ \t]*[^\s#].*/m.exec(text)?.[0] ?? ''
      if (previous && !/^---(\s|$)/.test(firstLine)) output.text((firstLine.startsWith('%') ? '...' : '---') + eol)
      previous = 'document'
    },
    end() {},
  }
}
