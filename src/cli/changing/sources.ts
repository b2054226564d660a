import fs from 'node:fs'
import { DuhError, reasonOf } from '../../base/errors'
import { contentOf, type Content } from '../../changes/content'
import { follow, readOriginal } from '../../changes/original'
import { missingReason, pathResolver } from '../../changes/paths'
import type { OriginalFile } from '../../changes/plan'
import { readWhole } from './read-whole'

export interface FileSource {
  name: string
  path: string
  original: OriginalFile
  /** All of it, if it is small. */
  bytes: Buffer | undefined
}

export interface PipeSource {
  name: string
  path: undefined
  original: { content: Content }
  bytes: Buffer
}

export async function readPipe(name: string): Promise<PipeSource> {
  const bytes = await readWhole(name)
  return { name, path: undefined, original: { content: contentOf(bytes) }, bytes }
}

export function refusePipe(): never {
  throw new Error('only a regular file can be rewritten')
}

/** Opens each file once, however often and by whatever names it was given. One that cannot be read yields its error. */
export function* sourcesOf<Other>(
  names: readonly string[],
  openOther: (name: string) => Other,
): Iterable<FileSource | Other | DuhError> {
  const resolve = pathResolver()
  const seen = new Set<string>()

  function open(name: string): FileSource | Other | DuhError | undefined {
    try {
      const { path, stats } = name === '-' ? { path: name } : follow(name, resolve)
      if (seen.has(path)) return undefined
      seen.add(path)
      if (stats?.isFile()) return { name, path, ...readOriginal(path, stats) }
      if (name === '-' || fs.existsSync(name)) return openOther(name)
      return new DuhError(missingReason(path), { at: { file: name } })
    } catch (error) {
      return new DuhError(reasonOf(error), { at: { file: name }, cause: error })
    }
  }

  for (const name of names) {
    const source = open(name)
    if (source) yield source
  }
}
