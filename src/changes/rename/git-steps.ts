import path from 'node:path'
import { DuhError } from '../../base/errors'
import { indexEntries } from '../git'
import { isInside, lstatIfAny } from '../paths'
import type { GitStep } from '../plan'
import type { Move } from './moves'

/** For each repository that a move starts in, the change to its index. */
export function gitSteps(moves: Move[]): GitStep[] {
  const roots = new Set(
    [...new Set(moves.map(({ source }) => path.dirname(source)))].flatMap(folder => rootOf(folder) ?? []),
  )
  if (roots.size === 0 && moves.length > 0)
    throw new DuhError('--git needs a git repository, and these files are in none', { hint: 'Leave out --git.' })
  return [...roots].map(root => stepFor(root, moves)).filter(({ before }) => before.length > 0)
}

function rootOf(folder: string): string | undefined {
  if (lstatIfAny(path.join(folder, '.git'))) return folder
  return path.dirname(folder) === folder ? undefined : rootOf(path.dirname(folder))
}

function stepFor(root: string, moves: Move[]): GitStep {
  const indexName = (file: string): string | undefined =>
    isInside(file, root)
      ? Buffer.from(path.relative(root, file).replaceAll(path.sep, '/')).toString('latin1')
      : undefined
  const targets = new Map(moves.map(({ source, target }) => [indexName(source), indexName(target)]))
  const overwritten = new Set(targets.values())
  const step: GitStep = { kind: 'git', path: root, before: [], after: [] }
  for (const entry of indexEntries(root)) {
    const name = entry.slice(entry.indexOf('\t') + 1)
    const ancestry = ancestryOf(name)
    const moved = ancestry.find(prefix => targets.has(prefix))
    if (moved === undefined && !ancestry.some(prefix => overwritten.has(prefix))) continue
    step.before.push(entry)
    const target = moved && targets.get(moved)
    if (target) step.after.push(entry.slice(0, -name.length) + target + name.slice(moved.length))
  }
  return step
}

/** `a/b/c`, `a/b`, `a`. */
function ancestryOf(name: string): string[] {
  const names = [name]
  for (let end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) names.push(name.slice(0, end))
  return names
}
