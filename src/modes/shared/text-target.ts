import { isContainer, plain } from '../../data/values'
import type { Item } from '../../formats/format'
import { lineOf, type PrintOptions } from './print-value'
import type { Target } from './target'

/** Takes results as text: printed, or put in the place of the lines that they came from. */
export interface LineSink {
  line(text: string, item: Item): void
  /** Text or bytes to write exactly. */
  exactly(content: string | Uint8Array): void
}

export interface TextRules {
  /** How an object is written. By default, as JSON on one line. */
  style?: PrintOptions
  /** A string is written exactly, and an array as JSON. Otherwise a string is a line, and an array a line each. */
  isWholeText?: boolean
  /** Makes one line of an array. */
  join?(values: unknown[], item: Item): string
}

/** The target of the modes whose results are text. */
export function textTarget(sink: LineSink, { style, isWholeText, join }: TextRules = {}): Target {
  function putJson(item: Item, value: unknown): void {
    const text = lineOf(value, style)
    for (const line of text.includes('\n') ? text.split('\n') : [text]) sink.line(line, item)
  }

  function putArray(item: Item, values: unknown[]): void {
    if (join) return sink.line(join(values, item), item)
    for (const value of values) {
      if (value instanceof Uint8Array) sink.exactly(value)
      else if (value !== undefined && value !== null) sink.line(lineOf(value), item)
    }
  }

  function put(item: Item, value: unknown): void {
    if (typeof value === 'string') return isWholeText ? sink.exactly(value) : sink.line(value, item)
    if (value instanceof Uint8Array) return sink.exactly(value)
    const data = isContainer(value) ? plain(value) : value
    if (isWholeText) putJson(item, data)
    else if (Array.isArray(data)) putArray(item, data)
    else if (typeof data === 'string') sink.line(data, item)
    else putJson(item, data)
  }

  return { keep: item => put(item, item.value), put }
}
