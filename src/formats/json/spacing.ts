import { isContainer } from '../../data/values'
import { stringify } from '../../data/stringify'

/** Where a value stands in the source, and so how new text for it should look. */
export interface Setting {
  /** The line break and indentation of the line that it starts on. */
  margin: string
  /** New objects and arrays get a line for each entry. */
  multiline: boolean
  /** The source nearby, and then the setting around that: the first to show a habit decides it. */
  sample: string
  outer?: Setting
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

/** New text for a value. */
export function render(value: unknown, setting: Setting): string {
  if (!isContainer(value)) return stringify(value)!
  // In indented JSON every line break is between tokens, so it can be respaced without a look into the strings.
  const colon = colonIn(setting)
  const lines = stringify(value, { indent: 1 })!.replace(/(\n +"[^"\\]*(?:\\[^][^"\\]*)*"): /g, `$1${colon}`)
  if (setting.multiline) {
    const step = stepIn(setting)
    return lines.replace(/\n( *)/g, (_, levels: string) => setting.margin + step.repeat(levels.length))
  }
  return lines
    .replace(/,\n */g, `,${spaceAfterComma(setting)}`)
    .replace(/(?<=\{)\n *|\n *(?=\})/g, habit(setting, 'insideBraces') ?? '')
    .replace(/\n */g, habit(setting, 'insideBrackets') ?? '')
}

export function colonIn(setting: Setting): string {
  return habit(setting, 'colon') ?? (setting.multiline || habit(setting, 'afterComma') === ' ' ? ': ' : ':')
}

export function spaceAfterComma(setting: Setting): string {
  return habit(setting, 'afterComma') ?? (colonIn(setting).endsWith(' ') ? ' ' : '')
}

/** One level of indentation. */
export function stepIn(setting: Setting): string {
  for (let around: Setting | undefined = setting; around; around = around.outer) {
    const indentation = /\n([ \t]*)[^\s\]}]/.exec(skeleton(around))?.[1] ?? ''
    const own = around.margin.replace(/^[\r\n]+/, '')
    if (indentation.length > own.length) return indentation.slice(own.length)
  }
  return '  '
}

/** The margin of what follows `gap`: that of its last line, or `margin` still if it has no line break. */
export function marginAfter(gap: string, margin: string): string {
  const lastBreak = gap.lastIndexOf('\n')
  if (lastBreak === -1) return margin
  return (gap[lastBreak - 1] === '\r' ? '\r' : '') + /^\n[ \t]*/.exec(gap.slice(lastBreak))![0]
}

function habit(setting: Setting, name: keyof typeof HABITS): string | undefined {
  for (let around: Setting | undefined = setting; around; around = around.outer) {
    const match = HABITS[name].exec(skeleton(around))
    if (match) return match[1]
  }
  return undefined
}

/** The start of the sample, with empty strings and no comments. */
function skeleton(setting: Setting): string {
  const blank = (found: string): string => (found.startsWith('"') ? '""' : '')
  return (setting.skeleton ??= setting.sample.slice(0, SAMPLE_LENGTH).replace(STRING_OR_COMMENT, blank))
}
