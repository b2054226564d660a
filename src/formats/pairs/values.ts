import { DuhError } from '../../base/errors'
import { isIndex, layoutOf, remember, spellNumber, type Layout } from '../../data/layout'
import { addTo, isContainer, isRecord, pathText, setKey, type Fields, type Path } from '../../data/values'
import type { Notes } from '../../edit/draft'
import type { KeyValue, PairDialect, PairFile, Section } from './dialect'

/** Sections of one name are one object. */
export function sectionsByName({ sections }: PairFile): Map<string, Section[]> {
  const byName = new Map<string, Section[]>()
  for (const section of sections) addTo(byName, section.name, section)
  return byName
}

export function pairsOf(sections: Section[]): KeyValue[] {
  return sections.flatMap(section => section.pairs)
}

/** A fresh copy of the data. Each object is tied to the order of its keys, where JavaScript would change that. */
export function dataOf(file: PairFile, dialect: PairDialect): Fields {
  const members = membersOf(file.pairs, dialect)
  for (const [name, sections] of sectionsByName(file))
    members.set(name, objectOf(membersOf(pairsOf(sections), dialect)))
  return objectOf(members)
}

/** The order of keys by place, which serves a copy of an object too. */
export function keyOrderOf(data: Fields): Notes | undefined {
  const children = new Map<string, Notes>()
  for (const [key, child] of Object.entries(data)) {
    const layout = layoutOf(child, undefined)
    if (layout) children.set(key, layout)
  }
  const own = layoutOf(data, undefined)
  return children.size > 0 ? { ...own, children } : own
}

function membersOf(pairs: KeyValue[], { sections }: PairDialect): Map<string, unknown> {
  const members = new Map<string, string | string[]>()
  for (const { key, value } of pairs) {
    const earlier = sections && members.get(key)
    if (Array.isArray(earlier)) earlier.push(value)
    else members.set(key, earlier === undefined ? value : [earlier, value])
  }
  return members
}

function objectOf(members: Map<string, unknown>): Fields {
  const object: Fields = {}
  for (const [key, value] of members) setKey(object, key, value)
  const keys = [...members.keys()]
  if (keys.some(isIndex)) remember(object, { keys })
  return object
}

export function cannotHold(dialect: PairDialect, what: string, path: Path, hint: string | undefined): DuhError {
  return new DuhError(`${dialect.name} cannot hold ${what} at ${pathText(path)}`, { hint })
}

/** The data as it reads back: every scalar is text, and a key that is written once or never is no array. */
export function asText(dialect: PairDialect, data: unknown, before: Fields, layout?: Layout): Fields {
  if (isRecord(data)) return fields(data, before, layout, [])
  const hint = 'The file holds keys and values: return an object, such as ({ name: x }).'
  throw cannotHold(dialect, kindOf(data), [], hint)

  function fields(object: Fields, old: Fields | undefined, layout: Layout | undefined, path: Path): Fields {
    const result: Fields = {}
    const order = layoutOf(object, undefined)
    if (order) remember(result, order)
    for (const [key, child] of Object.entries(object)) {
      const value = member(child, old?.[key], layoutOf(child, layout?.children?.get(key)), [...path, key])
      if (value !== undefined) setKey(result, key, value)
    }
    return result
  }

  function member(value: unknown, old: unknown, layout: Layout | undefined, path: Path): unknown {
    if (!dialect.sections || !isContainer(value)) return scalar(value, layout, path)
    if (isRecord(value))
      return path.length === 1 ? fields(value, old as Fields, layout, path) : scalar(value, layout, path)
    const texts = (value as unknown[]).map((element, index) =>
      scalar(element, layout?.children?.get(String(index)), [...path, index]),
    )
    const list = Array.isArray(old) || !dialect.newList ? texts : dialect.newList(texts, String(path.at(-1)))
    if (list === undefined) throw cannotHold(dialect, 'an array', path, dialect.hints.list)
    return Array.isArray(list) && list.length < 2 ? list[0] : list
  }

  function scalar(value: unknown, layout: Layout | undefined, path: Path): string {
    if (value === null) throw cannotHold(dialect, 'null', path, 'Delete the key, or give it "".')
    if (Number.isNaN(value)) throw cannotHold(dialect, 'NaN', path, 'A sum or Number() met text that is no number.')
    if (isContainer(value)) {
      const remedy = Array.isArray(value) ? '.join(",")' : 'JSON.stringify'
      throw cannotHold(dialect, kindOf(value), path, `Give each part a key, or make it text with ${remedy}.`)
    }
    return typeof value === 'number' || typeof value === 'bigint' ? spellNumber(value, layout) : String(value)
  }
}

function kindOf(data: unknown): string {
  return data === null
    ? 'null'
    : Array.isArray(data)
      ? 'an array'
      : isContainer(data)
        ? 'an object'
        : `a ${typeof data}`
}
