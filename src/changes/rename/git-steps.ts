import path from 'node:path'
import { DuhError } from '../../base/errors'
import { NOTHING_CHANGED, refusal } from '../failure'
import { entryName, indexEntries, isSubmodule, namesToBeAdded } from '../git'
import { isInside, lstatIfAny, printableName, shortPath } from '../paths'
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
  const entries = indexEntries(root)
  for (const entry of entries) {
    const name = entryName(entry)
    const ancestry = ancestryOf(name)
    const moved = ancestry.find(prefix => targets.has(prefix))
    if (moved === undefined && !ancestry.some(prefix => overwritten.has(prefix))) continue
    step.before.push(entry)
    const target = moved && targets.get(moved)
    if (target) step.after.push(entry.slice(0, -name.length) + target + name.slice(moved.length))
  }
  checkStageable(step, entries)
  return step
}

/** Refuses what takes more than a swap of index entries: a submodule also has its path in several files of git's. */
function checkStageable({ path: root, before, after }: GitStep, entries: string[]): void {
  const touched = new Set([...before, ...after].map(entryName).flatMap(ancestryOf))
  const faultsAmong = (names: string[], fault: string): string[] =>
    names
      .filter(name => touched.has(name))
      .map(name => `${printableName(shortPath(path.join(root, String(Buffer.from(name, 'latin1')))))} ${fault}`)
  const faults = [
    ...faultsAmong(entries.filter(isSubmodule).map(entryName), 'is a submodule, which --git cannot move or add to'),
    ...faultsAmong(namesToBeAdded(root), 'is only marked to be added (git add -N), which --git cannot keep'),
  ]
  if (faults.length === 0) return
  throw refusal(faults, '--git cannot stage these renames', `Use git mv for that.\n${NOTHING_CHANGED}`)
}

/** `a/b/c`, `a/b`, `a`. */
function ancestryOf(name: string): string[] {
  const names = [name]
  for (let end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) names.push(name.slice(0, end))
  return names
}
