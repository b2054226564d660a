import fs from 'node:fs'
import path from 'node:path'
import { errorCode } from '../base/errors'

/** What is at `file`, not following a last symlink. */
export function lstatIfAny(file: fs.PathLike): fs.Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false })
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined
    throw error
  }
}

/** `path.join` for a folder and a name that need no tidying, which is most of its cost. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(path.sep) ? folder + name : folder + path.sep + name
}

export function isInside(file: string, folder: string): boolean {
  return file.startsWith(childPath(folder, ''))
}

/** Gives each entry one absolute name, however it was spelt. A last symlink is not followed; the rest need not exist. */
export function pathResolver(): (file: string) => string {
  const folders = new Map<string, string>()

  function resolveFolder(folder: string): string {
    let real = folders.get(folder)
    if (real !== undefined) return real
    try {
      real = fs.realpathSync.native(folder)
    } catch {
      const parent = path.dirname(folder)
      real = parent === folder ? path.resolve(folder) : path.join(resolveFolder(parent), path.basename(folder))
    }
    folders.set(folder, real)
    return real
  }

  return file => {
    const name = path.basename(file)
    if (name === '' || name === '.' || name === '..') return resolveFolder(file)
    return childPath(resolveFolder(path.dirname(file)), name)
  }
}

/** An absolute path as the user would write it: from the working directory, if it lies beneath it. */
export function shortPath(file: string): string {
  try {
    return isInside(file, process.cwd()) ? path.relative('.', file) : file
  } catch {
    // The working directory is gone.
    return file
  }
}

/** A name for a message or a list. One with control characters is quoted, so that it stays on one line. */
export function printableName(name: string): string {
  if (!/\p{Cc}/u.test(name)) return name
  return JSON.stringify(name).replace(/\p{Cc}/gu, character => `\\u00${character.charCodeAt(0).toString(16)}`)
}

/** Why there is nothing at `file`. Node turns each stray byte of a name into U+FFFD, and then cannot find it. */
export function missingReason(file: string): string {
  return file.includes('\ufffd') ? 'the name is not valid UTF-8' : 'no such file or directory'
}
