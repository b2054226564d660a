import { lstatSync, statSync, type Stats } from 'node:fs'
import path from 'node:path'

/** The file systems of macOS and Windows ignore case, unless they were set up otherwise. */
export const MAY_IGNORE_CASE = process.platform === 'darwin' || process.platform === 'win32'

/** What a path leads to, or undefined if it cannot be reached for any reason. */
export const targetAt = (file: string): Stats | undefined => lookUp(file, statSync)

/** The same, without following a symlink. */
export const entryAt = (file: string): Stats | undefined => lookUp(file, lstatSync)

function lookUp(file: string, stat: typeof statSync): Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

/** An absolute folder and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)]
}

/** The path by which Node reaches a device of Windows, if the name is one. Given `NUL` itself, it makes a file. */
export function windowsDevice(file: string): string | undefined {
  if (process.platform !== 'win32') return undefined
  if (/^[\\/]{2}\.[\\/](?![a-z]:)/i.test(file)) return file
  const name = /(?:^|[\\/:])(nul|con|prn|aux|com\d|lpt\d|con(?:in|out)\$):?$/i.exec(file)?.[1]
  return name && `\\\\.\\${name}`
}

/** Excel keeps such a file beside an open workbook, under the workbook's extension. */
export function isLockFile(file: string): boolean {
  return file.includes('~$') && /^~\$.*\.xl[st][xmb]?$/i.test(path.basename(file))
}
