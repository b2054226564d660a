import { DuhError, type Place } from '../../base/errors'
import { excerpt, positionOf } from '../../base/excerpt'
import type { ReadOptions } from '../format'
import type { Malformed } from './syntax'

const SAMPLE = 2000

/** How the first lines of each format look, once `#` comments are gone. The first that fits wins. */
const LOOKALIKES: [format: string, name: string, start: RegExp][] = [
  ['gron', 'gron', /^json(?:[.[].*)? = .*;\r?$/m],
  ['env', 'a .env file', /^(?:export \w+|[A-Z_][A-Z\d_]*)=/],
  ['ini', 'INI', /^(?:;.*\s+)*\[[^[\]\n]+\]\s*\n(?:.*\r?\n)*?[ \t]*[\w.-]+[ \t]*=[ \t]*(?!true|false|inf|nan)[a-z/]/i],
  ['toml', 'TOML', /^(?:\[\[?[\w."' -]+\]\]?\s*\n\s*)*[\w."'-]+[ \t]*=[ \t]*(?:["'[{\d+-]|true|false)/],
  ['yaml', 'YAML', /^(?:---|%YAML|- |(?:[\w./-]+|"[^"\n]*"):(?:\s|$))/],
  ['tsv', 'TSV', /^[^\t\n{[]+\t.*\r?\n.*\t/],
  ['csv', 'CSV', /^(?![{[])[^,;\n]*([,;])(?:.*\r?\n.*\1|\S)/],
]

/** What other programs and people write where JSON is expected, by how the text goes on at the fault. */
const SLIPS: [start: RegExp, hint: string][] = [
  [/^(?:nan|-?inf|undefined)\b/, 'JSON has no such value. Write null there.'],
  [
    /^(?:True|False|None)[,\]}]/,
    'This is how Python prints data. JSON has true, false and null: write it with json.dumps.',
  ],
  [/^```/, 'Remove the Markdown fence around the data, or pass --skip-bad.'],
]

/** Where a malformed value starts. */
export interface FaultSite {
  /** The text around it, and its index there. */
  text: string
  at: number
  line: number
  column: number
  /** Nothing has been read before it, so the whole input may be in another format. */
  first: boolean
}

export function faultError(problem: Malformed, site: FaultSite, options: ReadOptions): DuhError {
  const within = positionOf(site.text.slice(site.at, site.at + problem.offset), problem.offset)
  const column = within.line === 1 ? site.column + problem.offset : within.column
  const at: Place = { file: options.file, line: site.line + within.line - 1, column }
  const details = excerpt(site.text, site.at + problem.offset)
  const hint = hintFor(problem, site, options)
  const from = /--from (\w+)/.exec(hint)
  const correction = from && options.guessed ? { add: ['--from', from[1]] } : undefined
  return new DuhError(`invalid JSON: ${problem.message}`, { at, details, hint, correction })
}

function hintFor(problem: Malformed, { text, at, column, first }: FaultSite, options: ReadOptions): string {
  const sample = text.slice(Math.max(0, at - column + 1), at + SAMPLE).replace(/^(?:\s*#.*)*\s*/, '')
  const lookalike = first && LOOKALIKES.find(([, , start]) => sample.search(start) === 0)
  if (lookalike) return `This looks like ${lookalike[1]}: pass --from ${lookalike[0]}.`
  const found = text.slice(at + problem.offset, at + problem.offset + 10)
  const specific = problem.hint ?? SLIPS.find(([start]) => start.test(found))?.[1]
  if (specific) return specific
  if (first && /^[[{\s]*\{\s*(?:'|[\w$]+\s*:)/.test(sample)) {
    return 'JSON needs double quotes around keys and strings; --from yaml reads this looser style.'
  }
  if (first && options.guessed && !/^(?:\{|\[\s*[[{"])/.test(sample)) {
    return 'For plain text, name the parameter line or text (line => ...). For another format, pass --from.'
  }
  return 'Correct the data, or pass --skip-bad to go on without it.'
}
