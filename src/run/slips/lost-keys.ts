import type { Slip } from '../../base/slips'
import { isContainer, pathText, type Path } from '../../data/values'
import type { Batches } from '../../formats/format'
import { isTable } from '../../formats/formats'
import type { Target } from '../../modes/shared/target'
import { allItems, asArray } from '../read/gather'
import type { Reading } from '../read/reading'

/** So many items with an undefined key are enough to tell whether the file had one of those keys. */
const MOST_SUSPECTS = 1000

type Fields = Record<string, unknown>
/** The paths of keys that are `undefined`, grouped by the path without its indexes. */
type Gaps = Map<string, Path[]>

/** Finds a key that the file had and that a result sets to `undefined`. */
export class LostKeys {
  /** By the number of the item, from 0. */
  private readonly suspects = new Map<number, Gaps>()

  constructor(
    private readonly reading: Reading,
    private readonly takesAll: boolean,
  ) {}

  get hasFound(): boolean {
    return this.suspects.size > 0
  }

  watching(target: Target): Target {
    let count = 0
    let last: unknown
    return {
      ...target,
      put(item, value) {
        last = value
        target.put(item, value)
      },
      close: (item, result) => {
        // The editor goes first, since it refuses a cycle.
        target.close?.(item, result)
        if (this.suspects.size < MOST_SUSPECTS && hasGap(last)) this.suspects.set(count, gapsIn(last))
        last = undefined
        count++
      },
    }
  }

  /** The function may have changed the items, so `batches` are those of the file read again. */
  async slip(batches: Batches): Promise<Slip | undefined> {
    const { file, format } = this.reading
    const { takesAll, suspects } = this
    const isEmpty = (value: unknown): boolean => value === undefined || (value === '' && isTable(format))
    const lastSuspect = Math.max(...suspects.keys())
    let count = 0
    for await (const batch of takesAll ? [[asArray(await allItems(batches, () => {}))]] : batches) {
      for (const { value, line, fault } of batch) {
        if (fault) continue
        for (const paths of suspects.get(count++)?.values() ?? []) {
          // Elements may have moved, so it is only certain when more lack the key than did before.
          const old = valuesAt(value, paths[0])
          const had = old.filter(part => !isEmpty(part)).length
          if (had === 0 || paths.length <= old.length - had) continue
          return {
            message: `${pathText(paths[0])} is undefined, which ${isTable(format) ? 'empties the cell' : 'deletes the key'}`,
            at: { file, line: takesAll || paths[0].length > 1 || format?.shape === 'documents' ? undefined : line },
            hint: 'Is a variable or a key missing? To keep the old value then, write new ?? old; to remove it, use delete.',
          }
        }
        if (count > lastSuspect) return undefined
      }
    }
    return undefined
  }
}

/** The usual case, which allocates nothing. */
function hasGap(value: unknown): boolean {
  if (!isContainer(value)) return false
  if (Array.isArray(value)) return value.some(hasGap)
  if (Object.getPrototypeOf(value) !== Object.prototype || 'toJSON' in value) return false
  for (const key in value) {
    const child = (value as Fields)[key]
    if (child === undefined || (typeof child === 'object' && hasGap(child))) return true
  }
  return false
}

function gapsIn(value: unknown, path: Path = [], gaps: Gaps = new Map()): Gaps {
  if (!hasGap(value)) return gaps
  for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value as Fields)) {
    const here = [...path, key]
    if (child !== undefined || typeof key === 'number') gapsIn(child, here, gaps)
    else {
      const group = JSON.stringify(here.map(step => (typeof step === 'number' ? 0 : step)))
      if (!gaps.get(group)?.push(here)) gaps.set(group, [here])
    }
  }
  return gaps
}

/** What stands at a path, with any index in the place of each of its indexes. */
function valuesAt(value: unknown, [step, ...rest]: Path): unknown[] {
  if (step === undefined) return [value]
  if (typeof step === 'number') return Array.isArray(value) ? value.flatMap(element => valuesAt(element, rest)) : []
  return valuesAt(isContainer(value) && Object.hasOwn(value, step) ? (value as Fields)[step] : undefined, rest)
}
