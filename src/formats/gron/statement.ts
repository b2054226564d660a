import { MAX_NESTING, tooDeep } from '../../base/limits'
import { valueEnd } from '../json/entries'
import { JsonItem, parseValue } from '../json/item'
import { unexpected } from '../json/parse-exactly'
import { Malformed, skipBlank } from '../json/syntax'
import type { Path } from '../../data/values'

export const MAX_INDEX = 10_000_000

export interface Statement {
  path: Path
  /** Valid JSON. */
  value: string
}

const JAVASCRIPT_ROOT = /^json(?=[\s.=[])/
const DOTTED_ROOT = /^\.(?=\s*=)/
/** Each captures a bare key, an index or a quoted key. Only the first step has nothing before it. */
const JAVASCRIPT_STEP = /(?:^|\.)([^\s.=[\]"'();]+)|\[(?:(\d+)|("[^"\\]*(?:\\[^][^"\\]*)*"))\]/y
const DOTTED_STEP = /(?:^|(?!^)\.)(?:((?!\d+(?![^\s.=]))[^\s.="[\]]+)|(\d+)|("[^"\\]*(?:\\[^][^"\\]*)*"))/y
const EQUALS = /\s*=\s*/y
const ONLY_DATA = 'Each line must be PATH = VALUE, with the value in JSON. Nothing is evaluated.'

/** Lines with no semicolon that do not start at `json` can only be dotted. */
export function looksDotted(line: string): boolean {
  return !line.endsWith(';') && !JAVASCRIPT_ROOT.test(line)
}

/** Reads one line, which has no white space around it. */
export function parseStatement(line: string, dotted: boolean): Statement | Malformed {
  const step = dotted ? DOTTED_STEP : JAVASCRIPT_STEP
  const path: (string | number)[] = []
  let at = (dotted ? DOTTED_ROOT : JAVASCRIPT_ROOT).exec(line)?.[0].length ?? 0
  step.lastIndex = at
  for (let match; (match = step.exec(line)); at = step.lastIndex) {
    const [, bare, index, quoted] = match
    if (Number(index) > MAX_INDEX) return indexTooLarge(index, at)
    const key = index ? Number(index) : (bare ?? (parseValue(quoted) as string | undefined))
    if (key === undefined) return new Malformed('this key is not a JSON string', at + 1, ONLY_DATA)
    if (path.push(key) > MAX_NESTING) return new Malformed(tooDeep().message, at, tooDeep().hint)
  }
  EQUALS.lastIndex = at
  if (at === 0 || !EQUALS.test(line))
    return restated(unexpected(line, skipBlank(line, at), at === 0 ? 'a path' : '"="'), 0)
  const source = line.slice(EQUALS.lastIndex, line.endsWith(';') ? -1 : undefined)
  const parsed = new JsonItem(source, 1, 0).parse(false)
  if (parsed instanceof Malformed) return restated(parsed, EQUALS.lastIndex)
  const start = skipBlank(source, 0)
  return { path, value: source.slice(start, valueEnd(source, start)) }
}

function restated({ message, offset }: Malformed, shift: number): Malformed {
  return new Malformed(message.replace('end of input', 'end of line'), offset + shift, ONLY_DATA)
}

function indexTooLarge(index: string, offset: number): Malformed {
  const hint = `If it is an object's key, write it in quotes: "${index.slice(0, 20)}".`
  return new Malformed('the array index is over 10,000,000, which is the limit', offset + 1, hint)
}
