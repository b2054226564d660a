import { POWERS_OF_TEN } from './memory'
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
  isSpelled = false
  const isNegative = byteAt(start) == MINUS
  const first = start + <i32>isNegative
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
  if (!isNegative) return value
  if (value == 0) isSpelled = true
  return -value
}
