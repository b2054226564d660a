export interface TextSpan {
  start: number
  end: number
}

export interface Splice extends TextSpan {
  text: string
}

/** An item of a list in the result: the old item `from` with its own splices, or new text. */
export type Placed = { from: number; splices: Splice[] } | { from?: undefined; text: string }

export function newText(placed: Placed): string {
  return placed.from === undefined ? placed.text : ''
}

/** The text of `span` with the splices, which lie inside it and do not overlap, applied. */
export function spliced(text: string, span: TextSpan, splices: readonly Splice[]): string {
  let result = ''
  let at = span.start
  for (const splice of splices.length < 2 ? splices : splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, splice.start) + splice.text
    at = splice.end
  }
  return result + text.slice(at, span.end)
}

/** The entries' own splices, if none was added, removed or moved. */
export function splicesInPlace(placed: readonly Placed[], count: number): Splice[] | undefined {
  if (placed.length !== count || placed.some(({ from }, index) => from !== index)) return undefined
  const splices: Splice[] = []
  for (const item of placed) if (item.from !== undefined) for (const splice of item.splices) splices.push(splice)
  return splices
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

/** A file's text as it is parsed and edited: a file of CRs has LFs instead, and the last line has an ending. */
export interface EditableText {
  text: string
  eol: string
  /** Turns edited text back to the file's own habits. */
  restore(text: string): string
}

export function editable(file: string, fileEol = '\n'): EditableText {
  const onlyCr = !file.includes('\n') && file.includes('\r')
  const text = onlyCr ? file.replaceAll('\r', '\n') : file
  const eol = editingEol(fileEol)
  const open = text !== '' && !text.endsWith('\n')
  const restore = (edited: string): string =>
    withEol(open ? edited.replace(/\r?\n$/, '') : edited, onlyCr ? '\r' : '\n')
  return { text: open ? terminated(text, eol) : text, eol, restore }
}

/** The ending of new lines. A file of CRs is edited with LFs, and turned back afterwards. */
export function editingEol(fileEol: string): string {
  return fileEol === '\r\n' ? fileEol : '\n'
}

/** Gives the last line an ending. A stray CR there must not be taken for part of that. */
export function terminated(text: string, eol: string): string {
  return text + (text.endsWith('\r') ? '\r\n' : eol)
}
