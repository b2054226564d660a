import { rememberOrder } from '../../data/layout'
import { isRecord } from '../../data/values'

/** Generated code hands `list` a sorted list of keys or pairs, and then `object` what was made of it. */
export function keyOrderKeeper(): Record<'list' | 'object', (value: unknown) => unknown> {
  const lists: unknown[] = []
  return {
    list(list) {
      lists.push(list)
      return list
    },
    object(object) {
      const list = lists.pop()
      if (!isRecord(object) || !Array.isArray(list)) return object
      const keys = list.map(entry => (Array.isArray(entry) ? entry[0] : entry) as unknown)
      const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number'
      const own = keys.every(isKey) ? keys.map(String).filter(key => Object.hasOwn(object, key)) : []
      return new Set(own).size === Object.keys(object).length ? rememberOrder(object, own) : object
    },
  }
}
