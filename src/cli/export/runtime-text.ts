/* eslint-disable no-restricted-syntax */
import type { ArgumentIsResult } from '../../lambda/analyse/edits'
import { modes } from '../../modes/modes'
import type { Settings } from '../../run/settings'
import { documentStyle } from '../../modes/shared/print-value'
import { wordsLiteral } from './command-words'

export type StandaloneMode = 'line' | 'lines' | 'text' | 'json'

interface Runtime {
  mode: StandaloneMode
  settings: Settings
  /** For each step. */
  yields: readonly ArgumentIsResult[]
  words: readonly string[]
}

const READ_TEXT = String.raw`
async function* readText(file) {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  try {
    for await (const chunk of file === '-' ? process.stdin : fs.createReadStream(file))
      yield decoder.decode(chunk, { stream: true })
    yield decoder.decode()
  } catch (error) {
    console.error(file + ':', error.syscall ? error.message : 'this script reads only UTF-8; duh itself reads more')
    if (!error.syscall) process.exit(1)
    process.exitCode = 1
  }
}
`

const READ_LINES = String.raw`
async function* readLines(file) {
  let rest = ''
  let sawNewline = false
  for await (const text of readText(file)) {
    const lines = text.split('\n')
    lines[0] = rest + lines[0]
    rest = lines.pop()
    sawNewline ||= lines.length > 0
    for (const line of lines) yield line.replace(/\r$/, '')
  }
  if (rest !== '') yield* sawNewline ? [rest] : rest.replace(/\r$/, '').split('\r')
}
`

const READ_JSON = String.raw`
/** The documents of a text, or undefined if JSON.parse would refuse it or lose a digit, a spelling or a key order. */
function parsePlain(text, exact) {
  const documents = []
  let depth = 0, start = 0, line = 1
  try {
    for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"(?:\s*:)?|[\w.+-]+|[^\s,]/g)) {
      const isOdd = /^"\d+"\s*:/.test(token) || (/^[-\d]/.test(token) && String(Number(token)) !== token)
      if ((exact && isOdd) || (/^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)))) return undefined
      if (token === '{' || token === '[') depth++
      if (token === '}' || token === ']') depth--
      if (depth > 0) continue
      const source = text.slice(start, (start = index + token.length))
      documents.push({ value: JSON.parse(source), line: line + source.match(/^\s*/)[0].split('\n').length - 1 })
      line += source.split('\n').length - 1
    }
  } catch {
    return undefined
  }
  return text.slice(start).trim() === '' ? documents : undefined
}

/** Each file's documents. Any other input, such as YAML or CSV, is handed to duh. */
function readDocuments(files) {
  const inputs = files.map(file => fs.readFileSync(file === '-' ? 0 : file))
  const parse = exact => inputs.map((bytes, at) => {
    const isOther = /\.(ndjson|jsonl|[ct]sv|ya?ml|toml|gron)$/i.test(files[at]) || !Buffer.from(String(bytes)).equals(bytes)
    return isOther ? undefined : parsePlain(String(bytes).replace(/^\ufeff/, ''), exact)
  })
  let documents = parse(true)
  if (documents.every(Boolean)) return documents
  const stdio = ['pipe', 'inherit', 'inherit']
  const { status } = child_process.spawnSync('duh', [...command, '--', ...files], { input: inputs[files.indexOf('-')], stdio })
  if (status !== null) process.exit(status)
  // Without duh, 1.0 is written as 1, and integer-like keys come first.
  documents = parse(false)
  if (documents.every(Boolean)) return documents
  console.error('the input is more than plain JSON, which takes the duh command')
  process.exit(1)
}
`

const WRITE = String.raw`
function plain(value) {
  if (value instanceof Map) return Object.fromEntries(value)
  if (typeof value === 'object' && value?.[Symbol.iterator] && !value.toJSON) return [...value]
  return value instanceof Date ? value.toJSON() : value
}

function toJson(value, spaces) {
  const replacer = (key, part) => (typeof part === 'bigint' ? '\0bigint' + part : plain(part))
  return JSON.stringify(value, replacer, spaces).replace(/"\\u0000bigint(-?\d+)"/g, '$1').replaceAll('\n', eol)
}

function toLine(value, spaces) {
  if (Buffer.isBuffer(value)) return String(value)
  return (typeof plain(value) === 'object' ? toJson(value, spaces) : String(plain(value))) + eol
}

async function write(content) {
  if (!process.stdout.write(content)) await new Promise(resume => process.stdout.once('drain', resume))
}
`

const RUN_STEPS = String.raw`
/** What the steps make of a value. An edit function gives its argument; a skip or a stop ends the chain. */
async function* resultsOf(steps, value, index, context, at = 0) {
  if (at === steps.length) return yield value
  const before = edits[at] === 'if-changed' && toJson(value)
  let returned = await steps[at](value, index, context)
  const edited = edits[at] === 'if-undefined' || (before && before !== toJson(value))
  if (edits[at] === 'always' || (returned === undefined && edited)) returned = value
  for await (const result of typeof returned?.throw === 'function' ? returned : [returned]) {
    const meaning = result === undefined ? 'skip' : meanings.get(result)
    if (meaning === 'stop') yield STOP
    else if (meaning !== 'skip') yield* resultsOf(steps, meaning === 'keep' ? value : result, index, context, at + 1)
  }
}
`

const EACH_LINE = "Array.isArray(value) ? value.filter(part => part != null).map(part => toLine(part)).join('') : "

const formats: Record<StandaloneMode, (settings: Settings) => string> = {
  line: () => `${EACH_LINE}toLine(value)`,
  lines: () => `${EACH_LINE}toLine(value, indent)`,
  text: () => "typeof value === 'string' ? value : toLine(value, indent)",
  json: ({ raw }) => `${raw ? "typeof value === 'string' ? toLine(value) : " : ''}toJson(value, indent) + eol`,
}

function itemsText(mode: StandaloneMode): string {
  if (mode === 'line')
    return 'for (const file of group) {\n    let line = 0\n    for await (const value of readLines(file)) yield { value, file, line: ++line }\n  }'
  const gather = `const parts = []\n  for (const file of group) for await (const part of ${mode === 'text' ? 'readText' : 'readLines'}(file)) parts.push(part)`
  return `${gather}\n  yield { value: ${mode === 'text' ? "parts.join('')" : 'parts'}, file: group[0], line: 1 }`
}

function inputsText({ mode, settings: { slurp } }: Runtime): string {
  if (mode !== 'json')
    return `async function* itemsOf(group) {\n  ${itemsText(mode)}\n}\n\nconst readInputs = files => ${slurp ? '[itemsOf(files)]' : 'files.map(file => itemsOf([file]))'}\n`
  const inputs = slurp
    ? '[[{ value: readDocuments(files).flat().map(item => item.value), file: files[0], line: 1 }]]'
    : 'readDocuments(files).map((items, at) => items.map(item => ({ ...item, file: files[at] })))'
  return `const readInputs = files => ${inputs}\n`
}

function mainText({ settings: { filter, quiet } }: Runtime): string {
  const output = filter ? 'format(plain(value))' : 'result instanceof Uint8Array ? result : format(plain(result))'
  const print = quiet ? '' : `\n        ${filter ? 'if (result) ' : ''}await write(${output})`
  return `
async function main() {
  const inputs = readInputs(process.argv.length > 2 ? process.argv.slice(2) : ['-'])
  const { steps, afterEach, end } = await program()
  let count = 0
  for (const items of inputs) {
    let index = 0
    for await (const { value, file, line } of items) {
      const context = { file, line, count: count++ }
      let stopped = false
      for await (const result of resultsOf(steps, value, index, context)) {
        if ((stopped = result === STOP)) break${print}
      }
      for (const step of afterEach) await step(value, index, context)
      if (stopped) break
      index++
    }
  }
  for (const step of end) {
    const value = await step()
    if (value !== undefined) await write(value instanceof Uint8Array ? value : toLine(value, indent))
  }
}

process.stdout.on('error', error => process.exit(error.code === 'EPIPE' ? 0 : 1))
main().catch(error => {
  console.error(error)
  process.exitCode = 1
})
`
}

/** The part of a standalone script that does what duh would do around the user's code. */
export function runtimeText(runtime: Runtime): string {
  const { mode, settings, yields, words } = runtime
  const meanings = Object.entries(modes[mode].meanings)
    .filter(([, meaning]) => meaning !== 'value')
    .map(([result, meaning]) => `[${result}, '${settings.filter && meaning === 'stop' ? 'skip' : meaning}']`)
  const runSteps = settings.filter
    ? RUN_STEPS.replace("meaning === 'keep' ? value", "meaning === 'keep' && at < steps.length - 1 ? value")
    : RUN_STEPS
  return [
    `const eol = ${JSON.stringify(settings.eol)}`,
    `const indent = ${documentStyle(settings).indent}`,
    `const edits = ${JSON.stringify(yields)}`,
    `const meanings = new Map([${meanings.join(', ')}])`,
    "const STOP = Symbol('stop')",
    ...(mode === 'json' ? [`const command = ${wordsLiteral(words)}`] : []),
    `const format = value => ${formats[mode](settings)}`,
    mode === 'json' ? READ_JSON : mode === 'text' ? READ_TEXT : READ_TEXT + READ_LINES,
    inputsText(runtime) + WRITE + runSteps + mainText(runtime),
  ].join('\n')
}
