import { isRecord } from '../../../data/values'
import { coreModules, helpers, isGlobal, loadLodash, supply } from '../../../lambda/scope/supply'
import { inputNames } from '../../../modes/modes'
import { rename } from '../../../modes/rename'
import { givenNamesOf } from '../../program/given-names'
import type { Completions, Request } from '../messages'
import { closersFor, valuesAt, type Attempt } from './probe'

const NAME = '[\\p{ID_Start}$_][\\p{ID_Continue}$]*'
const IS_NAME = new RegExp(`^${NAME}$`, 'u')
const MOST_KEYS = 1000
const MOST_DEPTH = 12

/** What could stand at the cursor: the keys and methods of the values there, or the names in scope. */
export async function complete(request: Request, cursor: number, attempt: Attempt): Promise<Completions> {
  const code = request.options.steps[request.step].value
  const [before, after] = [code.slice(0, cursor), code.slice(cursor)]
  const member = /(\?\.|(?<!\.)\.)([\p{ID_Continue}$]*)$/u.exec(before) ?? /(\[["'])([^"'[\]]*)$/.exec(before)
  if (!member) return completeWord(before, after, request, attempt)

  const { 1: opener, 2: typed, index: start } = member
  const owner = before.slice(0, start)
  // A dot where a value should start stands for the input.
  const isShorthand = opener === '.' && !/[\p{ID_Continue}$)\]}"'`/]$/u.test(owner)
  const link = isShorthand ? '.' : opener === '?.' ? opener : ''
  const quote = opener.startsWith('[') ? opener[1] : undefined
  const isClosed = quote !== undefined && after.startsWith(quote)
  const rest = after.replace(quote ? /^["']\]?/ : /^[\p{ID_Continue}$]*/u, '')
  const probed = await valuesAt(owner + link, rest, request, attempt)
  const values = probed.length > 0 ? probed : await moduleBefore(owner)
  // On a list or a table, `.name` and `x.name` mean each row's.
  const mayMeanRows = isShorthand || /(?<![\p{ID_Continue}$.])x$/u.test(owner)
  const rows = mayMeanRows ? values.flatMap(value => (Array.isArray(value) ? value.filter(isRecord) : [])) : []
  const keys = firstMatches([ownKeys(values), ownKeys(rows), ...(quote ? [] : inheritedKeys(values))], typed)

  function textOf(key: string): string {
    if (quote) return opener + inQuotes(key, quote) + (isClosed ? '' : `${quote}]`)
    return IS_NAME.test(key) ? opener + key : `${link}[${JSON.stringify(key)}]`
  }
  return { start, choices: keys.map(key => ({ label: key, text: textOf(key) })) }
}

/** With no owner in sight, a key is meant in `sumBy(rows, "qu` and in `({ qu`. Elsewhere it is a name. */
async function completeWord(before: string, after: string, request: Request, attempt: Attempt): Promise<Completions> {
  const [closer] = closersFor(before)
  const isInText = closer === '"' || closer === "'"
  const start = isInText ? before.lastIndexOf(closer) + 1 : before.search(/[\p{ID_Continue}$]*$/u)
  const [head, typed] = [before.slice(0, start), before.slice(start)]
  const wantsKey = isInText || (closer === '}' && /(\(\s*\{|,)\s*$/.test(head))
  const parameter = /^\s*(?:async\s+)?\(?\s*([\w$]+)[^=]*=>/.exec(before)?.[1] ?? 'row'
  const keys = wantsKey ? keysWithin(await valuesAt(`${parameter} => ${parameter}`, '', request, attempt)) : []
  const groups = isInText
    ? [keys]
    : [keys.filter(key => IS_NAME.test(key)), ...(await namesInScope(request, `${head} ${after}`))]
  const textOf = (word: string): string => (isInText ? inQuotes(word, closer) : word)
  return { start, choices: firstMatches(groups, typed).map(word => ({ label: word, text: textOf(word) })) }
}

/** A key as it is written between two of `quote`. */
function inQuotes(key: string, quote: string): string {
  const text = JSON.stringify(key).slice(1, -1)
  return quote === "'" ? text.replaceAll("'", "\\'") : text
}

/** The keys of the values and of those inside them, the outer ones first. */
function keysWithin(values: unknown[], depth = MOST_DEPTH): string[] {
  const inner = values.flatMap(value => (Array.isArray(value) || isRecord(value) ? Object.values(value) : []))
  return inner.length === 0 || depth === 0 ? [] : [...ownKeys(values), ...keysWithin(inner, depth - 1)]
}

/** The matches from the first group that has any, so that `row.t` gives `total` and not `toString`. */
function firstMatches(groups: Iterable<string>[], typed: string): string[] {
  const tests = [
    (name: string) => name.startsWith(typed),
    (name: string) => name.toLowerCase().startsWith(typed.toLowerCase()),
  ]
  const matches = groups.flatMap(group => tests.map(test => [...new Set(group)].filter(test)))
  return matches.find(names => names.length > 0)?.slice(0, MOST_KEYS) ?? []
}

function ownKeys(values: unknown[]): string[] {
  return values.flatMap(value => (isRecord(value) && !ArrayBuffer.isView(value) ? Object.keys(value) : []))
}

/** The methods of the values' own types, then those that every object has. */
function inheritedKeys(values: unknown[]): string[][] {
  const holders = new Set<object>()
  for (const value of values) {
    const isList = typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value)
    let holder = isList ? Object.getPrototypeOf(value) : Object(value)
    for (; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) holders.add(holder)
  }
  const namesOf = (holder: object): string[] =>
    Object.getOwnPropertyNames(holder).filter(name => IS_NAME.test(name) && !/^(_|constructor$)/.test(name))
  return [[...holders].flatMap(namesOf).sort(), values.length > 0 ? namesOf(Object.prototype) : []]
}

/** `fs.` waits for Ctrl-R and so cannot be probed, but its keys can be listed without running anything. */
async function moduleBefore(owner: string): Promise<unknown[]> {
  const name = new RegExp(`(?<![\\p{ID_Continue}$.])${NAME}$`, 'u').exec(owner)?.[0]
  if (name === undefined) return []
  const value: unknown = isGlobal(name) ? Reflect.get(globalThis, name) : (await supply(name, false))?.value
  return value === undefined ? [] : [value]
}

/** The user's own names first, then duh's and JavaScript's. */
async function namesInScope({ options, renames }: Request, code: string): Promise<string[][]> {
  const codes = [code, ...(options.begin ?? [])].join('\n').replace(/(["'`])(\\.|.)*?\1/g, '')
  const written = codes.match(new RegExp(`(?<![\\p{ID_Continue}$]|[^.]\\.)${NAME}`, 'gu')) ?? []
  const given = givenNamesOf(options).map(({ name }) => name)
  const inputs = code.includes('=>') ? [] : [...(renames ? rename.names : inputNames), 'index', 'context']
  const lodash = await loadLodash(false)
  const supplied = [...helpers.keys(), ...coreModules(), 'require', ...Object.keys(lodash)]
  const builtIn = [...supplied, ...Object.getOwnPropertyNames(globalThis)].filter(name => /^[a-z]/i.test(name))
  return [[...written, ...given, ...inputs], builtIn.sort()]
}
