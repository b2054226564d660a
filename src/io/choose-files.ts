import { invalidName } from './file-names'
import { entryAt, isLockFile, targetAt } from './paths'
import type { ChooseOptions, Chosen } from './walk'

/** The paths that the arguments stand for. A plain name is passed on as given, for the caller to open and report. */
export async function chooseFiles(args: readonly string[], options: ChooseOptions): Promise<Chosen> {
  const parts: Chosen[] = []
  for (const arg of args) {
    // The shell's own glob has put it there.
    if (options.purpose === 'read' && args.length > 1 && isLockFile(arg)) {
      options.warn?.("skipped: it is Excel's lock file", { file: arg })
      continue
    }
    const kind = kindOf(arg, options)
    if (kind === 'plain') parts.push({ files: [arg], faults: [] })
    else if (kind === 'mangled') parts.push({ files: [], faults: [invalidName(arg)] })
    else if (kind === 'folder') parts.push((await import('./walk')).filesBeneath(arg, options))
    else parts.push((await import('./glob')).filesMatching(arg, options))
  }
  return { files: parts.flatMap(part => part.files), faults: parts.flatMap(part => part.faults) }
}

function kindOf(arg: string, { purpose }: ChooseOptions): 'plain' | 'folder' | 'glob' | 'mangled' {
  if (arg === '-') return 'plain'
  const stats = targetAt(arg) ?? entryAt(arg)
  if (stats) return purpose === 'read' && stats.isDirectory() ? 'folder' : 'plain'
  // Node has already replaced the bytes of an argument that is not UTF-8.
  if (arg.includes('\ufffd')) return 'mangled'
  return /[*?]|\[.+\]|\{.*(,|\.\.).*\}|[@!+]\(.*\)/s.test(arg) ? 'glob' : 'plain'
}
