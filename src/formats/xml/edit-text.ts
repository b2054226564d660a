import type { Splice, TextSpan } from '../../edit/text'
import { escaped, protectedBlanks, type CanEncode } from './escape'
import { isBlank } from './names'
import { CONTENT_PART, gapsOf, type Attribute, type Element, type XmlDocument } from './nodes'

/** Past this many changed words, the text of an element goes to one place in it. */
const MOST_CHANGES = 2000
const UNIT = /&[^;]+;|\r\n|[^]/gu

export interface TextEditing {
  document: XmlDocument
  canEncode?: CanEncode
  /** Nothing is kept of a piece that changes. */
  cautious: boolean
}

/** A stretch of an element's own text, between its children and comments. */
interface Piece extends TextSpan {
  value: string
  isCdata?: boolean
}

export function attributeSplice(editing: TextEditing, { valueStart, end }: Attribute, value: string): Splice {
  return smallestSplice(editing, { start: valueStart, end: end - 1 }, value, editing.document.text[end - 1])
}

/** Gives an element that has two tags another text. What did not change stays where it was, and as it was spelt. */
export function textSplices(editing: TextEditing, element: Element, text: string, hasChildren: boolean): Splice[] {
  const pieces = piecesOf(editing.document, element)
  const values = divided(pieces, text)
  const isMistakable = protectedBlanks(text, hasChildren || element.hasRemarks) !== undefined
  return pieces.flatMap((piece, index): Splice | [] => {
    const { start, end, isCdata } = piece
    const value = values[index]
    if (isMistakable && !isCdata) return { start, end, text: protectedBlanks(value, true) ?? '' }
    if (value === piece.value) return []
    if (!isCdata) return smallestSplice(editing, piece, value)
    const fits = value !== '' && !value.includes('\r') && editing.canEncode?.(value) !== false
    const cdata = `<![CDATA[${value.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`
    const plain = (isMistakable && protectedBlanks(value, true)) || escaped(value, undefined, editing.canEncode)
    return { start, end, text: fits ? cdata : plain }
  })
}

function piecesOf({ text, entities }: XmlDocument, element: Element): Piece[] {
  const pieces: Piece[] = []
  for (const gap of gapsOf(element)) {
    for (const { 0: part, 1: cdata, 2: plain, index } of text.slice(gap.start, gap.end).matchAll(CONTENT_PART)) {
      const span = { start: gap.start + index, end: gap.start + index + part.length }
      if (plain) pieces.push({ ...span, value: entities.read(plain, span.start, false) })
      else if (cdata !== undefined) pieces.push({ ...span, value: cdata.replace(/\r\n?/g, '\n'), isCdata: true })
    }
  }
  const start = element.children.at(0)?.start ?? element.inside!.end
  return pieces.length > 0 ? pieces : [{ start, end: start, value: '' }]
}

/** The part of `text` that each piece gets. */
function divided(pieces: readonly Piece[], text: string): string[] {
  if (pieces.length === 1) return [text]
  const old = pieces.map(piece => piece.value).join('')
  const owners = pieces.flatMap(({ value }, index) => new Array<number>(value.length).fill(index))
  const holdsText = pieces.map(({ value, isCdata }) => isCdata || !isBlank(value))
  const values = pieces.map(() => '')
  let at = 0
  function copy(part: string): void {
    for (let index = 0; index < part.length; index++) values[owners[at++]] += part[index]
  }
  for (const { start, end, text: added } of changes(old, text, holdsText.filter(Boolean).length > 1)) {
    copy(old.slice(at, start))
    const touched = start < end ? owners.slice(start, end) : owners.slice(Math.max(start - 1, 0), start + 1)
    // A change of case, say, leaves each character in its piece.
    if (added.toLowerCase() === old.slice(start, end).toLowerCase() && added.length === end - start) copy(added)
    else values[touched.find(index => holdsText[index]) ?? touched.at(0) ?? 0] += added
    at = end
  }
  copy(old.slice(at))
  return values
}

/** One change for all that lies between the equal ends, or with `byWord` one for each run of changed words. */
function changes(old: string, text: string, byWord: boolean): Splice[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- editors are synchronous, and few edits need it
  const diff = byWord ? (require('diff') as typeof import('diff')) : undefined
  const words = (text: string): string[] => text.match(/[\p{L}\p{N}]+|[^]/gu) ?? []
  const parts = diff?.diffArrays(words(old), words(text), { maxEditLength: MOST_CHANGES })
  if (!parts) {
    const { head, tail } = equalEnds([...old], text)
    return [
      { start: head.length, end: old.length - tail.length, text: text.slice(head.length, text.length - tail.length) },
    ]
  }
  const splices: Splice[] = []
  let at = 0
  for (const { value, added, removed } of parts) {
    const part = value.join('')
    if ((added || removed) && splices.at(-1)?.end !== at) splices.push({ start: at, end: at, text: '' })
    if (!added) at += part.length
    if (added) splices.at(-1)!.text += part
    else if (removed) splices.at(-1)!.end = at
  }
  return splices
}

/** Rewrites only what lies between the equal ends, so that the entities there stay. */
function smallestSplice(editing: TextEditing, { start, end }: TextSpan, value: string, quote?: string): Splice {
  const { document, canEncode, cautious } = editing
  const units = cautious ? [] : (document.text.slice(start, end).match(UNIT) ?? [])
  if (units.length === 0) return { start, end, text: escaped(value, quote, canEncode) }
  const meanings = units.map(unit => document.entities.read(unit, start, quote !== undefined))
  const { head, tail } = equalEnds(meanings, value)
  let text = escaped(value.slice(head.length, value.length - tail.length), quote, canEncode)
  // An entity that was not read is in the value as it was written.
  for (const unit of new Set(units.filter((unit, index) => unit[0] === '&' && unit === meanings[index])))
    text = text.replaceAll(escaped(unit), unit)
  const lengthOf = (part: string[]): number => part.join('').length
  return {
    start: start + lengthOf(units.slice(0, head.count)),
    end: end - lengthOf(units.slice(units.length - tail.count)),
    text,
  }
}

/** How many of the parts `text` starts and ends with, and their length. */
function equalEnds(parts: readonly string[], text: string): Record<'head' | 'tail', { count: number; length: number }> {
  const head = { count: 0, length: 0 }
  const tail = { count: 0, length: 0 }
  while (head.count < parts.length && text.startsWith(parts[head.count], head.length))
    head.length += parts[head.count++].length
  for (const part of parts.slice(head.count).reverse()) {
    if (head.length + tail.length + part.length > text.length || !text.endsWith(part, text.length - tail.length)) break
    tail.count++
    tail.length += part.length
  }
  return { head, tail }
}
