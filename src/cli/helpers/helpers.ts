import { UsageError } from '../../base/errors'
import { runRcFile } from '../../config/rc-files'
import { coreModules, helpers, isGlobal, loadLodash } from '../../lambda/scope/supply'
import { printColumns } from '../terminal/columns'
import { loadGivenNames } from '../program/given-names'
import type { Invocation } from '../../options/table'
import { findSetUp } from '../program/set-up'

/** Lists each name once, with the origin that wins. JavaScript's and Node's own globals are left out. */
export async function run({ options, args }: Invocation): Promise<number> {
  if (args.length > 0)
    throw new UsageError('duh helpers takes no arguments', { hint: `To search: duh helpers | grep ${args[0]}` })
  const { rcFiles, givenNames } = await findSetUp({ steps: [], inputNames: [] }, options)
  const fromRc = await globalsSetBy(rcFiles)
  const origins = new Map<string, string>()
  const add = (names: Iterable<string>, origin: string): void => {
    for (const name of names) if (!origins.has(name)) origins.set(name, origin)
  }
  const supplied = (names: Iterable<string>): string[] => [...names].filter(name => !isGlobal(name))
  for (const { name, flag, value } of givenNames) add([name], flag === '--arg' ? flag : `${flag} ${value}`)
  for (const module of options.useAll?.toReversed() ?? [])
    add((await loadGivenNames([], [module])).keys(), `--use-all ${module}`)
  for (const [name, file] of fromRc) if (isGlobal(name)) add([name], file)
  add(supplied(['require', ...helpers.keys()]), 'duh')
  add(supplied(coreModules()), 'Node core module')
  const lodash = await loadLodash(false)
  add(
    supplied([
      '_',
      ...Object.keys(lodash)
        .filter(name => typeof lodash[name] === 'function')
        .sort(),
    ]),
    'lodash',
  )
  printColumns([...origins])
  return 0
}

/** Each global that the rc files set, with the last file that set it. */
async function globalsSetBy(rcFiles: readonly string[]): Promise<Map<string, string>> {
  const files = new Map<string, string>()
  for (const file of rcFiles) {
    const before = Object.getOwnPropertyDescriptors(globalThis)
    await runRcFile(file)
    for (const [name, { value, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(globalThis))) {
      // Node turns its own lazy globals into plain values when they are first read.
      const changed = Object.hasOwn(before, name)
        ? !before[name].get && !Object.is(before[name].value, value)
        : enumerable
      if (changed) files.set(name, file)
    }
  }
  return files
}
