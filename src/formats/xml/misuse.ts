import type { Usage } from '../../data/usage'
import { accessor, isRecord, type Fields } from '../../data/values'
import { TEXT } from './names'

/** Code that takes XML for other data than it is would get `undefined`, and say nothing. */
export type Tell = (message: string) => void

/** How other tools spell an element's text, and the mark that they put before an attribute. */
const OTHER_TEXT = /^(_|#text|_text|\+content|text|textContent)$/
const OTHER_MARK = /^(\+?@_?|[_$-])/

/** `name` is empty for the document, whose one key is the root. */
export function tellOfMisnamed(name: string, elements: readonly unknown[], usages: readonly Usage[], tell: Tell): void {
  const named = namedKeys(usages)
  const present = new Set(named.size > 0 ? elements.flatMap(element => keysOf(element)) : [])
  for (const [key, isTested] of named) {
    if (isTested || present.has(key) || key === TEXT) continue
    if (name === '') {
      const [root, content] = Object.entries(elements[0] as Fields).at(0) ?? []
      if (root && !named.has(root) && keysOf(content).includes(key))
        tell(`the data starts at the root element, so ${accessor(key)} is ${accessor(root)}${accessor(key)}`)
      continue
    }
    const meant = [...present].find(other => !named.has(other) && isMistakenFor(key, other))
    if (meant) tell(`<${name}> has no ${JSON.stringify(key)}; for its ${kindOf(meant)} write ${accessor(meant)}`)
  }
}

/** The keys of an element are not those of the array that holds it. Only a run tells which of them the code asks. */
export function guardRepeats(name: string, list: unknown[], usages: readonly Usage[], tell: Tell): void {
  for (const [key, isTested] of namedKeys(usages)) {
    if (key in list || /^\d+$/.test(key)) continue
    const isOfElement = (): boolean => list.some(element => keysOf(element).includes(key))
    const fault = (): string => `<${name}> is a list here, which has no ${accessor(key)}; pick one with [0] or .find`
    Object.defineProperty(list, key, {
      configurable: true,
      get: () => void (isTested || !isOfElement() || tell(`${fault()}, or use .map`)),
      set() {
        throw new TypeError(`${fault()}, or loop over them`)
      },
    })
  }
}

/** Each key that the code spells out, and whether it allows for its being absent. */
function namedKeys(usages: readonly Usage[]): Map<string, boolean> {
  const named = new Map(usages.flatMap(({ assigned }) => [...assigned].map(key => [key, false])))
  for (const usage of usages)
    for (const [key, { uses }] of usage.keys) named.set(key, named.get(key) === true || uses.has('tested'))
  return named
}

function isMistakenFor(key: string, other: string): boolean {
  if (other === TEXT) return OTHER_TEXT.test(key)
  // To give an element an attribute that is named as a child is no slip.
  if (key.startsWith(TEXT) && !other.startsWith(TEXT)) return false
  return key.replace(OTHER_MARK, '') === other.replace(/^\$?([^:]+:)?/, '')
}

function kindOf(key: string): string {
  return key === TEXT ? 'text' : key.startsWith(TEXT) ? 'attribute' : 'element'
}

function keysOf(element: unknown): string[] {
  return isRecord(element) ? Object.keys(element) : []
}
