import { formOf } from '../parse/form'
import { parseSnippet } from '../parse/snippet'
import { splitPipe } from '../parse/split-pipe'
import { changedCode, renameInput } from './rename'

// The simplest programs of jq, sed and awk as functions. Anything more gives undefined: no command beats a wrong one.

const JQ_PATH = /^(\.|(\.[A-Za-z_]\w*|\.?\[(\d*|"[^"\\]*")\])+)$/
const JQ_FUNCTIONS: Record<string, string> = {
  length: 'size',
  keys: 'keys',
  add: 'sum',
  unique: 'uniq',
  first: 'first',
  last: 'last',
}

export function fromJq(code: string): string | undefined {
  const stages = splitPipe(code).flatMap(stage =>
    JQ_PATH.test(stage) ? stage.split(/\.?(\[\])/).filter(Boolean) : stage,
  )
  let value = 'json'
  /** After `[]`, what is made of each element so far. */
  let element: string | undefined
  const settled = (method = 'map'): string =>
    element && element !== 'item' ? `${value}.${method}(item => ${element})` : value
  for (const stage of stages) {
    const [, name, argument] = /^(select|map)\((.*)\)$/s.exec(stage) ?? []
    const body = argument === undefined ? undefined : onItem(argument)
    if (stage === '[]') [value, element] = [element === 'item' ? `${value}.flat()` : settled('flatMap'), 'item']
    else if (name === 'select' && body && element) [value, element] = [`${settled()}.filter(item => ${body})`, 'item']
    else {
      const subject = element ?? value
      const next = name === 'map' && body ? `${subject}.map(item => ${body})` : applied(stage, subject)
      if (next === undefined) return undefined
      if (element) element = next
      else value = next
    }
  }
  return settled()
}

function applied(stage: string, subject: string): string | undefined {
  if (JQ_PATH.test(stage)) return subject + stage.replace(/\.(?=\[|$)/g, '')
  return Object.hasOwn(JQ_FUNCTIONS, stage) ? `${JQ_FUNCTIONS[stage]}(${subject})` : undefined
}

/** A jq expression that is also a shorthand of ours, such as `.age > 30`, about `item`. */
function onItem(code: string): string | undefined {
  if (/[|{]|\w\(/.test(code)) return undefined
  try {
    const form = formOf(parseSnippet(code.replace(/ and /g, ' && ').replace(/ or /g, ' || ')), {
      inputNames: [],
      taken: new Set(),
    })
    const changes = renameInput(form, 'item')
    return changes && changedCode(form, changes)
  } catch {
    return undefined
  }
}

/** `s/old/new/g`, where the pattern means the same to sed and to JavaScript. */
export function fromSed(code: string): string | undefined {
  const [, , pattern, replacement, flags] = /^s([/|#,])([^\\(){}+?|/]+?)\1([^\\&$]*?)\1([gi]*)$/.exec(code) ?? []
  if (pattern === undefined || pattern.includes('[:')) return undefined
  return `line => line.replace(/${pattern}/${flags}, ${JSON.stringify(replacement)})`
}

/** `{ print $1, $3 }` */
export function fromAwk(code: string): string | undefined {
  const list = /^\s*\{?\s*print\s+(\$([1-9]\d*|NF)(\s*,\s*\$([1-9]\d*|NF))*)\s*;?\s*\}?\s*$/.exec(code)?.[1]
  const fields = list?.match(/\w+/g)?.map(field => (field === 'NF' ? 'fields.at(-1)' : `fields[${Number(field) - 1}]`))
  return fields && `fields => ${fields.length > 1 ? `[${fields.join(', ')}]` : fields[0]}`
}
