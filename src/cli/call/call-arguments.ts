import { parseValue } from '../../formats/json/item'

const isKey = (word: string): boolean => /^--[^-=]/.test(word)

/** The values that `words` stand for. Any `--key value` pairs come last, as one object. */
export function callArguments(words: string[]): unknown[] {
  const positional: unknown[] = []
  const named = new Map<string, unknown[]>()
  for (let at = 0; at < words.length; at++) {
    const word = words[at]
    if (word === '--') {
      positional.push(...words.slice(at + 1).map(valueOf))
      break
    }
    if (!isKey(word)) {
      positional.push(valueOf(word))
      continue
    }
    const [key, attached] = word.slice(2).split(/=(.*)/s) as [string, string?]
    const next = words.at(at + 1)
    const standsAlone = next === undefined || next === '--' || isKey(next)
    const value = attached ?? (standsAlone ? 'true' : words[++at])
    named.set(key, [...(named.get(key) ?? []), valueOf(value)])
  }
  if (named.size === 0) return positional
  const entries = [...named].map(([key, values]) => [key, values.length === 1 ? values[0] : values])
  return [...positional, Object.fromEntries(entries)]
}

export function valueOf(word: string): unknown {
  try {
    // JSON.parse is the strict judge of what is JSON; parseValue keeps the digits of a big integer.
    JSON.parse(word)
    return parseValue(word)
  } catch {
    return word
  }
}
