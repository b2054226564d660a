import type { Passage } from '../../edit/passage'
import { invalidXml, type Entities } from './entities'

const TOKEN = /<!--[^]*?-->|<\?[^]*?\?>|"[^"]*"|'[^']*'|<!(?!--)|[[\]>]|[^\s"'<>[\]]+|\s+/y

/** Reads the entities of the `<!DOCTYPE` at `start`, and gives its end. Its other declarations are passed over. */
export function readDoctype(passage: Passage, start: number, entities: Entities): number {
  let inSubset = false
  let words: string[] = []
  for (let at = start; ;) {
    TOKEN.lastIndex = at
    const token = TOKEN.exec(passage.text)?.[0]
    if (token === undefined) throw invalidXml(passage, start, 'the DOCTYPE is not closed')
    at += token.length
    if (token === '<!') words = []
    else if (token === '[' || token === ']') inSubset = token === '['
    else if (token === '>') {
      if (!inSubset) return at
      const [keyword, name, value = ''] = words
      if (keyword === 'ENTITY' && name !== '%')
        entities.declare(name, /^["']/.test(value) ? value.slice(1, -1) : undefined, at - 1)
    } else if (!/^[\s<]/.test(token)) {
      words.push(token)
      entities.isIncomplete ||= inSubset ? /^%.+;/.test(token) : /^(SYSTEM|PUBLIC)$/i.test(token)
    }
  }
}
