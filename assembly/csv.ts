import { isSpelled, readDecimal, ZERO } from './decimal'
import { NUMBERS, OFFSETS, QUERY, TEXT } from './memory'
import { byteAt, CR, LF, QUOTE, textEnd, unitAt } from './text'

const HASH = 35
const QUOTED = 1
const DOUBLED = 2
const SPELLED = 1

/**
 * Finds everyday rows from `at`, up to the first that is not: incomplete, of another `width`, perhaps empty or a
 * comment, with a line break in a cell or a quote out of place. `quote` is LF where quotes are ordinary characters.
 *
 * For each row it notes where each cell starts, and where one more would, times four, plus `QUOTED` and `DOUBLED`.
 * It reads the cells of the `wanted` columns listed at `QUERY` as numbers, and adds `SPELLED` to the row's last entry
 * if one of them is. Gives the count of rows.
 */
export function scanRows(at: i32, width: i32, separator: i32, quote: i32, wanted: i32, mark: i32): i32 {
  const separators = i8x16.splat(<i8>separator)
  const quotes = i8x16.splat(<i8>quote)
  const newline = i8x16.splat(<i8>LF)
  const carriageReturn = i8x16.splat(<i8>CR)
  let row = OFFSETS
  let number = NUMBERS
  let rows = 0
  for (; at < textEnd && byteAt(at) != HASH; rows++) {
    const last = row + 4 * (width - 1)
    let cell = row
    let start = at
    let flags = 0
    let block = at - 16
    let marks = 0
    while (true) {
      while (marks == 0) {
        block += 16
        const bytes = v128.load(block, TEXT)
        const breaks = v128.or(i8x16.eq(bytes, newline), i8x16.eq(bytes, carriageReturn))
        marks = i8x16.bitmask(v128.or(breaks, v128.or(i8x16.eq(bytes, separators), i8x16.eq(bytes, quotes))))
      }
      at = block + ctz(marks)
      marks &= marks - 1
      let code = byteAt(at)
      if (code == QUOTE) {
        if (at > start) return rows
        flags = QUOTED
        while (true) {
          at = inline.always(findQuoteOrNewline(at + 1, quotes, newline))
          if (byteAt(at) == LF) return rows
          code = byteAt(++at)
          if (code != QUOTE) break
          flags |= DOUBLED
        }
        block = at - 15
        marks = 0
      }
      store<i32>(cell, (start << 2) | flags)
      if (code != separator) break
      if (cell == last) return rows
      cell += 4
      start = at + 1
      flags = 0
    }
    store<i32>(cell, (at + 1) << 2, 4)
    if (byteAt(at) == CR) at++
    if (cell != last || at >= textEnd || byteAt(at) != LF || !hasContent(row, last)) return rows
    for (let position = 0; position < wanted; position++, number += 8) {
      const place = row + 4 * load<i32>(4 * position, QUERY)
      const margin = load<i32>(place) & QUOTED
      const first = (load<i32>(place) >> 2) + margin
      const end = (load<i32>(place, 4) >> 2) - 1 - margin
      store<f64>(number, NaN)
      if (byteAt(first) > ZERO + 9) continue
      store<f64>(number, inline.always(readDecimal(first, end, mark)))
      store<i32>(last, load<i32>(last, 4) | select<i32>(SPELLED, 0, isSpelled), 4)
    }
    row = last + 8
    at++
  }
  return rows
}

function findQuoteOrNewline(at: i32, quotes: v128, newline: v128): i32 {
  while (true) {
    const bytes = v128.load(at, TEXT)
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, newline)))
    if (found != 0) return at + ctz(found)
    at += 16
  }
}

/** Some cell starts with a character that is surely neither a quote nor white space. */
function hasContent(row: i32, last: i32): bool {
  for (let cell = row; cell <= last; cell += 4) {
    const start = (load<i32>(cell) >> 2) + (load<i32>(cell) & QUOTED)
    if (start >= (load<i32>(cell, 4) >> 2) - 1) continue
    const unit = unitAt(start)
    if (unit > QUOTE && unit != 0xa0 && (unit < 0x1680 || unit > 0x3000) && unit != 0xfeff) return true
  }
  return false
}
