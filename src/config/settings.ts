import path from 'node:path'
import type { Warn } from '../base/errors'
import { nearest } from '../base/words'
import { isPath, localModule } from '../lambda/loader/resolve'
import { homeFolders } from './places'

export interface Defaults {
  indent?: number
  color?: boolean
  eol?: string
  raw?: boolean
  compact?: boolean
  module?: string[]
}

interface SettingRule {
  expected: string
  accepts(value: unknown): boolean
}

const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''
const flag: SettingRule = { expected: 'true or false', accepts: value => typeof value === 'boolean' }

/** Nothing here may change which files are read or written. */
const settings: Record<keyof Defaults, SettingRule> = {
  indent: { expected: 'a whole number from 0 up', accepts: value => Number.isInteger(value) && Number(value) >= 0 },
  color: flag,
  eol: { expected: 'lf, crlf or the characters', accepts: isText },
  raw: flag,
  compact: flag,
  module: { expected: 'a module or a list of them', accepts: value => [value].flat().every(isText) },
}

/** The valid settings of a parsed config. Each other entry gets a warning. */
export function checkSettings(config: unknown, file: string, warn: Warn): Defaults {
  if (config === undefined || config === null) return {}
  if (typeof config !== 'object' || Array.isArray(config)) {
    warn('ignored, because a config holds keys and values, such as "indent: 4"', { file })
    return {}
  }
  const defaults: Defaults = {}
  for (const [key, value] of Object.entries(config)) {
    const flaw = flawOf(key, value)
    if (flaw) warn(`${JSON.stringify(key)} is ignored: ${flaw}`, { file })
    else Object.assign(defaults, { [key]: value })
  }
  defaults.module &&= [defaults.module].flat().map(entry => anchored(entry, path.dirname(file)))
  return defaults
}

function flawOf(key: string, value: unknown): string | undefined {
  if (Object.hasOwn(settings, key)) {
    const { accepts, expected } = settings[key as keyof Defaults]
    return accepts(value) ? undefined : `it must be ${expected}`
  }
  const meant = nearest(key, Object.keys(settings))
  return meant ? `did you mean "${meant}"?` : `a config sets only ${Object.keys(settings).join(', ')}`
}

/** `[NAME=]MODULE`, with a path made absolute so that it means the same in every working directory. */
function anchored(entry: string, folder: string): string {
  const [name] = /^[\p{ID_Continue}$]+=/u.exec(entry) ?? ['']
  const specifier = entry.slice(name.length).replace(/^~(?=\/)/, () => homeFolders()[0] ?? '~')
  const isFile = isPath(specifier) || (/[./]/.test(specifier) && localModule(specifier, folder) !== undefined)
  return name + (isFile ? path.resolve(folder, specifier) : specifier)
}
