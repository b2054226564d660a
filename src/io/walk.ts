import path from 'node:path'
import { DuhError, reasonOf, type Warn } from '../base/errors'
import { isBinaryFile } from './binary-file'
import { invalidName, listFolder, type Listed } from './file-names'
import { isIgnored, rulesBelow, rulesInNamedFolder, withOwnRules, type Rules } from './gitignore'
import { isLockFile, targetAt } from './paths'

export interface ChooseOptions {
  hidden?: boolean
  /** False for `--no-ignore`. */
  ignore?: boolean
  /** For `rename`, globs match folders too, a folder is itself, and binary files count. */
  purpose: 'read' | 'rename'
  isKnownFormat?(file: string): boolean
  warn?: Warn
}

export interface Chosen {
  files: string[]
  faults: DuhError[]
}

export interface WalkEntry extends Listed {
  /** Starts as the user wrote it. It is empty for the working directory. */
  path: string
  /** The rules of the folder that holds it; undefined for the folder at which a walk starts. */
  rules?: Rules
}

export const LEFT_OUT = 'what is left out: node_modules, binary files or what .gitignore lists'

/** A path that the user named outright, so that nothing leaves it out. */
export function namedEntry(file: string, type: WalkEntry['type']): WalkEntry {
  return { path: file, name: path.basename(file), valid: true, type }
}

export function filesBeneath(folder: string, options: ChooseOptions): Chosen {
  const chosen = walk(folder, options)
  if (
    chosen.files.length === 0 &&
    options.ignore !== false &&
    walk(folder, { ...options, ignore: false }).files.length > 0
  )
    options.warn?.(`the folder holds only ${LEFT_OUT}; --no-ignore includes it`, { file: folder })
  return chosen
}

function walk(folder: string, options: ChooseOptions): Chosen {
  const faults: DuhError[] = []
  const beneath = (entry: WalkEntry): WalkEntry[] =>
    entry.type.isDirectory() ? entriesOf(entry, options, faults).flatMap(beneath) : [entry]
  const type = targetAt(folder)
  const entries = type ? beneath(namedEntry(folder === '.' ? '' : folder, type)) : []
  return { files: pathsOf(entries, options, faults), faults }
}

/** What a folder holds, less what is hidden or ignored. */
export function entriesOf(folder: WalkEntry, options: ChooseOptions, faults: DuhError[]): WalkEntry[] {
  if (!folder.valid) {
    faults.push(invalidName(folder.path))
    return []
  }
  const file = folder.path || '.'
  const prefix = folder.path === '' || endsWithSeparator(folder.path) ? folder.path : folder.path + '/'
  try {
    const listed = listFolder(file)
    const rules = options.ignore === false ? [] : rulesIn(folder, listed)
    return listed
      .filter(entry => !isLeftOut(entry, rules, options))
      .map(({ name, valid, type }) => ({ name, valid, type, path: prefix + name, rules }))
  } catch (error) {
    faults.push(new DuhError(`cannot list the folder: ${reasonOf(error)}`, { at: { file }, cause: error }))
    return []
  }
}

const endsWithSeparator = (file: string): boolean => file.endsWith('/') || file.endsWith(path.sep)

function rulesIn({ path: folder, name, rules }: WalkEntry, listed: Listed[]): Rules {
  if (!rules) return rulesInNamedFolder(folder || '.', listed)
  const holds = (wanted: string): boolean => listed.some(entry => entry.name === wanted)
  const inherited = holds('.git') ? [] : rulesBelow(rules, name)
  return holds('.gitignore') ? withOwnRules(inherited, folder) : inherited
}

function isLeftOut({ name, type }: Listed, rules: Rules, { hidden, ignore }: ChooseOptions): boolean {
  if (name === '.git' || isLockFile(name) || (name.startsWith('.') && !hidden)) return true
  return ignore !== false && (name === 'node_modules' || isIgnored(rules, name, type.isDirectory()))
}

/** The sorted paths of those entries that suit the purpose. */
export function pathsOf(entries: WalkEntry[], options: ChooseOptions, faults: DuhError[]): string[] {
  const paths = new Set<string>()
  for (const entry of entries) {
    if (!entry.valid) faults.push(invalidName(entry.path))
    else if (options.purpose === 'rename' || isWorthReading(entry, options)) paths.add(entry.path)
  }
  // Alone, a dash would mean standard input.
  return [...paths].sort().map(file => (file === '-' ? './-' : file))
}

function isWorthReading({ path: file, type }: WalkEntry, options: ChooseOptions): boolean {
  // Opening a FIFO would wait for a writer.
  if (!(type.isSymbolicLink() ? targetAt(file) : type)?.isFile()) return false
  return options.ignore === false || options.isKnownFormat?.(file) || !isBinaryFile(file)
}
