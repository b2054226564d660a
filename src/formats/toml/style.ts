import { indentOf } from '../splice/source'
import { defaultStyle, type Style } from './emit'
import type { Document, Pair, Value } from './nodes'

/** The habits that a document shows first. */
export function documentStyle({ text, pairs, sections }: Document): Style {
  const all = pairs.concat(sections.flatMap(section => section.pairs))
  const style = styleAmong(text, all.toReversed(), defaultStyle())
  const list = all
    .map(pair => pair.value)
    .find(value => value.kind === 'list' && /^\[\r?\n/.test(text.slice(value.start, value.start + 3)))
  const item = list?.kind === 'list' ? list.items[0] : undefined
  const step = item && indentOf(text, item.start).slice(indentOf(text, list!.start).length)
  return {
    ...style,
    step: step || style.step,
    keyIndent:
      keyIndentOf(
        text,
        sections.flatMap(section => section.pairs.slice(0, 1)),
      ) ?? '',
  }
}

/** The style for a pair that joins `pairs`: that of the last to show each habit. */
export function styleAmong(text: string, pairs: readonly Pair[], around: Style): Style {
  const last = pairs.at(-1)
  if (!last) return around
  const spaced = text[last.value.start - 1] !== '='
  const values = pairs.map(pair => pair.value)
  const keyIndent = indentOf(text, last.start)
  return { ...styleBeside(text, values, around), keyIndent, equals: spaced ? ' = ' : '=' }
}

/** The quotes and padding for a value that joins `values`. */
export function styleBeside(text: string, values: readonly Value[], around: Style): Style {
  // Single quotes around a backslash or a double quote were a need, not a habit.
  const string = values.findLast(
    value => value.kind === 'scalar' && value.type === 'string' && !/["\\]/.test(value.value as string),
  )
  const table = values.findLast(value => value.kind === 'inline' && value.pairs.length > 0)
  return {
    ...around,
    quote: string ? (text[string.start] as Style['quote']) : around.quote,
    padding: table ? (/\s/.test(text[table.start + 1]) ? ' ' : '') : around.padding,
  }
}

function keyIndentOf(text: string, [first]: Pair[]): string | undefined {
  return first && indentOf(text, first.start)
}
