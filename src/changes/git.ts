import { DuhError, errorCode } from '../base/errors'

/** The lines of `git ls-files --stage`. Each character is one byte, since a name need not be UTF-8. */
export function indexEntries(root: string): string[] {
  return git(root, ['ls-files', '--stage', '-z']).split('\0').filter(Boolean)
}

export function hasIndexEntries(root: string, entries: string[]): boolean {
  const present = new Set(indexEntries(root))
  return entries.every(entry => present.has(entry))
}

/** As with `git mv`, a file's staged content moves with it, and its unstaged edits stay unstaged. */
export function swapIndexEntries(root: string, removed: string[], added: string[]): void {
  const lines = [...removed.map(entry => entry.replace(/^\d+/, '0')), ...added]
  git(root, ['update-index', '-z', '--index-info'], lines.map(line => line + '\0').join(''))
}

function git(root: string, args: string[], input = ''): string {
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  const result = spawnSync('git', args, { cwd: root, input: Buffer.from(input, 'latin1'), maxBuffer: Infinity })
  if (result.status === 0) return result.stdout.toString('latin1')
  if (errorCode(result.error) === 'ENOENT') throw new DuhError('git is not installed', { hint: 'Leave out --git.' })
  const [reason] = String(result.stderr ?? result.error).split('\n')
  throw new DuhError(`git ${args[0]} failed: ${reason}`)
}
