import { DuhError } from '../../base/errors'
import { NOTHING_CHANGED, refusal } from '../../changes/failure'
import { missingReason, pathResolver, printableName } from '../../changes/paths'
import { chooseFiles } from '../../io/choose-files'
import { entryAt, targetAt } from '../../io/paths'
import type { Options } from '../../options/table'
import { readWhole } from '../changing/read-whole'
import { inform, isTerminal, STDIN } from '../terminal/streams'

/** The paths that `duh mv` hands to its function, each once. */
export async function pathsToRename(
  args: string[],
  options: Options,
): Promise<{ paths: string[]; stdinIsTaken: boolean }> {
  const { hidden, ignore, dryRun, sort } = options
  const named = args.filter(arg => arg !== '-')
  const { files, faults } = await chooseFiles(named, { hidden, ignore, purpose: 'rename' })
  if (faults.length > 0) throw faults[0]
  const missing = dryRun ? [] : files.filter(file => !entryAt(file))
  if (missing.length > 0) {
    const lines = missing.map(file => `${printableName(file)}: ${missingReason(file)}`)
    throw refusal(lines, 'some files are missing', NOTHING_CHANGED)
  }
  const stdinIsTaken = named.length === 0 || named.length < args.length
  const paths = withoutRepeats(stdinIsTaken ? files.concat(await namesFromInput(options.null === true)) : files)
  return { paths: sort ? sorters[sort](paths) : paths, stdinIsTaken }
}

async function namesFromInput(nulSeparated: boolean): Promise<string[]> {
  if (isTerminal(STDIN)) inform('Type the paths, one a line, then Ctrl-D.')
  const text = String(await readWhole('-'))
  if (!nulSeparated && text.includes('\0'))
    throw new DuhError('the names on standard input hold a NUL', { hint: 'Pass -0 if NUL separates them.' })
  const names = text.replace(/^\ufeff/, '').split(nulSeparated ? '\0' : '\n')
  // A name may itself end in CR, as the Finder's "Icon" does.
  const withoutCr = (name: string): string => (name.endsWith('\r') && !entryAt(name) ? name.slice(0, -1) : name)
  return (nulSeparated ? names : names.map(withoutCr)).filter(Boolean)
}

function withoutRepeats(paths: string[]): string[] {
  const resolve = pathResolver()
  const seen = new Set<string>()
  return paths.filter(file => seen.size < seen.add(resolve(file)).size)
}

const sorters: Record<NonNullable<Options['sort']>, (paths: string[]) => string[]> = {
  natural: paths => paths.toSorted(new Intl.Collator('en', { numeric: true }).compare),
  mtime: paths => sortedBy(paths, 'mtimeMs'),
  size: paths => sortedBy(paths, 'size'),
}

function sortedBy(paths: string[], key: 'mtimeMs' | 'size'): string[] {
  const keyed = paths.map(file => ({ file, value: (targetAt(file) ?? entryAt(file))?.[key] ?? 0 }))
  return keyed.sort((a, b) => a.value - b.value).map(({ file }) => file)
}
