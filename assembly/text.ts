import { BYTES, TEXT, WIDE_TEXT } from './memory'

export const TAB = 9
export const LF = 10
export const CR = 13
export const SPACE = 32
export const QUOTE = 34

export let textEnd = 0
let isWide = false

/** Call when a text has been written to `TEXT`, or if it is `wide` to `WIDE_TEXT`. */
export function useText(length: i32, wide: bool): void {
  textEnd = length
  isWide = wide
  const highest = i16x8.splat(0xff)
  for (let at = 0; wide && at < length; at += 16) {
    const low = i16x8.min_u(v128.load(2 * at, WIDE_TEXT), highest)
    const high = i16x8.min_u(v128.load(2 * at, WIDE_TEXT + 16), highest)
    v128.store(at, i8x16.narrow_i16x8_u(low, high), TEXT)
  }
  // Every search stops at LF, so none needs to look out for the end.
  store<u16>(length, LF, TEXT)
}

export function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT)
}

export function unitAt(at: i32): i32 {
  return isWide ? <i32>load<u16>(2 * at, WIDE_TEXT) : byteAt(at)
}

/** Decodes UTF-8 from `BYTES` to `TEXT`. Gives the length, or -1 unless it is valid and no character is above 0xff. */
export function decodeNarrow(size: i32): i32 {
  let from = 0
  let to = 0
  while (from < size) {
    const first = v128.load(from, BYTES)
    const second = v128.load(from, BYTES + 16)
    v128.store(to, first, TEXT)
    v128.store(to, second, TEXT + 16)
    const high = i8x16.bitmask(first) | (i8x16.bitmask(second) << 16)
    if (high == 0) {
      from += 32
      to += 32
      continue
    }
    from += ctz(high)
    to += ctz(high)
    if (from >= size) break
    const lead: i32 = load<u8>(from, BYTES)
    if ((lead & 0xfe) != 0xc2 || (load<u8>(from, BYTES + 1) & 0xc0) != 0x80 || from + 1 == size) return -1
    store<u8>(to++, (lead << 6) | payloadAt(from + 1), TEXT)
    from += 2
  }
  return to - (from - size)
}

/** Decodes valid UTF-8 from `BYTES` to `WIDE_TEXT`, and gives the length. */
export function decodeWide(size: i32): i32 {
  let from = 0
  let to = 0
  while (from < size) {
    const lead: i32 = load<u8>(from, BYTES)
    if (lead < 0x80) {
      const bytes = v128.load(from, BYTES)
      v128.store(2 * to, i16x8.extend_low_i8x16_u(bytes), WIDE_TEXT)
      v128.store(2 * to, i16x8.extend_high_i8x16_u(bytes), WIDE_TEXT + 16)
      const ascii = ctz(i8x16.bitmask(bytes) | 0x10000)
      from += ascii
      to += ascii
      continue
    }
    let code = ((lead & 0x1f) << 6) | payloadAt(from + 1)
    from += 2
    if (lead >= 0xe0) code = ((code & 0x3ff) << 6) | payloadAt(from++)
    if (lead >= 0xf0) {
      code = ((code << 6) | payloadAt(from++)) - 0x10000
      store<u16>(2 * to++, 0xd800 | (code >> 10), WIDE_TEXT)
      code = 0xdc00 | (code & 0x3ff)
    }
    store<u16>(2 * to++, code, WIDE_TEXT)
  }
  return to - (from - size)
}

function payloadAt(at: i32): i32 {
  return load<u8>(at, BYTES) & 0x3f
}
