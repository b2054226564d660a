import { displayWidth } from '../../../formats/aligned/width'

const TAB_STOP = 8
/** What a terminal would obey or hide: control characters, line separators and changes of direction. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu

let segmenter: Intl.Segmenter | undefined

/** The characters as a person counts them: a letter with its accents, or an emoji with its parts, is one. */
export function graphemesOf(text: string): string[] {
  if (/^[\0-\u02ff]*$/.test(text)) return [...text]
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment)
}

/** Control characters as `^[`, the way a diff shows them. */
export function visible(text: string): string {
  return text.replace(UNSAFE, character => {
    const code = character.charCodeAt(0)
    return code < 128 ? '^' + String.fromCharCode(code ^ 64) : `\\u${code.toString(16).padStart(4, '0')}`
  })
}

export interface Window {
  /** The columns that are scrolled out of view. */
  left?: number
  width: number
  /** What starts the colour codes that are duh's own. Any others are data. */
  colorMark?: string
  keepsColors?: boolean
}

export interface Fitted {
  text: string
  width: number
  isCut: boolean
}

/** The part of a line that shows in a window, safe to print. A line that goes on ends with an ellipsis. */
export function fit(line: string, { left = 0, width, colorMark, keepsColors }: Window): Fitted {
  const parts = colorMark ? line.split(new RegExp(`${colorMark}(\\[\\d+m)`)) : [line]
  const right = left + width
  let text = ''
  let column = 0
  /** The text so far, as it would be with room left for the ellipsis. */
  let shorter = { text, column: left }
  for (const [position, part] of parts.entries()) {
    if (position % 2 === 1) {
      if (keepsColors) text += '\x1b' + part
      continue
    }
    // Few characters take more than this many code units for each column.
    for (const grapheme of graphemesOf(part.slice(0, (right - column + 1) * 8))) {
      const shown = grapheme === '\t' ? ' '.repeat(TAB_STOP - (column % TAB_STOP)) : visible(grapheme)
      const end = column + displayWidth(shown)
      if (end > right) return { text: shorter.text + '…'.padStart(right - shorter.column), width, isCut: true }
      if (column >= left) text += shown
      else if (end > left) text += ' '.repeat(end - left)
      column = end
      if (end < right) shorter = { text, column: Math.max(end, left) }
    }
  }
  return { text, width: Math.max(0, column - left), isCut: false }
}

/** Breaks a message into lines, at spaces where it can. */
export function wrap(message: string, width: number): string[] {
  const most = Math.max(1, width)
  return message.match(new RegExp(`.{1,${most}}(?: |$)|.{${most}}`, 'gsu'))?.map(line => line.trimEnd()) ?? []
}
