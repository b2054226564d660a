import { lstatSync, statSync, type Stats } from 'node:fs'
import path from 'node:path'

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
