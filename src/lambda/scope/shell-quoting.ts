/** How the shell reads what comes next. It expands no variable in a `verbatim` place. */
export type Quoting = 'words' | 'single-quotes' | 'here-document' | 'verbatim'

interface HereDocument {
  delimiter: string
  isQuoted: boolean
  stripsTabs: boolean
}

const BODY = 'body'
const ARITHMETIC = '))'
const HERE_DOCUMENT = /^<<(-?)[ \t]*((?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\])*)/

/** The quoting that is in force at the end of the start of a script. `open` holds what would close each open part. */
export function quotingAfter(script: string, open: string[] = []): Quoting {
  const announced: HereDocument[] = []
  for (let at = 0; at < script.length; at++) {
    const [character, inside] = [script[at], open.at(-1)]
    const isText = inside === '"' || inside === BODY
    if (character === '\n' && !isText && inside !== "'") {
      if (inside === '\n') open.pop()
      for (const document of announced.splice(0)) {
        const body = script.slice(at + 1)
        const length = lengthOf(document, body)
        if (length === undefined) return document.isQuoted ? 'verbatim' : quotingAfter(body, [BODY])
        at += length
      }
    } else if (inside && script.startsWith(inside, at) && inside !== BODY) at += open.pop()!.length - 1
    else if (inside === "'" || inside === '\n') continue
    else if (character === '\\') at++
    else if (character === '`') open.push('`')
    else if (script.startsWith('$((', at)) {
      open.push(ARITHMETIC)
      at += 2
    } else if (character === '(' && (!isText || script[at - 1] === '$')) open.push(')')
    else if (isText) continue
    else if (character === '"' || character === "'") open.push(character)
    else if (character === '#' && /\s/.test(script[at - 1] ?? ' ')) open.push('\n')
    else if (script.startsWith('<<<', at)) at += 2
    else if (script.startsWith('<<', at) && !open.includes(ARITHMETIC)) {
      const [whole, dash, word] = HERE_DOCUMENT.exec(script.slice(at))!
      if (/^(['"][^\n]*)?$/.test(script.slice(at + whole.length))) return 'verbatim'
      const delimiter = word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3')
      announced.push({ delimiter, isQuoted: delimiter !== word, stripsTabs: dash === '-' })
      at += whole.length - 1
    }
  }
  return open.at(-1) === "'" ? 'single-quotes' : open.at(-1) === BODY ? 'here-document' : 'words'
}

/** With its closing line. Undefined if that has not come yet. */
function lengthOf({ delimiter, stripsTabs }: HereDocument, text: string): number | undefined {
  let length = 0
  for (const line of text.split('\n').slice(0, -1)) {
    length += line.length + 1
    if ((stripsTabs ? line.replace(/^\t+/, '') : line) === delimiter) return length
  }
  return undefined
}
