/** Decimal digits, or digits after `0x`, `0o` or `0b`. Beyond 2^53 the result is a BigInt. */
export function parseInteger(digits: string): number | bigint {
  const number = Number(digits)
  return Number.isSafeInteger(number) ? number : BigInt(digits)
}

/** A finite number with a decimal point, without which YAML 1.1 takes `1e+21` for text and TOML `2` for an integer. */
export function floatText(number: number): string {
  const large = Math.abs(number) > Number.MAX_SAFE_INTEGER
  const text = Object.is(number, -0) ? '-0' : large ? number.toExponential() : String(number)
  return text.includes('.') ? text : text.replace(/(?=e)|$/, '.0')
}

export function numberText(number: number | bigint): string {
  const whole = typeof number === 'bigint' || (Number.isSafeInteger(number) && !Object.is(number, -0))
  return whole ? String(number) : floatText(number)
}
