import type { Warn } from '../../base/errors'
import { faultAt, placeIn, type Passage } from '../../edit/passage'
import { nextLine, type TextSpan } from '../../edit/text'

export type Language = 'yaml' | 'toml'

/** The span is the text between the fences. */
export interface Fenced extends TextSpan {
  language: Language
  bodyStart: number
}

const OPENING = /^(?:---[ \t]*(ya?ml|toml|json|js|javascript)?|(\+\+\+))[ \t]*\r?\n/
const FIRST_KEY = /^\s*[\w"'-]+[ \t]*(?::\s|=)/

/** Undefined for a page without front matter. Throws if it is opened and never closed. */
export function findFences(passage: Passage, warn: Warn): Fenced | undefined {
  const { text } = passage
  const first = text.length - text.trimStart().length
  const [opening, name = 'yaml', pluses] = OPENING.exec(text.slice(first)) ?? []
  if (opening === undefined) return undefined
  const start = first + opening.length
  // Without a key after it, the line may be a rule across the page.
  const startsWithKey = FIRST_KEY.test(text.slice(start))
  if (first > 0) {
    if (startsWithKey) warn('front matter must start the file, so this is read as the body', placeIn(passage, first))
    return undefined
  }
  if (name.startsWith('j'))
    throw faultAt(passage, text.indexOf(name), `front matter in ${name} is not read`, 'Write it as YAML or TOML.')
  const language = pluses || name === 'toml' ? 'toml' : 'yaml'
  const closing = pluses ? /(?<=\n)\+\+\+[ \t]*\r?\n/ : /(?<=\n)(?:---|\.\.\.)[ \t]*\r?\n/
  const end = text.search(closing)
  if (end !== -1) return { language, start, end, bodyStart: nextLine(text, end) }
  if (!startsWithKey) return undefined
  throw faultAt(passage, 0, 'the front matter is never closed', `End it with a line of ${pluses ?? '---'}.`)
}
