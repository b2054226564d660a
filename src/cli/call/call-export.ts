import { UsageError } from '../../base/errors'
import { nearest } from '../../base/words'
import { systemEol } from '../../io/line-endings'
import { explainModuleError, type LoadedModule } from '../../lambda/loader/modules'
import { printValue } from '../../modes/shared/print-value'
import { stdout, STDOUT, usesColor } from '../terminal/streams'
import { callArguments, valueOf } from './call-arguments'

/** Each export's name, and the object that holds it and is its `this`. */
type Holders = Map<string, Record<string, unknown>>

/** Calls the export that the first word names, or else the default export, with the other words. */
export async function callExport(module: LoadedModule, words: string[]): Promise<unknown> {
  const holders = namedExports(module)
  const isNamed = holders.has(words[0]) || words[0] === 'default'
  if (!isNamed) checkDefaultIsMeant(module.main, holders, words[0])
  const [name, ...rest] = isNamed ? words : ['default', ...words]
  const holder = holders.get(name)
  try {
    const value = holder ? holder[name] : module.main
    if (typeof value === 'function') return await value.apply(holder, callArguments(rest))
    if (rest.length === 0) return await value
  } catch (error) {
    throw explainModuleError(error, module.file)
  }
  throw new UsageError(`the export ${name} is not a function, so it takes no arguments`, {
    hint: 'Leave them out to print it.',
  })
}

export function printResult(value: unknown): void {
  printValue(value, stdout, { eol: systemEol, color: usesColor(STDOUT) })
}

function namedExports({ main, exports }: LoadedModule): Holders {
  const holders: Holders = new Map()
  for (const holder of [main, exports]) {
    if (Object(holder) !== holder || Array.isArray(holder)) continue
    for (const name of memberNames(holder as object)) holders.set(name, holder as Record<string, unknown>)
  }
  holders.delete('default')
  return holders
}

/** An object's own keys and, if it is an instance of a class, its methods. */
function memberNames(holder: object): string[] {
  const prototype: object | null = Object.getPrototypeOf(holder)
  const isInstance = typeof holder === 'object' && prototype !== null && prototype !== Object.prototype
  const methods = isInstance ? Object.getOwnPropertyNames(prototype).filter(name => name !== 'constructor') : []
  return [...Object.keys(holder), ...methods]
}

/** A slip in an export's name must not run the default export instead. */
function checkDefaultIsMeant(main: unknown, holders: Holders, word: string | undefined): void {
  const callable = typeof main === 'function'
  const names = [...holders.keys()]
  const details = names.length > 0 ? [`It exports: ${names.join(', ')}`] : []
  if (word === undefined || word.startsWith('--')) {
    const hasFunctions = [...holders].some(([name, holder]) => typeof holder[name] === 'function')
    if (!callable && hasFunctions)
      throw new UsageError('the module has no default function', { details, hint: 'Name the export to call.' })
    return
  }
  const looksLikeName = /^[\p{ID_Start}$_][\p{ID_Continue}$-]*$/u.test(word) && valueOf(word) === word
  if (callable && !(looksLikeName && names.length > 0)) return
  const meant = nearest(word, names)
  const otherwise = callable ? `To pass it to the default export, write: default ${word}` : undefined
  throw new UsageError(`the module has no export named ${JSON.stringify(word)}`, {
    details,
    hint: meant ? `Did you mean ${meant}?` : otherwise,
  })
}
