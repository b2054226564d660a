export type Origin = 'require' | 'Node core module' | 'duh helper' | 'lodash' | 'lodash/fp'

export interface Supplied {
  origin: Origin
  value: unknown
}

const shell = (): Promise<object> => import('./shell')
const paths = (): Promise<object> => import('./dig')
const totals = async (curried: boolean): Promise<object> => {
  const helpers = await import('./totals')
  return curried ? helpers.curriedTotals : helpers
}
const trees = async (curried: boolean): Promise<object> => {
  const helpers = await import('./trees')
  return curried ? helpers.curriedTrees : helpers
}

/** Each helper, and the module that exports it. */
export const helpers: ReadonlyMap<string, (curried: boolean) => Promise<object>> = new Map([
  ['exec', shell],
  ['sh', shell],
  ['dig', paths],
  ['bury', paths],
  ['exif', () => import('./exif')],
  ['walk', trees],
  ['findAll', trees],
  ['sortKeys', trees],
  ['sum', totals],
  ['sumBy', totals],
  ['mean', totals],
  ['meanBy', totals],
  ['min', totals],
  ['minBy', totals],
  ['max', totals],
  ['maxBy', totals],
  // eslint-disable-next-line no-restricted-syntax -- the helper, not the format
  ['gron', () => import('../../formats/gron/gron')],
  ['ungron', () => import('../../formats/gron/ungron')],
])

export function seesLayouts(name: string): boolean {
  // eslint-disable-next-line no-restricted-syntax -- the helper, not the format
  return name === 'gron' || helpers.get(name) === trees
}

export function coreModules(): string[] {
  return process.getBuiltinModule('node:module').builtinModules.filter(name => /^[a-z]\w+$/.test(name))
}

export async function loadLodash(curried: boolean): Promise<Record<string, unknown>> {
  const { default: lodash } = await (curried ? import('lodash/fp') : import('lodash'))
  return lodash as unknown as Record<string, unknown>
}

/** JavaScript's and Node's globals, and what rc files added. The global `crypto` gives way to the core module. */
export function isGlobal(name: string): boolean {
  if (name === 'crypto') return Object.prototype.toString.call(globalThis.crypto) !== '[object Crypto]'
  return Object.hasOwn(globalThis, name) && !isCopiedFromLodash(name)
}

/** `Object.assign(global, require("lodash"))` asks for what is there anyway, and would hide our versions of it. */
function isCopiedFromLodash(name: string): boolean {
  // That also copies these settings, which lead back to whichever lodash it was.
  const lodash = (globalThis as { templateSettings?: { imports?: { _?: object } } }).templateSettings?.imports?._
  return (
    lodash !== undefined && Object.hasOwn(lodash, name) && Reflect.get(lodash, name) === Reflect.get(globalThis, name)
  )
}

/**
 * Finds and loads a name that is neither the user's nor a global. `curried` asks for lodash/fp's version. With `members`,
 * which is all that the code takes from `_`, no more of lodash is loaded than is named.
 */
export async function supply(
  name: string,
  curried: boolean,
  members?: readonly string[],
): Promise<Supplied | undefined> {
  if (name === 'require')
    return { origin: 'require', value: (await import('../loader/modules')).requireFrom(process.cwd()) }
  const coreModule = process.getBuiltinModule(name)
  if (coreModule) return { origin: 'Node core module', value: coreModule }
  const helper = helpers.get(name)
  if (helper) return { origin: 'duh helper', value: Reflect.get(await helper(curried), name) }
  const origin = curried ? 'lodash/fp' : 'lodash'
  const part = members && (await partOfLodash(name, curried, members))
  if (part) return { origin, value: part }
  const lodash = await loadLodash(curried)
  const value = name === '_' ? lodash : Object.hasOwn(lodash, name) && lodash[name]
  return typeof value === 'function' ? { origin, value } : undefined
}

async function partOfLodash(name: string, curried: boolean, members: readonly string[]): Promise<unknown> {
  if (name !== '_') return lodashFunction(name, curried)
  const found = await Promise.all(members.map(key => lodashFunction(key, curried)))
  return found.every(Boolean) && Object.fromEntries(members.map((key, at) => [key, found[at]]))
}

async function lodashFunction(name: string, curried: boolean): Promise<unknown> {
  const found = curried
    ? (await import('./lodash-fp-function')).lodashFunction(name)
    : ((await import('./lodash-common-function')).lodashFunction(name) ??
      (await import('./lodash-function')).lodashFunction(name))
  return typeof found === 'function' ? found : undefined
}
