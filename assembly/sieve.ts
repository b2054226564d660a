import { CHUNK, OFFSETS, QUERY, WIDE_TEXT } from './memory'
import { LF } from './text'

/**
 * Copies the lines of `CHUNK` from `start` to `end` that hold the `length` bytes at `QUERY`, one after another, to
 * `WIDE_TEXT`, and gives their size. Notes how many lines there were, then for each that it copied how many came before.
 */
export function sieveLines(start: i32, end: i32, length: i32): i32 {
  const newline = i8x16.splat(<i8>LF)
  const first = v128.load8_splat(QUERY)
  const last = v128.load8_splat(QUERY + length - 1)
  let lines = 0
  let out = OFFSETS + 4
  let size = 0
  for (let at = start; at < end;) {
    const low = v128.load(at, CHUNK)
    const high = v128.load(at, CHUNK + 16)
    let breaks = i8x16.bitmask(i8x16.eq(low, newline)) | (i8x16.bitmask(i8x16.eq(high, newline)) << 16)
    const lowStarts = v128.and(i8x16.eq(low, first), i8x16.eq(v128.load(at + length, CHUNK - 1), last))
    const highStarts = v128.and(i8x16.eq(high, first), i8x16.eq(v128.load(at + length, CHUNK + 15), last))
    let starts = i8x16.bitmask(lowStarts) | (i8x16.bitmask(highStarts) << 16)
    if (end - at < 32) {
      breaks &= (1 << (end - at)) - 1
      starts &= (1 << (end - at)) - 1
    }
    while (starts != 0 && !holdsQuery(at + ctz(starts), length)) starts &= starts - 1
    if (starts == 0) {
      lines += popcnt(breaks)
      at += 32
      continue
    }
    lines += popcnt(breaks & ((1 << ctz(starts)) - 1))
    store<i32>(out, lines++)
    out += 4
    at = lineStart(at + ctz(starts), start, newline)
    let found: i32
    do {
      const bytes = v128.load(at, CHUNK)
      v128.store(size, bytes, WIDE_TEXT)
      found = i8x16.bitmask(i8x16.eq(bytes, newline))
      const step = found == 0 ? 16 : ctz(found) + 1
      at += step
      size += step
    } while (found == 0)
  }
  store<i32>(OFFSETS, lines)
  return size
}

function holdsQuery(at: i32, length: i32): bool {
  for (let done = 0; done < length; done += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(at + done, CHUNK), v128.load(done, QUERY)))
    if (differences != 0) return done + ctz(differences) >= length
  }
  return true
}

function lineStart(at: i32, earliest: i32, newline: v128): i32 {
  for (; at > earliest; at -= 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(at, CHUNK - 16), newline))
    if (found != 0) return max(earliest, at + 16 - clz(found))
  }
  return earliest
}
