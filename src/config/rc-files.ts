import { realpathSync } from 'node:fs'
import { DuhError, type Warn } from '../base/errors'
import { filesIn, foldersAroundHere, homeFolders, isTrusted } from './places'

const names = ['.lambduh.js', '.lambduh.cjs', '.lambduh.mjs', '.lambduh.ts']

/** The rc files to run, in order: the home folder's, then each from the root down to the working directory. */
export function findRcFiles(warn: Warn): string[] {
  const byRealPath = new Map<string, string>()
  for (const file of filesIn([...homeFolders(), ...foldersAroundHere().reverse()], names)) {
    const real = realpathSync(file)
    if (!byRealPath.has(real)) byRealPath.set(real, file)
  }
  return [...byRealPath.values()].filter(file => isTrusted(file, warn))
}

export async function runRcFile(file: string): Promise<void> {
  const { loadModule } = await import('../lambda/loader/modules')
  try {
    await loadModule(file)
  } catch (error) {
    if (error instanceof DuhError) error.hint = `${error.hint ?? ''}\nPass --no-rc to run without rc files.`.trimStart()
    throw error
  }
}
