import { DuhError, type ErrorDetails, type Place } from '../base/errors'
import { excerpt, positionOf } from '../base/excerpt'

/** Text that is being parsed, and where in which file it begins. */
export interface Passage {
  text: string
  file: string
  line: number
}

const NO_BREAK_SPACE_HINT = 'This line holds a no-break space (U+00A0), which looks like a space but is read as text.'

export function placeIn({ text, file, line }: Passage, offset: number): Place {
  const position = positionOf(text, offset)
  return { file, line: line + position.line - 1, column: position.column }
}

export function faultAt(passage: Passage, offset: number, message: string, hint: ErrorDetails['hint']): DuhError {
  // The end of the text is best shown as the end of its last line.
  const at = offset < passage.text.length ? offset : passage.text.trimEnd().length
  const details = excerpt(passage.text, at)
  const invisible = details[0].includes('\u00a0') ? NO_BREAK_SPACE_HINT : undefined
  return new DuhError(message, { at: placeIn(passage, at), details, hint: invisible ?? hint })
}
