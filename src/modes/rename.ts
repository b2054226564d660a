import fs from 'node:fs'
import path from 'node:path'
import { DuhError, reasonOf } from '../base/errors'
import type { Mode } from './mode'

export const rename: Mode = {
  names: ['file', 'line'],
  summary: 'each path as it was given',
  noun: 'path',
  reads: 'paths',
  gathers: false,
  meanings: { null: 'skip', false: 'skip', true: 'keep' },
  // A path that is kept would hide the slip of returning a test instead of a name.
  finalMeanings: { null: 'skip', false: 'skip', true: 'value' },
  driver: ({ basename }) => ({
    argumentOf: basename ? ({ value }) => path.basename(value as string) : undefined,
    contextOf: ({ value }) => pathContext(value as string),
    placeOf: ({ value }) => ({ file: value as string }),
  }),
}

function pathContext(file: string): object {
  const { dir, name, ext } = path.parse(file)
  let stat: fs.Stats | undefined
  return {
    file,
    dir,
    name,
    ext,
    get stat() {
      try {
        // A dangling symlink has only its own.
        return (stat ??= fs.statSync(file, { throwIfNoEntry: false }) ?? fs.lstatSync(file))
      } catch (error) {
        throw new DuhError(`cannot stat it: ${reasonOf(error)}`, { cause: error })
      }
    },
  }
}
