import { Comments } from '../../edit/comments'
import type { OriginDocument } from '../../edit/origins'
import type { Passage } from '../../edit/passage'
import { rewrite } from '../../edit/rewrite'
import type { EditAttempt, SourceBlock, SourceValue, FormatSyntax } from '../../edit/syntax'
import type { EditOptions } from '../format'
import { entriesAt, valueEnd, valueText, type JsonEntry } from './entries'
import { parseNatively, parseValue, unusualNumbers } from './item'
import { parseExactly, type ParsedJson } from './parse-exactly'
import { parseLike } from './parse-like'
import { JsonValue } from './source-values'
import type { Spacing } from './spacing'
import { isOpener, skipBlank } from './syntax'

export const JSONC: FormatSyntax = {
  name: 'JSON',
  comments: new Comments({ line: ['//'], block: ['/*', '*/'], quoted: /"[^"\\]*(?:\\.[^"\\]*)*"/ }),
  read: parseValue,
  contextFree: true,
  finiteOnly: true,
}
/** Saves searching for comments in text that JSON.parse took. */
const STRICT_JSON: FormatSyntax = { ...JSONC, comments: new Comments({}) }

/** Most of a document this long stays as it is, and need not be built a second time to show that. */
const LONG = 1 << 16

/** The smallest edit to the valid source of one value. */
export function rewriteJson(passage: Passage, value: unknown, spacing: Spacing, options: EditOptions): string {
  const { text } = passage
  const like = text.length > LONG ? parseLike(text, value) : undefined
  const native = like ? like.value : parseNatively(text)
  const isStrict = native !== undefined
  // A line of JSON Lines may have comments around its value.
  const start = skipBlank(text, 0)
  const entry = {
    start,
    end: isStrict ? text.length : valueEnd(text, start),
    key: undefined,
    keyEnd: start,
    valueStart: start,
  }
  const document = {
    passage,
    value: (): unknown => (isStrict ? native : parseExactly(text, false).value),
    origins: (data: unknown) => spellingsIn(text, data, isStrict),
    root: (edit: EditAttempt): SourceValue =>
      new JsonValue({ edit, entryEnds: like?.entryEnds, spacingFor: () => spacing }, entry, 0),
    blocks: (): SourceBlock[] => commentedBlocks(text, entry, []),
  }
  return rewrite(isStrict ? STRICT_JSON : JSONC, document, value, options)
}

function spellingsIn(text: string, data: unknown, isStrict: boolean): OriginDocument {
  let numbers: Set<number> | undefined
  let parsed: ParsedJson | undefined
  return {
    data: () => data,
    notes: () => (parsed ??= parseExactly(text, false)).layout,
    mayNote: value => typeof value === 'number' && (!isStrict || (numbers ??= unusualNumbers(text)).has(value)),
  }
}

function commentedBlocks(text: string, entry: JsonEntry, found: SourceBlock[]): SourceBlock[] {
  const source = valueText(text, entry)
  if (!isOpener(source.charCodeAt(0)) || JSONC.comments.allIn(source).length === 0) return found
  found.push({ start: entry.valueStart, end: entry.end, value: () => parseValue(source) })
  for (const inner of entriesAt(text, entry.valueStart)) commentedBlocks(text, inner, found)
  return found
}
