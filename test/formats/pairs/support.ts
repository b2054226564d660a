import fc from 'fast-check'
import { DuhError } from '../../../src/base/errors'
import { driver } from '../../edit/drive'

/** Drives a format on a file of this name, which may pick its dialect. */
export const named = (format, file) =>
  driver({
    read: options => format.read({ ...options, file }),
    edit: (output, options) => format.edit(output, { ...options, file }),
    write: (output, options) => format.write(output, { ...options, outputFile: file }),
  })

export const textOf = (pieces, maxLength = 8) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map(parts => parts.join(''))

/** Text with all that means something to one of these formats, or to the shell. */
export const awkward = textOf([...'ab é日😀\t\n\\\'"`$#;:=![]~&', '\nEVIL=1', '\n[evil]', ' #', '\\n', '$(echo ran)'])

/** Undefined where the action is refused with an error that matches. */
export function unlessRefused(pattern, action) {
  try {
    return action()
  } catch (error) {
    if (error instanceof DuhError && pattern.test(error.message)) return undefined
    throw error
  }
}

/** A test for each `[title, source, change, result]`, with each kind of line ending. */
export function edits({ edit }, cases) {
  test.each(cases)('%s', (_, source, change, result) => {
    for (const eol of source.includes('\n') ? ['\n', '\r\n', '\r'] : ['\n'])
      expect(edit(source.replaceAll('\n', eol), change)).toBe(result.replaceAll('\n', eol))
  })
}

export const set = (path, value) => data =>
  void (path.slice(0, -1).reduce((part, key) => part[key], data)[path.at(-1)] = value)
