import type { Item } from '../../formats/format'
import { isContainer, plain } from '../../data/values'
import type { Mode } from '../../lambda/mode-names'
import { literalSeparator, type FieldSplitter } from '../fields/splitter'
import { unescaped } from '../../io/line-endings'
import { lineOf, type PrintOptions } from './print-value'
import type { Settings } from '../../run/settings'
import type { Target } from './target'

/** Takes results as text: printed, or put in the place of the lines that they came from. */
export interface LineSink {
  line(text: string, item: Item): void
  /** Text or bytes to write exactly. */
  exactly(content: string | Uint8Array): void
}

export function documentStyle({ compact, indent, documentIndent, color, eol }: Settings): PrintOptions {
  return { indent: compact ? 0 : (indent ?? documentIndent ?? 2), color, eol }
}

/** The target of the modes whose results are text. */
export function textTarget(mode: Mode, sink: LineSink, settings: Settings, splitter: FieldSplitter): Target {
  const style = mode === 'lines' || mode === 'text' ? documentStyle(settings) : {}
  const putArray = mode === 'fields' ? fieldJoiner(sink, settings, splitter) : mode === 'text' ? putJson : putLines

  function putJson(item: Item, value: unknown): void {
    const text = lineOf(value, style)
    for (const line of text.includes('\n') ? text.split('\n') : [text]) sink.line(line, item)
  }

  function putLines(item: Item, values: readonly unknown[]): void {
    for (const value of values) {
      if (value instanceof Uint8Array) sink.exactly(value)
      else if (value !== undefined && value !== null) sink.line(lineOf(value), item)
    }
  }

  function put(item: Item, value: unknown): void {
    if (typeof value === 'string') return mode === 'text' ? sink.exactly(value) : sink.line(value, item)
    if (value instanceof Uint8Array) return sink.exactly(value)
    const data = isContainer(value) ? plain(value) : value
    if (Array.isArray(data)) putArray(item, data)
    else if (typeof data === 'string' && mode !== 'text') sink.line(data, item)
    else putJson(item, data)
  }

  return { keep: item => put(item, item.value), put }
}

function fieldJoiner(
  sink: LineSink,
  settings: Settings,
  splitter: FieldSplitter,
): (item: Item, fields: unknown[]) => void {
  const { ofs, fieldSeparator } = settings
  const joint = ofs === undefined ? (literalSeparator(fieldSeparator) ?? ' ') : unescaped(ofs)

  function isUnchanged(line: string, texts: readonly string[]): boolean {
    // Most results fail this quick test, which saves splitting the line again.
    if (texts.length > 0 && !line.trimEnd().endsWith(texts[texts.length - 1].trimEnd())) return false
    const original = splitter.whole(line)
    return original.length === texts.length && original.every((field, at) => field === texts[at])
  }

  return (item, fields) => {
    const line = item.value as string
    const texts = Array.from(fields, field => (field === null ? '' : lineOf(field)))
    // Whoever names a separator wants it, even between fields that are unchanged.
    sink.line(ofs === undefined && isUnchanged(line, texts) ? line : texts.join(joint), item)
  }
}
