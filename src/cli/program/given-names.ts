import path from 'node:path'
import { UsageError } from '../../base/errors'
import type { FormatName } from '../../formats/formats'
import { entryAt } from '../../io/paths'
import { isVariableName } from '../../lambda/parse/snippet'
import { checkedValue } from '../../options/parse'
import { optionTable, type Options } from '../../options/table'
import { warn } from '../terminal/streams'

/** A name that an option puts in scope. */
export interface GivenName {
  name: string
  flag: '--arg' | '--load' | '-M'
  /** The text, file or module. */
  value: string
  /** From `--load NAME:FORMAT=FILE`. */
  format?: FormatName
}

export function givenNamesOf({ arg = [], load = [], module = [] }: Options): GivenName[] {
  return [...arg.map(text => assignment('--arg', text, 'TEXT')), ...load.map(namedFile), ...module.map(namedModule)]
}

function assignment(flag: GivenName['flag'], text: string, placeholder: string): GivenName {
  const [name, value] = text.split(/=(.*)/s) as [string, string?]
  if (value !== undefined && isVariableName(name)) return { name, flag, value }
  const fault =
    value === undefined ? `${JSON.stringify(text)} has no =` : `${JSON.stringify(name)} cannot be a variable's name`
  throw new UsageError(`${flag} needs a name: ${fault}`, { hint: `Write ${flag} NAME=${placeholder}.` })
}

function namedFile(text: string): GivenName {
  const [, name, format, file] = /^([^:=]*):([^=]*)=(.*)/s.exec(text) ?? []
  if (format === undefined) return assignment('--load', text, 'FILE')
  const given = assignment('--load', `${name}=${file}`, 'FILE')
  return { ...given, format: checkedValue(optionTable.from, `--load ${name}:FORMAT`, format) as FormatName }
}

function namedModule(text: string): GivenName {
  if (/^[^=/\\]*=/.test(text) && !entryAt(text)) return assignment('-M', text, 'MODULE')
  const base = path.basename(text.replace(/^node:/, '')).replace(/\.([cm]?[jt]s|json)$/, '')
  const stem = base === 'index' ? path.basename(path.dirname(path.resolve(text))) : base
  const name = stem
    .replace(/^[^\p{L}\d$]+/u, '')
    .replace(/[^\p{L}\d$]+(.?)/gu, (_, letter: string) => letter.toUpperCase())
  return assignment('-M', `${name}=${text}`, 'MODULE')
}

/** Loads every name that the options set up. Of two with one name, the kind that is listed first wins. */
export async function loadGivenNames(
  names: readonly GivenName[],
  useAll: readonly string[] = [],
): Promise<Map<string, unknown>> {
  const given = new Map<string, unknown>()
  for (const specifier of useAll) {
    const { main, exports } = await (await import('../../lambda/loader/modules')).loadModule(specifier)
    for (const [name, value] of Object.entries({ ...(typeof main === 'string' ? {} : Object(main)), ...exports }))
      given.set(name, value)
  }
  for (const kind of ['-M', '--load', '--arg'])
    for (const entry of names) if (entry.flag === kind) given.set(entry.name, await valueOf(entry))
  return given
}

async function valueOf({ name, flag, value, format }: GivenName): Promise<unknown> {
  if (flag === '--arg') return value
  if (flag === '--load') return (await import('../../run/read/load-file')).loadFile(value, format, warn)
  const { file, main, exports } = await (await import('../../lambda/loader/modules')).loadModule(value)
  const namesake = Object.hasOwn(exports, name) ? exports[name] : undefined
  const isOnlyHolder = main === exports && !file.endsWith('.json')
  if (isOnlyHolder && Object(namesake) === namesake) return withExports(namesake as object, exports)
  // Named exports stay within reach of a module that also has a default.
  if (main === exports || Object(main) !== main) return main
  return new Proxy(main as object, {
    get: (target, key) => (key in target ? Reflect.get(target, key) : Reflect.get(exports, key)),
  })
}

/** One export that stands for its module, through which all the exports are still reached. */
function withExports(value: object, exports: Record<string, unknown>): object {
  return new Proxy(value, {
    get(target, key) {
      const isFixed = Object.getOwnPropertyDescriptor(target, key)?.configurable === false
      if (Object.hasOwn(exports, key) && !isFixed) return Reflect.get(exports, key)
      const found: unknown = Reflect.get(target, key)
      // A method may use private fields, which a proxy does not have.
      const isMethod = typeof found === 'function' && typeof target !== 'function' && !Object.hasOwn(target, key)
      return isMethod && key !== 'constructor' ? found.bind(target) : found
    },
  })
}
