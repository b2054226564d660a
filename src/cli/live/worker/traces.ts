import { neededNames, type ProgramSource } from '../../../lambda/parse/source'
import { watchBuiltins } from '../../../lambda/scope/builtins'
import { isGlobal, supply } from '../../../lambda/scope/supply'
import type { Reply } from '../messages'
import { HARMLESS_GLOBALS } from './harmless'

/** What the code under way can reach by name and later tries share, each as it was before. */
const watched = new Map<object, unknown[]>()

/** Takes away the variables that a try has made, and notices what cannot be taken back. */
export async function leavingNoTrace(work: () => Promise<Reply>): Promise<Reply> {
  const globals = new Set(Reflect.ownKeys(globalThis))
  const haveBuiltinsChanged = watchBuiltins(HARMLESS_GLOBALS)
  watched.clear()
  const reply = await work()
  // A promise that was rejected and forgotten is reported now, by the try's own handler.
  await new Promise(setImmediate)
  process.removeAllListeners('uncaughtException')
  for (const name of Object.keys(globalThis)) if (!globals.has(name)) Reflect.deleteProperty(globalThis, name)
  return { ...reply, isSpoilt: haveBuiltinsChanged() || [...watched].some(hasChanged) }
}

/** `path.sep == "/"` passes through `path.sep = "/"` as it is edited. */
export async function watchNamesIn(source: ProgramSource): Promise<void> {
  for (const name of source.forms.flatMap(form => neededNames(form, source))) {
    const value: unknown = isGlobal(name) ? Reflect.get(globalThis, name) : (await supply(name, false))?.value
    for (const object of [value, Object(value).prototype])
      if (Object(object) === object && !watched.has(object)) watched.set(object, stateOf(object))
  }
}

function stateOf(object: object): unknown[] {
  const values = Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value)
  return [Object.isExtensible(object), ...values]
}

function hasChanged([object, before]: [object, unknown[]]): boolean {
  const after = stateOf(object)
  return after.length !== before.length || after.some((value, at) => !Object.is(value, before[at]))
}
