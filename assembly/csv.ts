import { isSpelled, MINUS, readDecimal, ZERO } from './decimal'
import { NUMBERS, OFFSETS, QUERY, WORDS } from './memory'
import { BLOCK, byteAt, CR, LF, matches, QUOTE, textEnd, unitAt } from './text'
import { wordNumber } from './words'

const HASH = 35
const QUOTED = 1
const DOUBLED = 2
const SPELLED = 1
const REFUSED = -1

/**
 * Finds everyday rows from `at`, up to the first that is not: incomplete, of another `width`, perhaps empty or a
 * comment, with a line break in a cell or a quote out of place. Unless it is `quoting`, quotes are ordinary characters.
 *
 * For each row it notes where each cell starts, and where one more would, times four, plus `QUOTED`, and `DOUBLED` if
 * it may hold a quote. It reads the cells of the `wanted` columns listed at `QUERY` as numbers or else as words, and
 * adds `SPELLED` to the row's last entry if one of the numbers is. Gives the count of rows.
 */
export function scanRows(at: i32, width: i32, separator: i32, quoting: bool, wanted: i32, mark: i32): i32 {
  let row = OFFSETS
  let count = 0
  let rows = 0
  for (; at < textEnd && byteAt(at) != HASH; rows++) {
    const beyond = row + 4 * width
    at = inline.always(cutRow(at, row, beyond, separator, quoting))
    if (at == REFUSED) break
    if (byteAt(at) == CR) at++
    if (at >= textEnd || byteAt(at++) != LF || !inline.always(hasContent(row, beyond))) break
    for (let position = 0; position < wanted; position++, count++) {
      const cell = row + 4 * load<i32>(4 * position, QUERY)
      const margin = load<i32>(cell) & QUOTED
      const first = (load<i32>(cell) >> 2) + margin
      const end = (load<i32>(cell, 4) >> 2) - 1 - margin
      const mayBeNumber = (<i32>(<u32>(byteAt(first) - MINUS) <= <u32>(ZERO + 9 - MINUS))) & (<i32>(first < end))
      const number = mayBeNumber ? inline.always(readDecimal(first, end, mark)) : NaN
      store<f64>(8 * count, number, NUMBERS)
      store<u16>(2 * count, isNaN(number) ? inline.always(wordNumber(first, end)) : 0, WORDS)
      if (!isNaN(number)) store<i32>(beyond, load<i32>(beyond) | select<i32>(SPELLED, 0, isSpelled))
    }
    row = beyond + 4
  }
  return rows
}

/**
 * Notes a row's cells from `cell` to `beyond`, and gives where its ending starts. Each mask has a bit for each character
 * of a block: branching on quotes would be slower, since nothing predicts them.
 */
function cutRow(start: i32, cell: i32, beyond: i32, separator: i32, quoting: bool): i32 {
  const separators = i8x16.splat(<i8>separator)
  const quote = i8x16.splat(<i8>QUOTE)
  let quotedFlags = select<i32>(QUOTED, 0, quoting)
  // The masks of the block before. Only their last bits count.
  let inside: u64 = 0
  let closes: u64 = 0
  let cuts: u64 = (<u64>1) << 63
  for (let block = start; ; block += BLOCK) {
    const breaks =
      inline.always(matches(block, i8x16.splat(<i8>LF))) | inline.always(matches(block, i8x16.splat(<i8>CR)))
    const ending = breaks & -breaks
    const quotes = quoting ? inline.always(matches(block, quote)) & (ending - 1) : 0
    inside = inline.always(oddSoFar(quotes ^ (inside >> 63)))
    const opens = quotes & inside
    const afterClose = ((quotes & ~inside) << 1) | (closes >> 63)
    closes = quotes & ~inside
    const startsCell = cuts >> 63
    cuts = (inline.always(matches(block, separators)) & (ending - 1) & ~inside) | ending
    const misplaced = (opens & ~((cuts << 1) | startsCell | afterClose)) | (afterClose & ~(cuts | opens))
    if ((misplaced | (ending & inside)) != 0 || cell + 4 * <i32>popcnt(cuts) > beyond) return REFUSED
    quotedFlags |= select<i32>(DOUBLED, 0, (opens & afterClose) != 0)
    for (let rest = cuts; rest != 0; rest &= rest - 1) {
      store<i32>(cell, (start << 2) | (quotedFlags & -(<i32>(byteAt(start) == QUOTE))))
      cell += 4
      start = block + <i32>ctz(rest) + 1
    }
    if (ending == 0) continue
    store<i32>(cell, start << 2)
    return cell == beyond ? start - 1 : REFUSED
  }
}

/** Sets each bit up to which an odd number of them are set. */
function oddSoFar(bits: u64): u64 {
  bits ^= bits << 1
  bits ^= bits << 2
  bits ^= bits << 4
  bits ^= bits << 8
  bits ^= bits << 16
  return bits ^ (bits << 32)
}

/** Some cell starts with a character that is surely neither a quote nor white space. */
function hasContent(row: i32, beyond: i32): bool {
  for (let cell = row; cell < beyond; cell += 4) {
    const start = (load<i32>(cell) >> 2) + (load<i32>(cell) & QUOTED)
    if (start >= (load<i32>(cell, 4) >> 2) - 1) continue
    const unit = unitAt(start)
    if (unit > QUOTE && unit != 0xa0 && (unit < 0x1680 || unit > 0x3000) && unit != 0xfeff) return true
  }
  return false
}
