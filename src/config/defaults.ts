import { readFileSync } from 'node:fs'
import type { Warn } from '../base/errors'
import { filesIn, foldersAroundHere, homeFolders, isTrusted } from './places'
import type { Defaults } from './settings'

const names = ['.lambduhrc', '.lambduhrc.json', '.lambduhrc.yaml', '.lambduhrc.yml', 'package.json']

/** Default options from `configFile`, or else from the nearest config at or above the working directory, or at home. */
export async function loadDefaults(configFile: string | undefined, warn: Warn): Promise<Defaults> {
  const file = configFile === undefined ? findConfig(warn) : isTrusted(configFile, warn) ? configFile : undefined
  if (file === undefined) return {}
  const [{ readConfig }, { checkSettings }] = await Promise.all([import('./read-config'), import('./settings')])
  return checkSettings(readConfig(file), file, warn)
}

function findConfig(warn: Warn): string | undefined {
  return filesIn([...foldersAroundHere(), ...homeFolders()], names).find(
    file => (!file.endsWith('package.json') || hasOurKey(file)) && isTrusted(file, warn),
  )
}

/** A broken package.json is not duh's to complain about: the user may be running duh to mend it. */
function hasOurKey(file: string): boolean {
  try {
    const text = readFileSync(file, 'utf8')
    return text.includes('"lambduh"') && Object.hasOwn(JSON.parse(text.trimStart()) as object, 'lambduh')
  } catch {
    return false
  }
}
