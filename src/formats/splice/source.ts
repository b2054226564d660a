/** The text under edit. It always ends with a line ending. */
export interface Source {
  text: string
  eol: string
  /** Told where a comment stood that the edit could not keep. */
  loseComment(offset: number): void
}

export interface Span {
  start: number
  end: number
}

export interface Splice extends Span {
  text: string
}

/** An entry of the result: the old entry `from` with its own splices, or new text. */
export type Placed = { from: number; splices: Splice[] } | { from?: undefined; text: string }

export function newText(placed: Placed): string {
  return placed.from === undefined ? placed.text : ''
}

/** The text of `span` with the splices, which lie inside it and do not overlap, applied. */
export function spliced(text: string, span: Span, splices: readonly Splice[]): string {
  let result = ''
  let at = span.start
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, splice.start) + splice.text
    at = splice.end
  }
  return result + text.slice(at, span.end)
}

/** The entries' own splices, if none was added, removed or moved. */
export function splicesInPlace(placed: readonly Placed[], count: number): Splice[] | undefined {
  if (placed.length !== count || placed.some(({ from }, index) => from !== index)) return undefined
  return placed.flatMap(entry => (entry.from === undefined ? [] : entry.splices))
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1
}

/** Where the line's ending begins. */
export function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset)
  if (newline === -1) return text.length
  return newline > offset && text[newline - 1] === '\r' ? newline - 1 : newline
}

export function nextLine(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length
}

/** What stands before `offset` on its line. */
export function leadOf(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), offset)
}

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset)
}

/** The blanks that begin the line that holds `offset`. */
export function indentOf(text: string, offset: number): string {
  return matchAt(/[ \t]*/y, text, lineStart(text, offset))
}

/** What a sticky pattern matches at `offset`, or nothing. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : ''
}

/** New text is built with LF; this gives it the file's line ending. */
export function withEol(text: string, eol: string): string {
  return eol === '\n' ? text : text.replaceAll('\n', () => eol)
}

/** The ending of new lines. A file of CRs is edited with LFs, and turned back afterwards. */
export function editingEol(fileEol: string): string {
  return fileEol === '\r\n' ? fileEol : '\n'
}

/** Ends the last line for the time of an edit. A stray CR there must not be taken for part of that ending. */
export function terminated(text: string, eol: string): string {
  return text + (text.endsWith('\r') ? '\r\n' : eol)
}
