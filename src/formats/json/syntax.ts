export const enum Char {
  Tab = 9,
  Newline = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Star = 42,
  Comma = 44,
  Slash = 47,
  Colon = 58,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

/** What is wrong with a piece of JSON, and where in that piece. It is no Error, since a stack trace only costs time. */
export class Malformed {
  constructor(
    readonly message: string,
    readonly offset: number,
    readonly hint?: string,
  ) {}
}

export function isSpace(code: number): boolean {
  return code === Char.Space || code === Char.Newline || code === Char.Return || code === Char.Tab
}

export function isOpener(code: number): boolean {
  return code === Char.OpenBrace || code === Char.OpenBracket
}

export function isCloser(code: number): boolean {
  return code === Char.CloseBrace || code === Char.CloseBracket
}

/** Whether this character ends a number or a word such as `true`. */
export function endsWord(code: number): boolean {
  return (
    isSpace(code) ||
    isOpener(code) ||
    isCloser(code) ||
    code === Char.Comma ||
    code === Char.Slash ||
    code === Char.Quote
  )
}

/** The first offset from `at` that is in neither white space nor a comment. */
export function skipBlank(text: string, at: number): number {
  for (;;) {
    while (at < text.length && isSpace(text.charCodeAt(at))) at++
    const end = commentEnd(text, at)
    if (end === at) return at
    at = end
  }
}

/** The end of the comment that starts at `at`, before its line break; `at` itself if there is none. */
function commentEnd(text: string, at: number): number {
  if (at >= text.length || text.charCodeAt(at) !== Char.Slash) return at
  const kind = text.charCodeAt(at + 1)
  if (kind === Char.Star) {
    const close = text.indexOf('*/', at + 2)
    return close === -1 ? at : close + 2
  }
  if (kind !== Char.Slash) return at
  while (at < text.length && text.charCodeAt(at) !== Char.Newline && text.charCodeAt(at) !== Char.Return) at++
  return at
}
