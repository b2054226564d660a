import path from 'node:path'
import { DuhError } from '../../base/errors'
import type { Item } from '../../formats/format'
import { mayStringifyMissing } from '../../lambda/analyse/missing-values'
import { rename } from '../../modes/rename'
import type { Job } from '../job'
import { noReading } from '../read/reading'
import { callItems } from './call-items'

/** The function's result for each path. A skip gives undefined, and an assertion that holds gives the path. */
export async function mapPaths(job: Job, paths: readonly string[]): Promise<unknown[]> {
  const results = new Array<unknown>(paths.length).fill(undefined)
  function put({ value, line }: Item, result: unknown): void {
    if (results[line - 1] !== undefined)
      throw new DuhError('the function yielded more than one new name', {
        at: { file: String(value) },
        hint: 'Return one path.',
      })
    results[line - 1] = result
  }
  const items = paths.map((value, index) => ({ value, line: index + 1 }))
  await callItems(job, noReading(rename), [items], {
    keep: item => put(item, item.value),
    put: (item, result) => put(item, job.settings.basename ? inFolderOf(item.value as string, result) : result),
  })
  if (job.settings.replaces && mayStringifyMissing(job.program.source))
    (await import('../slips/stray-words')).checkNewNames(job, paths, results)
  if (job.settings.replaces) await checkShapes(job, paths, results)
  return results
}

/** A new name that lacks the old one's folder or extension may have lost it by a slip. */
async function checkShapes(job: Job, paths: readonly string[], names: readonly unknown[]): Promise<void> {
  const suspects = paths.flatMap((from, position) => {
    const to = names[position]
    if (typeof to !== 'string' || to === '') return []
    const lacksPart = (from.includes(path.sep) && !to.includes(path.sep)) || (path.extname(from) && !path.extname(to))
    return lacksPart ? [[from, to] as const] : []
  })
  if (suspects.length > 0) (await import('../slips/new-names')).checkLostParts(job, suspects)
}

/** The path with a new last part. The rest stays as it was given. */
function inFolderOf(file: string, name: unknown): unknown {
  if (typeof name !== 'string' || name === '') return name
  const old = path.basename(file)
  if (name === old) return file
  if (path.isAbsolute(name) || path.normalize(name).split(path.sep)[0] === '..')
    throw new DuhError(`--basename keeps a file in its folder, and ${JSON.stringify(name)} leads out of it`, {
      at: { file },
      hint: 'Leave out --basename to give the whole path.',
    })
  return file.slice(0, file.lastIndexOf(old)) + name
}
