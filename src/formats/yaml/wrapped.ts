import { DuhError } from '../../base/errors'
import { rewrap, type StringStyle } from '../../edit/rewrap'
import { columnOf, indentOf, lineEnd, matchAt, nextLine } from '../../edit/text'
import type { YamlScalar } from './nodes'
import type { NodeSite } from './replace'
import { isPrintable, quoted } from './scalars'
import type { YamlEdit } from './source-values'

/** New text for a string of several lines, in its old style and broken at the same words. Undefined if it does not fit that. */
export function rewrapped(
  { text, read }: YamlEdit,
  site: NodeSite,
  node: YamlScalar,
  data: string,
): string | undefined {
  const { entry, parent } = site
  const source = text.slice(node.start, node.end).replaceAll('\r\n', '\n')
  if (!source.includes('\n') || (node.style !== '"' && !isPrintable(data))) return undefined
  const margin = ' '.repeat(entry ? columnOf(text, entry.start) : 0)
  const readsBack = (written: string | undefined): boolean => {
    if (!written?.includes('\n')) return false
    const list = !parent || parent.style === 'block' ? `${margin}- ${written}\n` : `[${written}]\n`
    try {
      const values = entry ? (read(list) as unknown[]) : [read(`--- ${written}\n`)]
      return values.length === 1 && values[0] === data
    } catch (error) {
      if (error instanceof DuhError) return false
      throw error
    }
  }
  const isBlock = node.style === '|' || node.style === '>'
  return (isBlock ? [inBlock(text, source, node, data)] : inQuotes(source, node, data)).find(readsBack)
}

/** Plain text that has come to need quotes gets them around the same lines. */
function inQuotes(source: string, { style, text: before }: YamlScalar, data: string): (string | undefined)[] {
  const indent = /\n( *)[^\n]*$/.exec(source)![1]
  const inside = (quote: '"' | "'") => (text: string) => quoted(text, quote).slice(1, -1)
  const attempt = (quote: string, old: string, kind: StringStyle): string | undefined =>
    rewrap(old, before, data, kind)?.replace(/^|$/g, quote)
  const gap = (text: string): string => lineBreaks(text.replace('\n', '\n\n'), indent)
  const double = { escapes: true, word: inside('"'), gap: inside('"') }
  if (style === '"') return [attempt('"', source.slice(1, -1), double)]
  const single = { escapes: false, word: inside("'"), gap }
  const bare = style === "'" ? source.slice(1, -1).replaceAll("''", "'") : source
  return [
    style === "'" ? attempt("'", source.slice(1, -1), single) : attempt('', source, { ...single, word: text => text }),
    attempt('"', bare.replace(/["\\]/g, '\\$&'), double),
  ]
}

function inBlock(text: string, source: string, node: YamlScalar, data: string): string | undefined {
  const body = nextLine(text, node.start)
  const first = body + matchAt(/[ \r\n]*/y, text, body).length
  const ownSpaces = /^[ \n]*?( *)(?![ \n])/.exec(node.text)![1].length
  const indent = indentOf(text, first).replace(/\t.*/, '').slice(ownSpaces)
  const header = source.slice(0, lineEnd(source, 0)).replace(/^\S+/, marks => {
    if (data.endsWith('\n') === node.text.endsWith('\n')) return marks
    return marks.replace(/[-+]/, '') + (data.endsWith('\n') ? '' : '-')
  })
  // One line break in a folded block reads as a space, unless the line after it is indented.
  const gap = (text: string): string => lineBreaks(node.style === '>' ? text.replace(/\n$/, '\n\n') : text, indent)
  const lines = (text: string): string => `\n${text.replace(/\n$/, '')}`
  const style = { escapes: false, word: (text: string) => text, gap }
  const written = rewrap(source.slice(lineEnd(source, 0)), lines(node.text), lines(data), style)
  return written && header + written.replace(/\n +$/, '\n')
}

function lineBreaks(gap: string, indent: string): string {
  return gap.replace(/\n(?!\n)/g, `\n${indent}`)
}
