import { DuhError, errorCode } from '../base/errors'

/** The tags of `git ls-files -v` that stand for each flag of an entry. */
const FLAGS = { '--skip-worktree': /^[Ss] /, '--assume-unchanged': /^[hs] / }

/**
 * The lines of `git ls-files --stage -v`, with their tag only where it stands for a flag. Each character is one byte,
 * since a name need not be UTF-8.
 */
export function indexEntries(root: string): string[] {
  return linesOf(git(root, ['ls-files', '--stage', '-v', '-z'])).map(line => (hasFlags(line) ? line : line.slice(2)))
}

export function hasFlags(entry: string): boolean {
  return /^[Ssh] /.test(entry)
}

export function isSubmodule(entry: string): boolean {
  return withoutTag(entry).startsWith('160000 ')
}

export function entryName(entry: string): string {
  return entry.slice(entry.indexOf('\t') + 1)
}

/** The files of `git add --intent-to-add`, whose entries look like those of empty files. */
export function namesToBeAdded(root: string): string[] {
  return linesOf(git(root, ['diff-files', '--diff-filter=A', '--name-only', '-z']))
}

export function hasIndexEntries(root: string, entries: string[]): boolean {
  const present = new Set(indexEntries(root))
  return entries.every(entry => present.has(entry))
}

/** As with `git mv`, a file's staged content and flags move with it, and its unstaged edits stay unstaged. */
export function swapIndexEntries(root: string, removed: string[], added: string[]): void {
  const lines = [...removed.map(entry => withoutTag(entry).replace(/^\d+/, '0')), ...added.map(withoutTag)]
  git(root, ['update-index', '-z', '--index-info'], lines)
  for (const [flag, tags] of Object.entries(FLAGS)) {
    const names = added.filter(entry => tags.test(entry)).map(entryName)
    if (names.length > 0) git(root, ['update-index', flag, '-z', '--stdin'], names)
  }
}

function withoutTag(entry: string): string {
  return hasFlags(entry) ? entry.slice(2) : entry
}

function linesOf(output: string): string[] {
  return output.split('\0').filter(Boolean)
}

function git(root: string, args: string[], lines: string[] = []): string {
  const input = lines.map(line => line + '\0').join('')
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  const result = spawnSync('git', args, { cwd: root, input: Buffer.from(input, 'latin1'), maxBuffer: Infinity })
  if (result.status === 0) return result.stdout.toString('latin1')
  if (errorCode(result.error) === 'ENOENT') throw new DuhError('git is not installed', { hint: 'Leave out --git.' })
  const [reason] = String(result.stderr ?? result.error).split('\n')
  throw new DuhError(`git ${args[0]} failed: ${reason}`)
}
