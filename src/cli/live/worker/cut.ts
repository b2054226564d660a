import type { Item, ReadOptions } from '../../../formats/format'
import { isTable, type NamedFormat } from '../../../formats/formats'

// The texts here have one character for each byte, so that a sample is the file's own bytes, valid UTF-8 or not.

type CutOptions = Omit<ReadOptions, 'unit' | 'warn' | 'remember'> & { nulEndsLines?: boolean }

/** Each gives texts that might be a document's start made whole, the likeliest first. */
const CLOSERS = [withBracketsClosed, withTagsClosed, beforeOutermostLines]

/**
 * The start of an input, ending at a whole record. Of one large document it is the first entries, with whatever is
 * open closed. The format's own reader is the judge. Undefined if there is no such place.
 */
export async function cutAtRecord(
  start: Buffer,
  format: NamedFormat | undefined,
  options: CutOptions,
): Promise<Buffer | undefined> {
  const text = start.toString('latin1')
  const eol = options.nulEndsLines ? '\0' : text.includes('\n') ? '\n' : '\r'
  const wholeLines = text.slice(0, text.lastIndexOf(eol) + 1)
  const bytesOf = (cut: string): Buffer | undefined => (cut === '' ? undefined : Buffer.from(cut, 'latin1'))
  if (!format) return bytesOf(wholeLines)

  const { read } = await format.load()
  function itemsOf(cut: string, finish: 'pause' | 'end'): Item[] | undefined {
    try {
      const reader = read!({ ...options, unit: isTable(format) ? 'record' : 'document', warn() {}, remember: false })
      const decoded = Buffer.from(cut, 'latin1')
        .toString()
        .replace(/^\ufeff/, '')
      return [...reader.push(decoded), ...(reader[finish]?.() ?? [])]
    } catch {
      return undefined
    }
  }

  // An item says where it starts, but not where it ends.
  const [first, ...others] = itemsOf(wholeLines, 'pause') ?? []
  const last = others.at(-1)
  if (last && last.line > first.line)
    return bytesOf(withoutOpening(wholeLines.split(eol, last.line - 1)).join(eol) + eol)
  const isSound = (cut: string): boolean => itemsOf(cut, 'end')?.every(item => !item.fault) === true
  for (const close of CLOSERS) {
    const cut = close(text).find(isSound)
    if (cut) return bytesOf(cut)
  }
  return undefined
}

/** The mark that opens a document, left at the end, would make an empty one. */
function withoutOpening(lines: string[]): string[] {
  const last = lines.findLastIndex(line => !/^\s*(#|$)/.test(line))
  return last > 0 && /^---(\s|$)/.test(lines[last]) ? lines.slice(0, last) : lines
}

/** Ends at the last whole element of the outermost list that has one, or else at the outermost entry near the end. */
function withBracketsClosed(text: string): string[] {
  if (!/^(\xef\xbb\xbf)?\s*(\{|\/|\[[\s[]*([^\s[a-zA-Z]|true|false|null))/.test(text)) return []
  const open: { closer: string; comma: number }[] = []
  let valueEnd = 0
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[[\]{},]/g)) {
    if (token === '[' || token === '{') open.push({ closer: token === '[' ? ']' : '}', comma: -1 })
    else if (token === ',' && open.length > 0) open[open.length - 1].comma = index
    else if ((token === ']' || token === '}') && open.pop() && open.length === 0) valueEnd = index + 1
  }
  if (valueEnd > 0) return [text.slice(0, valueEnd) + '\n']
  const level =
    open.find(({ closer, comma }) => comma > (closer === ']' ? 0 : text.length / 2)) ??
    open.findLast(({ comma }) => comma > 0)
  if (!level) return []
  const closers = open.slice(0, open.indexOf(level) + 1).map(({ closer }) => closer)
  return [`${text.slice(0, level.comma)}\n${closers.reverse().join('')}\n`]
}

/** Ends after the outermost element that ends near the end. */
function withTagsClosed(text: string): string[] {
  if (!/^(\xef\xbb\xbf)?\s*</.test(text)) return []
  const open: { name: string; childEnd: number }[] = []
  const markup = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(\/?)([^\s<>/!?]+)(?:"[^"]*"|'[^']*'|[^"'<>])*>/g
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(markup)) {
    if (!name) continue
    if (slash) open.pop()
    if (!slash && !tag.endsWith('/>')) open.push({ name, childEnd: -1 })
    else if (open.length > 0) open[open.length - 1].childEnd = index + tag.length
  }
  const level = open.find(({ childEnd }) => childEnd > text.length / 2) ?? open.findLast(({ childEnd }) => childEnd > 0)
  if (!level) return []
  const closers = open.slice(0, open.indexOf(level) + 1).map(({ name }) => `</${name}>`)
  return [`${text.slice(0, level.childEnd)}\n${closers.reverse().join('')}\n`]
}

/** Ends before one of the last lines that start a section, or else that are indented least. */
function beforeOutermostLines(text: string): string[] {
  const lines = [...text.matchAll(/^([ \t]*)[^\s#;]/gm)].filter(({ index }) => index > text.length / 2)
  const rank = ({ 0: start, 1: indent }: RegExpExecArray): number => (start === '[' ? -1 : indent.length)
  return lines
    .reverse()
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 4)
    .map(({ index }) => text.slice(0, index))
}
