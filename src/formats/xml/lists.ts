import { onceEach } from '../../base/errors'
import { rememberSiblings } from '../../data/siblings'
import type { Usage, Use } from '../../data/usage'
import { isRecord, setKey, type Fields } from '../../data/values'
import type { ReadOptions } from '../format'
import { guardRepeats, tellOfMisnamed, type Tell } from './misuse'
import { isElementKey, TEXT } from './names'
import { occurrences } from './values'

const COUNT_OR_MEASURE = 'write [...list].length for elements, or String(text).length'

/** The elements that lie at one path, and all that the function does with them. */
interface Group {
  name: string
  elements: unknown[]
  usages: Usage[]
}

/**
 * Elements of one name, each in the shape that the function expects: what it uses as a list is an array, and what it
 * gives keys is an object. Written back, these shapes are the same XML.
 */
export function shapedForUse(name: string, elements: unknown[], { usage, file, warn }: ReadOptions): unknown[] {
  const tell = onceEach(message => warn(message, { file }))
  return usage ? shapedGroup({ name, elements, usages: [usage] }, tell) : elements
}

function shapedGroup(group: Group, tell: Tell): unknown[] {
  const { name } = group
  const usages = withLinked(group.usages)
  tellOfMisnamed(name, group.elements, usages, tell)
  const mayBeObject = !has(usages, 'as-read')
  const elements = group.elements.map(element => {
    if (typeof element !== 'string' || !mayBeObject) return element
    if (has(usages, 'own-text')) return { [TEXT]: element }
    return has(usages, 'object') ? asObject(element) : element
  })
  for (const [key, inner] of usagesByKey(usages, elements)) {
    const values = elements.map(element =>
      isRecord(element) && Object.hasOwn(element, key) ? element[key] : undefined,
    )
    const children = values.flatMap(occurrences)
    const isList = isUsedAsList(inner, values, isPluralOf(name, key))
    if (!isList && mayMiscount(inner, elements, values[0]))
      tell(`<${key}> occurs once, so length counts its characters; ${COUNT_OR_MEASURE}`)
    const shaped = children.length > 0 ? shapedGroup({ name: key, elements: children, usages: inner }, tell) : []
    let next = 0
    for (const [index, value] of values.entries()) {
      const own = shaped.slice(next, (next += occurrences(value).length))
      if (value === undefined) {
        // A name that occurs nowhere may be misspelt, and must not pass for an empty list.
        const isCredible = children.length > 0 || has(inner, 'grown') || !hasChildren(elements[index])
        if (!isList || !isCredible || has(inner, 'tested')) continue
        if (typeof elements[index] === 'string' && !mayBeObject) continue
        elements[index] = asObject(elements[index])
      }
      if (own.length > 1) guardRepeats(key, own, inner, tell)
      if (isList) rememberSiblings(elements[index] as Fields)
      setKey(elements[index] as Fields, key, isList || own.length > 1 ? own : own[0])
    }
  }
  return elements
}

function isUsedAsList(usages: readonly Usage[], values: readonly unknown[], hasPluralParent: boolean): boolean {
  if (has(usages, 'list') || has(usages, 'grown')) return true
  if (has(usages, 'string')) return false
  if (has(usages, 'indexed')) return true
  // A string can be sliced, measured and searched too, so the document must speak for a list.
  const repeats = hasPluralParent || values.some(Array.isArray) || values.every(value => value === undefined)
  if (has(usages, 'searched') && repeats) return true
  return (has(usages, 'measured') || has(usages, 'sliced')) && (repeats || values.some(isRecord))
}

/** The only child of the only parent looks like a list of one. */
function mayMiscount(usages: readonly Usage[], parents: readonly unknown[], value: unknown): boolean {
  if (!has(usages, 'measured') || has(usages, 'string') || parents.length > 1 || typeof value !== 'string') return false
  return Object.keys(parents[0] as Fields).filter(isElementKey).length === 1
}

function isPluralOf(parent: string, child: string): boolean {
  const [plural, singular] = [parent.toLowerCase(), child.toLowerCase()]
  const endings = ['s', 'es', 'list', '-list', '_list', 'set', 'group']
  return endings.some(ending => plural === singular + ending) || plural === singular.replace(/y$/, 'ies')
}

/** A key that the function computes may be any that it does not name. */
function usagesByKey(usages: readonly Usage[], elements: readonly unknown[]): [string, Usage[]][] {
  const named = new Set(usages.flatMap(usage => [...usage.keys.keys()]))
  const others = usages.flatMap(usage => usage.anyKey ?? [])
  const present = others.length > 0 ? elements.flatMap(element => (isRecord(element) ? Object.keys(element) : [])) : []
  return [...new Set([...named, ...present])]
    .filter(isElementKey)
    .map(key => [key, withLinked(named.has(key) ? usages.flatMap(usage => usage.keys.get(key) ?? []) : others)])
}

function withLinked(usages: readonly Usage[]): Usage[] {
  const all = new Set(usages)
  for (const { linked } of all) for (const usage of linked) all.add(usage)
  return [...all]
}

function has(usages: readonly Usage[], use: Use): boolean {
  return usages.some(usage => usage.uses.has(use))
}

function hasChildren(element: unknown): boolean {
  return (
    isRecord(element) &&
    Object.entries(element).some(([key, value]) => isElementKey(key) && occurrences(value).length > 0)
  )
}

function asObject(element: unknown): Fields {
  return isRecord(element) ? element : element === '' ? {} : { [TEXT]: element }
}
