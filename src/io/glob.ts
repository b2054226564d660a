import path from 'node:path'
import fastGlob from 'fast-glob'
import { DuhError, reasonOf } from '../base/errors'
import { entryAt, targetAt } from './paths'
import { entriesOf, LEFT_OUT, namedEntry, pathsOf, type ChooseOptions, type Chosen, type WalkEntry } from './walk'

const reasonsForNoMatch = [
  { retryWith: { hidden: true }, hint: 'It matches only hidden files. Pass --hidden to include them.' },
  {
    retryWith: { ignore: false },
    hint: `It matches only ${LEFT_OUT}. Pass --no-ignore.`,
  },
  {
    retryWith: { hidden: true, ignore: false },
    hint: 'It matches only files that are hidden and ignored. Pass --hidden and --no-ignore.',
  },
  {
    retryWith: { purpose: 'rename' },
    hint: 'It matches no regular file. End it with / for the files beneath a folder.',
  },
] as const

export function filesMatching(glob: string, options: ChooseOptions): Chosen {
  const chosen = search(glob, options)
  if (chosen.files.length > 0 || chosen.faults.length > 0) return chosen
  const reason = reasonsForNoMatch.find(({ retryWith }) => search(glob, { ...options, ...retryWith }).files.length > 0)
  const hint = reason?.hint ?? 'No path has this name either. Check the spelling and the working directory.'
  return { files: [], faults: [new DuhError(`no file matches ${glob}`, { hint })] }
}

function search(glob: string, options: ChooseOptions): Chosen {
  const faults: DuhError[] = []
  try {
    const entries = alternativesOf(glob.replaceAll(path.sep, '/')).flatMap(each => matches(each, options, faults))
    return { files: pathsOf(entries, options, faults), faults }
  } catch (error) {
    return { files: [], faults: [new DuhError(`cannot use ${glob} as a glob: ${reasonOf(error)}`, { cause: error })] }
  }
}

/** Expands braces, so that each of `{src,dist}/*.js` has a fixed base of its own. */
function alternativesOf(glob: string): string[] {
  const { base, rest } = splitAtBase(glob)
  if (!rest.includes('{')) return [glob]
  // The `./` keeps a leading `!` from negating the whole glob.
  return fastGlob.generateTasks('./' + rest).flatMap(task => task.positive.map(each => base + each.slice(2)))
}

/** The base is the longest run of folders that exist as written, brackets and all: `app/[id]/` in `app/[id]/*.ts`. */
function splitAtBase(glob: string): { base: string; rest: string } {
  let end = 0
  for (let slash = glob.indexOf('/'); slash !== -1; slash = glob.indexOf('/', slash + 1)) {
    if (!targetAt(glob.slice(0, slash + 1))?.isDirectory()) break
    end = slash + 1
  }
  return { base: glob.slice(0, end), rest: glob.slice(end) }
}

function matches(glob: string, options: ChooseOptions, faults: DuhError[]): WalkEntry[] {
  const reading = options.purpose === 'read'
  if (reading && (glob.endsWith('/') || targetAt(glob)?.isDirectory()))
    return matchesBeneath(glob.replace(/\/?$/, '/**/*'), options, faults)
  const type = entryAt(glob)
  return type ? [namedEntry(glob, type)] : matchesBeneath(glob, options, faults)
}

/** fast-glob does the matching over our listings, so it never enters a folder that is left out. */
function matchesBeneath(glob: string, options: ChooseOptions, faults: DuhError[]): WalkEntry[] {
  const { base, rest } = splitAtBase(glob)
  const cwd = path.resolve(base)
  const type = targetAt(base || '.')
  const folders = new Map(type && [[cwd, namedEntry(base, type)]])
  // As in a shell, a dot that is written out matches a hidden name, and only `**` stops at a symlink.
  const listing = { ...options, hidden: options.hidden || /(^|\/)\./.test(rest) }
  const followsLinks = !rest.includes('**')

  function readdirSync(folder: string): GlobDirent[] {
    const parent = folders.get(path.resolve(folder))
    const found = parent ? entriesOf(parent, listing, faults).map(entry => asDirent(entry, followsLinks)) : []
    for (const each of found) if (each.isDirectory()) folders.set(path.join(folder, each.name), each.entry)
    return found
  }

  const pattern = asPattern(rest)
  if (!fastGlob.isDynamicPattern(pattern)) return []
  const fs = { readdirSync } as unknown as fastGlob.FileSystemAdapter
  const settings = { cwd, fs, dot: options.hidden, onlyFiles: false, unique: false, objectMode: true } as const
  return fastGlob.sync(pattern, settings).map(({ dirent }) => (dirent as unknown as GlobDirent).entry)
}

interface GlobDirent {
  name: string
  entry: WalkEntry
  isDirectory(): boolean
  isSymbolicLink(): boolean
}

function asDirent(entry: WalkEntry, followsLinks: boolean): GlobDirent {
  const type = followsLinks && entry.type.isSymbolicLink() ? targetAt(entry.path) : entry.type
  // fast-glob's wildcards do not match a line break, so it is shown a stand-in.
  const name = entry.name.replace(/[\n\r\u2028\u2029]/g, '\u2424')
  return { name, entry, isDirectory: () => type?.isDirectory() ?? false, isSymbolicLink: () => false }
}

function asPattern(glob: string): string {
  // fast-glob reads `* (1).jpg` as holding a group and `!*` as a negation; in a file's name they are plain text.
  const pattern = /[?*+@!]\(/.test(glob) ? glob : glob.replace(/(?<!\\)[()|]|^!/g, '\\$&')
  // It takes a folder whose only wildcard is `?` for a plain name, so that is spelt as a class of any character.
  return pattern.replace(/\\.|\[[^\]/]+\]|\?(?!\()(?=.*\/)/gs, part => (part === '?' ? '[^\x01]' : part))
}
