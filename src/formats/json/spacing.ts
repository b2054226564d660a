import { palette } from '../../data/colors'
import { quote, scalarText } from '../../data/stringify'
import { hasEntries, isContainer } from '../../data/values'
import { reindented } from '../../edit/carry'
import { elementsOf, membersOf, spellingOf, type ValueDraft } from '../../edit/draft'
import type { EditAttempt } from '../../edit/syntax'
import { indentOf } from '../../edit/text'

/** Where a value stands in the source, and so how new text for it should look. */
export interface Spacing {
  /** LF, and the indentation of the line that it starts on. */
  margin: string
  /** New objects and arrays get a line for each entry. */
  multiline: boolean
  /** The source nearby, and then the spacing around that: the first to show a habit decides it. */
  sample: string
  outer?: Spacing
  /** Kept here by `skeleton`, since every new entry of a long list asks for it. */
  skeleton?: string
}

const SAMPLE_LENGTH = 1000
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"?|\/\*[^]*?(?:\*\/|$)|\/\/.*/g
const HABITS = {
  colon: /"( ?: ?)/,
  afterComma: /,( ?)[^\s\]}]/,
  insideBraces: /\{( ?)"/,
  insideBrackets: /\[( ?)[^\s\]]/,
}

/** New text for a value. A commented object or array of the text under `edit` is written as it stood. */
export function render(draft: ValueDraft, spacing: Spacing, edit?: EditAttempt): string {
  if (!isContainer(draft.data)) return scalarOf(draft)
  const { multiline } = spacing
  const [colon, step] = [colonIn(spacing), multiline ? stepIn(spacing) : '']
  const write = (draft: ValueDraft, margin: string): string => {
    const { data } = draft
    if (!isContainer(data)) return scalarOf(draft)
    const [open, close] = Array.isArray(data) ? '[]' : '{}'
    if (!hasEntries(data)) return open + close
    const block = edit?.carried(data)
    if (block)
      return reindented(edit!.text.slice(block.start, block.end), indentOf(edit!.text, block.end).length, margin)
    const inner = margin + step
    const parts: string[] = []
    if (open === '[') for (const element of elementsOf(draft)) parts.push(write(element, inner))
    else for (const [key, child] of membersOf(draft)) parts.push(quote(key) + colon + write(child, inner))
    if (multiline) return open + inner + parts.join(`,${inner}`) + margin + close
    const padding = habit(spacing, open === '[' ? 'insideBrackets' : 'insideBraces') ?? ''
    return open + padding + parts.join(`,${spaceAfterComma(spacing)}`) + padding + close
  }
  return write(draft, spacing.margin)
}

/** NaN and Infinity are written as Python does. The engine lets only those through that the source had. */
function scalarOf(draft: ValueDraft): string {
  const { data } = draft
  return typeof data === 'number' ? (spellingOf(draft) ?? String(data)) : scalarText(data, undefined, palette(false))
}

export function colonIn(spacing: Spacing): string {
  return habit(spacing, 'colon') ?? (spacing.multiline || habit(spacing, 'afterComma') === ' ' ? ': ' : ':')
}

export function spaceAfterComma(spacing: Spacing): string {
  return habit(spacing, 'afterComma') ?? (colonIn(spacing).endsWith(' ') ? ' ' : '')
}

/** One level of indentation. */
export function stepIn(spacing: Spacing): string {
  for (let around: Spacing | undefined = spacing; around; around = around.outer) {
    const indentation = /\n([ \t]*)[^\s\]}]/.exec(skeleton(around))?.[1] ?? ''
    const own = around.margin.slice(1)
    if (indentation.length > own.length) return indentation.slice(own.length)
  }
  return '  '
}

function habit(spacing: Spacing, name: keyof typeof HABITS): string | undefined {
  for (let around: Spacing | undefined = spacing; around; around = around.outer) {
    const match = HABITS[name].exec(skeleton(around))
    if (match) return match[1]
  }
  return undefined
}

/** The start of the sample, with empty strings and no comments. */
function skeleton(spacing: Spacing): string {
  const blank = (found: string): string => (found.startsWith('"') ? '""' : '')
  return (spacing.skeleton ??= spacing.sample.slice(0, SAMPLE_LENGTH).replace(STRING_OR_COMMENT, blank))
}
