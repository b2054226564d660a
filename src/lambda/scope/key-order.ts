import { rememberLeading, rememberOrder } from '../../data/layout'
import { isRecord } from '../../data/values'

interface KeyOrderKeeper {
  /** Is handed a sorted list of keys or pairs, and then `object` what was made of it. */
  list(list: unknown): unknown
  object(object: unknown): unknown
  spelled(keys: unknown, object: unknown): unknown
  leading(keys: string[], object: object): object
  /** Is handed an object before a loop over the list fills it. */
  filling(object: unknown, list: unknown): unknown
}

/** A lodash chain, whose values come only when it is run. */
interface Chain {
  tap(see: (value: unknown) => void): Chain
}

/** What generated code calls. Each method gives back its last argument, or a chain that yields the same. */
export function keyOrderKeeper(): KeyOrderKeeper {
  const lists: { list: unknown }[] = []
  return {
    list(list) {
      const latest = { list }
      lists.push(latest)
      return isChain(list) ? list.tap(value => (latest.list = value)) : list
    },
    object(object) {
      const latest = lists.pop()
      return isChain(object) ? object.tap(value => inOrder(latest?.list, value)) : inOrder(latest?.list, object)
    },
    spelled: inOrder,
    leading: (keys, object) => rememberLeading(object, keys),
    filling(object, list) {
      if (isRecord(object) && Object.keys(object).length === 0) rememberOrder(object, keysIn(list))
      return list
    },
  }
}

function isChain(value: unknown): value is Chain {
  return typeof value === 'object' && value !== null && '__wrapped__' in value && 'tap' in value
}

/** An entry is a key, a pair, or an object of one key. */
function keyOf(entry: unknown): unknown {
  if (Array.isArray(entry)) return entry[0]
  const keys = isRecord(entry) ? Object.keys(entry) : []
  return keys.length === 1 ? keys[0] : entry
}

function keysIn(list: unknown): string[] {
  const keys = Array.isArray(list) ? list.map(keyOf) : []
  return keys.every(key => typeof key === 'string' || typeof key === 'number') ? keys.map(String) : []
}

/** Has an object written in the order of a list of its keys or pairs, if that names them all. */
export function inOrder(list: unknown, object: unknown): unknown {
  if (!isRecord(object)) return object
  const own = keysIn(list).filter(key => Object.hasOwn(object, key))
  return new Set(own).size === Object.keys(object).length ? rememberOrder(object, own) : object
}
