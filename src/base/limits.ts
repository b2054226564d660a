import { DuhError, type Place } from './errors'

export const MAX_NESTING = 1000
/** Characters in one document, text or line: just under the longest string that V8 can hold. */
export const MAX_TEXT_LENGTH = 500_000_000

export function tooDeep(at?: Place): DuhError {
  return new DuhError('the data is nested more than 1,000 deep, which is the limit', {
    at,
    hint: 'Text mode (text => ...) reads it as a string.',
  })
}

export function tooLong(what: 'document' | 'text' | 'line' | 'record', at?: Place): DuhError {
  const canStream = { document: true, text: true, line: false, record: false }[what]
  return new DuhError(`one ${what} is longer than 500 MB, which is the limit`, {
    at,
    hint: canStream ? 'Row and line mode stream, so they take a file of any size.' : 'Split it into shorter pieces.',
  })
}
