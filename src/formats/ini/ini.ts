import path from 'node:path'
import { DuhError } from '../../base/errors'
import { isRecord } from '../../data/values'
import type { PairDialect } from '../pairs/dialect'
import { pairFormat } from '../pairs/pair-format'
import { common, editorConfig, freedesktop, git, npm, python } from './dialects'
import { iniNames } from './names'

const BY_NAME: [RegExp, PairDialect][] = [
  [iniNames.git, git],
  [iniNames.npm, npm],
  [iniNames.editorConfig, editorConfig],
  [iniNames.python, python],
  [iniNames.freedesktop, freedesktop],
]

/** One of git's sections with a part in quotes, or with a key under it that is indented as git does it. */
const LIKE_GIT =
  /^\[(?:(?:remote|branch|submodule|url|includeIf|credential|filter|diff|merge|color|http) ".*"\]|(?:core|user|alias)\]\r?\n\t)/m

export const ini = pairFormat(({ file, text, data }) => {
  const name = path.resolve(file).replaceAll(path.sep, '/').toLowerCase().replace(/\.gz$/, '')
  const named = BY_NAME.find(([pattern]) => pattern.test(name))?.[1]
  const headers = isRecord(data) ? Object.keys(data).map(key => `[${key}]\n`) : []
  return named ?? (isGitConfig(text ?? headers.join('')) ? git : common)
})

function isGitConfig(text: string): boolean {
  try {
    return LIKE_GIT.test(text) && git.parse({ text, file: '-', line: 1 }).pairs.length === 0
  } catch (error) {
    if (error instanceof DuhError) return false
    throw error
  }
}
