import { align } from '../data/align'

/** How one kind of string writes its text. */
export interface StringStyle {
  /** A backslash starts an escape, and joins a line to the next. */
  escapes: boolean
  word(text: string): string
  /** The white space between two words. */
  gap(text: string): string
}

/** There is a gap before each word, and one after the last. */
interface Words {
  words: string[]
  gaps: string[]
}

const WORD = /([^ \t\r\n]+)/g
const LINE_JOIN = /\\[ \t]*\n[ \t\n]*/
const CHARACTER = String.raw`(?:\\[^ \t\nnrt]|[^ \t\n\\])`
const ESCAPED_WORD = new RegExp(String.raw`\\[ \t\nnrt]|(${CHARACTER}(?:(?:${LINE_JOIN.source})?${CHARACTER})*)`, 'g')

/**
 * The source of the string `after`, given that of `before` without its quotes: words and line breaks stay as they
 * were, so that a changed word changes one line. The caller must check that it reads back.
 */
export function rewrap(source: string, before: string, after: string, style: StringStyle): string | undefined {
  const written = wordsOf(source, style.escapes ? ESCAPED_WORD : WORD)
  const [old, next] = [wordsOf(before, WORD), wordsOf(after, WORD)]
  if (written.words.length !== old.words.length || old.words.length === 0 || next.words.length === 0) return undefined
  const sources = align(old.words, next.words)
  const last = old.words.length
  const unused = new Set(old.words.keys())
  unused.delete(0)
  const lineBreaks = new Map([...unused].reverse().map(at => [old.gaps[at], written.gaps[at]]))

  function gap(at: number): string {
    const text = next.gaps[at]
    const edge = at === 0 ? 0 : at === next.words.length ? last : undefined
    if (edge !== undefined) return old.gaps[edge] === text ? written.gaps[edge] : style.gap(text)
    // The words that take the place of one stay on its line.
    const goesOn = sources[at] === -1 && old.words[sources[at - 1]] !== next.words[at - 1]
    const beside = (goesOn ? [] : [sources[at - 1] + 1, sources[at]]).filter(
      from => unused.has(from) && old.gaps[from] === text,
    )
    const from = beside.find(from => written.gaps[from].includes('\n')) ?? beside.at(0)
    if (from === undefined) return (text.includes('\n') && lineBreaks.get(text)) || style.gap(text)
    unused.delete(from)
    return written.gaps[from]
  }

  function word(text: string, from: number): string {
    if (old.words[from] === text) return written.words[from]
    return style.escapes && from !== -1 ? joinedAs(written.words[from], style.word(text)) : style.word(text)
  }

  return next.words.map((text, at) => gap(at) + word(text, sources[at])).join('') + gap(next.words.length)
}

function wordsOf(text: string, pattern: RegExp): Words {
  const found: Words = { words: [], gaps: [] }
  let end = 0
  for (const { 1: word, index } of text.matchAll(pattern)) {
    if (word === undefined) continue
    found.gaps.push(text.slice(end, index))
    found.words.push(word)
    end = index + word.length
  }
  found.gaps.push(text.slice(end))
  return found
}

/** A word that went over several lines, such as a long URL, is cut in the same places, counted from the end after a change. */
function joinedAs(old: string, word: string): string {
  const [head, ...rest] = old.split(new RegExp(`(${LINE_JOIN.source})`))
  if (rest.length === 0 || word.includes('\\')) return word
  const [join, tail] = [rest[0], rest.slice(1).join('')]
  const joinedTail = tail.replace(new RegExp(LINE_JOIN, 'g'), '')
  if (word.endsWith(joinedTail) && word.length > joinedTail.length)
    return word.slice(0, -joinedTail.length) + join + tail
  return word.length > head.length ? word.slice(0, head.length) + join + joinedAs(tail, word.slice(head.length)) : word
}
