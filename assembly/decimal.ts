import { POWERS_OF_TEN, TEXT } from './memory'
import { byteAt } from './text'

export const MINUS = 45
export const ZERO = 48
const MOST_DIGITS = 15

/** JavaScript would print the decimal that was last read with other digits. */
export let isSpelled = false

for (let places = 0, power: f64 = 1; places <= MOST_DIGITS; places++, power *= 10) {
  store<f64>(8 * places, power, POWERS_OF_TEN)
}

export function isDigit(code: i32): bool {
  return <u32>(code - ZERO) < 10
}

/** The value of a decimal of up to 15 digits, with no needless zero in front. NaN for any other text. */
export function readDecimal(start: i32, end: i32, mark: i32): f64 {
  const isNegative = <i32>(byteAt(start) == MINUS)
  const first = start + isNegative
  const value = <u32>(end - first - 1) < 8 ? inline.always(readShort(first, end, mark)) : readLong(first, end, mark)
  isSpelled = <bool>((<i32>isSpelled) | (isNegative & (<i32>(value == 0))))
  return value * <f64>(1 - 2 * isNegative)
}

/** Reads up to eight characters at once, since a loop's end would be hard to predict. */
function readShort(first: i32, end: i32, mark: i32): f64 {
  // A byte for each digit's value, with the last digit in the highest.
  let digits = (load<u64>(first, TEXT) ^ 0x3030303030303030) << (64 - 8 * (end - first))
  const others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080
  const hasMark = <i32>(others != 0)
  const places = ((<i32>clz(others)) >> 3) & 7
  const whole = end - first - places - hasMark
  const isBadMark = hasMark & ((<i32>(byteAt(end - 1 - places) != mark)) | (<i32>(places == 0)))
  const isBadWhole = (<i32>(whole == 0)) | ((<i32>(whole > 1)) & (<i32>(byteAt(first) == ZERO)))
  if ((<i32>(popcnt(others) > 1)) | isBadMark | isBadWhole) return NaN
  const beforeMark = (others >> 7) - <u64>hasMark
  digits = ((digits & beforeMark) << 8) | (digits & ~((others << 1) - <u64>hasMark))
  isSpelled = <bool>(hasMark & (<i32>(digits >> 56 == 0)))
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff
  return <f64>(<i32>(digits * 10000 + (digits >> 32))) / load<f64>(8 * places, POWERS_OF_TEN)
}

function readLong(first: i32, end: i32, mark: i32): f64 {
  isSpelled = false
  if (end - first > MOST_DIGITS + 1) return NaN
  let digits: i64 = 0
  let at = first
  for (; at < end && isDigit(byteAt(at)); at++) digits = digits * 10 + (byteAt(at) - ZERO)
  const whole = at - first
  if (whole == 0 || whole > MOST_DIGITS || (whole > 1 && byteAt(first) == ZERO)) return NaN
  let value = <f64>digits
  if (at < end) {
    const places = end - at - 1
    if (byteAt(at) != mark || places == 0) return NaN
    for (at++; at < end; at++) {
      if (!isDigit(byteAt(at))) return NaN
      digits = digits * 10 + (byteAt(at) - ZERO)
    }
    // Both are exact as doubles, so the quotient is rounded just as Number() would round it.
    value = <f64>digits / load<f64>(8 * places, POWERS_OF_TEN)
    isSpelled = <bool>((<i32>(byteAt(end - 1) == ZERO)) | (<i32>(value < 1e-6)))
  }
  return value
}
