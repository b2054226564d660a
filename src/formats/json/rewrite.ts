import type { Place, Warn } from '../../base/errors'
import { sameData, toData } from '../../data/compare'
import { findNonFinite, notJson } from '../../data/non-finite'
import { unwritable } from '../splice/verify'
import { valueEnd } from './entries'
import { parseValue } from './item'
import { Patcher, readsAs } from './patch'
import { render, type Setting } from './spacing'
import { skipBlank } from './syntax'

/** Where a document or record stands: in the text, and for messages. */
export interface Site {
  setting: Setting
  at: Place
  warn: Warn
}

/** The smallest edit that makes `source` read as `value`, checked by reading it again. */
export function rewrite(source: string, value: unknown, site: Site): string {
  const before = parseValue(source)
  const after = toData(value) ?? null
  if (sameData(before, after)) return source
  // A line of JSON Lines may have comments around its value.
  const start = skipBlank(source, 0)
  const end = source.includes('/') ? valueEnd(source, start) : source.length
  const attempt = (patcher: Patcher): string | undefined => {
    const text = patcher.patch(source.slice(start, end), before, after, site.setting)
    if (!readsAs(text, after)) return undefined
    if (patcher.lostComments) site.warn('comments were lost, since the value that held them was replaced', site.at)
    return source.slice(0, start) + text + source.slice(end)
  }
  return attempt(new Patcher(false)) ?? attempt(new Patcher(true)) ?? refuse(after, site.at)
}

/** The text for a value that has no source, checked in the same way. */
export function writeAnew(value: unknown, site: Site): string {
  const data = toData(value) ?? null
  const text = render(data, site.setting)
  return readsAs(text, data) ? text : refuse(data, site.at)
}

function refuse(data: unknown, at: Place): never {
  const [found] = findNonFinite(data)
  throw found ? notJson(found[1], found[0], at) : unwritable('JSON', at)
}
