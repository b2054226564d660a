import { rememberOrder } from '../../data/layout'
import { isRecord } from '../../data/values'

interface KeyOrderKeeper {
  /** Is handed a sorted list of keys or pairs, and then `object` what was made of it. */
  list(list: unknown): unknown
  object(object: unknown): unknown
  spelled(keys: unknown, object: unknown): unknown
}

/** What generated code calls. Each method gives back its last argument. */
export function keyOrderKeeper(): KeyOrderKeeper {
  const lists: unknown[] = []
  return {
    list(list) {
      lists.push(list)
      return list
    },
    object: object => inOrder(lists.pop(), object),
    spelled: inOrder,
  }
}

function inOrder(list: unknown, object: unknown): unknown {
  if (!isRecord(object) || !Array.isArray(list)) return object
  const keys = list.map(entry => (Array.isArray(entry) ? entry[0] : entry) as unknown)
  const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number'
  const own = keys.every(isKey) ? keys.map(String).filter(key => Object.hasOwn(object, key)) : []
  return new Set(own).size === Object.keys(object).length ? rememberOrder(object, own) : object
}
