import { existsSync, type Stats } from 'node:fs'
import path from 'node:path'
import type { Warn } from '../base/errors'
import { entryAt, foldersUpFrom, targetAt } from '../io/paths'

/** The working directory and each folder above it, nearest first; none if it has been deleted. */
export function foldersAroundHere(): string[] {
  try {
    return foldersUpFrom(process.cwd())
  } catch {
    return []
  }
}

/** The home folder, if the user has one. */
export function homeFolders(): string[] {
  try {
    // What os.homedir() would read first, without the cost of loading it.
    const variable = process.env[process.platform === 'win32' ? 'USERPROFILE' : 'HOME']
    return [variable ?? process.getBuiltinModule('node:os').homedir()].filter(folder => folder !== '')
  } catch {
    return []
  }
}

/** The regular files of these names in each folder, in order. */
export function filesIn(folders: string[], names: string[]): string[] {
  const files: string[] = []
  for (const folder of new Set(folders))
    for (const name of names) {
      // Every run looks for dozens that are not there, so the quickest test comes first.
      if (!existsSync(folder + path.sep + name)) continue
      const file = path.resolve(folder, name)
      if (targetAt(file)?.isFile()) files.push(file)
    }
  return files
}

/** The ownership rule: what someone else could have written must not run as the user. It warns when it says no. */
export function isTrusted(file: string, warn: Warn): boolean {
  const flaw = flawOf(targetAt(file)) ?? flawOf(entryAt(file))
  if (flaw) warn(`skipped, because ${flaw}`, { file })
  return !flaw
}

function flawOf(stats: Stats | undefined): string | undefined {
  // Windows has no owner or mode in these terms.
  if (!stats || !process.getuid) return undefined
  if (stats.uid !== 0 && stats.uid !== process.getuid()) return 'it belongs to another user'
  return stats.isFile() && stats.mode & 0o002 ? 'everyone may write to it (chmod o-w mends that)' : undefined
}
