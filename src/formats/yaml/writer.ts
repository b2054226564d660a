import { sameData } from '../../data/compare'
import { isContainer } from '../../data/values'
import { reindented } from '../../edit/carry'
import { draftOf, traced } from '../../edit/draft'
import { commentsAbove, commentsUnder } from '../../edit/lines'
import { columnOf, lineEnd, lineStart, withEol } from '../../edit/text'
import type { Output } from '../../io/sink'
import type { WriteOptions, Writer } from '../format'
import { isElement, type ListElement } from '../list-elements'
import { holds } from './blocks'
import { YAML } from './document'
import { blockItem, blockValue } from './emit'
import { isCollection, type YamlNode } from './nodes'
import type { YamlItem } from './reader'
import { DIRECTIVE_LINE } from './split'
import { defaultStyle } from './style'
import { valueOf } from './values'

/** Each result is a document, but the results for a list's elements form a list again. */
export function yamlWriter(output: Output, options: WriteOptions): Writer {
  const { eol, indent, raw, color, fromList, wholeFile } = options
  const style = defaultStyle(indent, color)
  const lineBreak = eol === '\0' ? '\n' : eol
  let previous: 'document' | 'element' | 'line' | undefined
  return {
    write(value, origin) {
      const layout = origin?.layout
      const draft = traced(draftOf(value, layout), layout, options)
      const { data } = draft
      const element = fromList && eol !== '\0' && origin && isElement(origin) ? origin : undefined
      // Raw scalars are lines for a script to read, so nothing stands between them.
      const kind = raw && !isContainer(data) ? 'line' : element ? 'element' : 'document'
      const separated = previous !== undefined && eol !== '\0' && (kind === 'document' || previous !== kind)
      const source = kind === 'element' && !color && indent === undefined ? sourceOf(element!, data) : undefined
      const text = (): string =>
        source ?? (kind === 'element' ? blockItem(draft, 0, style) : blockValue(draft, 'top', 0, style))
      const written = raw && typeof data === 'string' ? data : withEol(text(), lineBreak)
      output.text((separated ? style.colors.comment('---') + eol : '') + written + eol)
      previous = kind
    },
    beforeEdited(text) {
      const firstLine = /^[ \t]*[^\s#].*/m.exec(text)?.[0] ?? ''
      if (previous && !/^---(\s|$)/.test(firstLine)) output.text((firstLine.startsWith('%') ? '...' : '---') + eol)
      previous = 'document'
    },
    end() {
      if (fromList && wholeFile && !previous) output.text(`[]${eol}`)
    },
  }
}

/** The lines of an element that is unchanged, with its comments, if they mean the same without the rest. */
function sourceOf({ list, position }: ListElement, data: unknown): string | undefined {
  const { top, passage } = (list as YamlItem).document!
  if (!isCollection(top) || top.style !== 'block') return undefined
  const source = { text: passage.text, comments: YAML.comments }
  const { text } = source
  const entry = top.entries[position]
  const isTied = ({ kind }: YamlNode): boolean => kind === 'alias'
  if (isTied(entry.node) || holds(entry.node, isTied) || DIRECTIVE_LINE.test(text.slice(0, top.start))) return undefined
  if (!sameData(valueOf(entry.node), data)) return undefined
  const floor = position === 0 ? 0 : commentsUnder(source, top.entries[position - 1])
  // A comment at the top of the file is about all of it.
  const start = commentsAbove(source, entry.start, floor) || lineStart(text, entry.start)
  const end = lineEnd(text, lineStart(text, commentsUnder(source, entry) - 1))
  return reindented(`\n${text.slice(start, end)}`, columnOf(text, entry.start), '\n').slice(1)
}
