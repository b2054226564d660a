import type { DuhError } from '../../base/errors'
import { faultAt, type Passage } from '../../edit/passage'
import { lineEnd, matchAt } from '../../edit/text'
import type { KeyValue, PairFile, Section } from '../pairs/dialect'

/** How one family of INI files spells its headers, keys and values. */
export interface IniRules {
  /** Sticky. Matches a header, from bracket to bracket. */
  header: RegExp
  /** The key that a line starts with, if it has one. */
  keyOf(line: string): string | undefined
  /** Reads the value that follows the separator, which ends at `offset`. */
  valueAt(passage: Passage, offset: number, pairStart: number): IniValue
  /** The value of a key that stands alone. */
  flag: string
}

export type IniValue = Pick<KeyValue, 'value' | 'valueStart' | 'end' | 'continued'>

/** Blanks, a comment, or an include as MySQL and OpenSSL write it. */
const NO_DATA = /\s+|(?:[;#]|[!.]include(?:dir)?[ \t]).*/y

export function parseIni(passage: Passage, rules: IniRules): PairFile {
  const { text } = passage
  const file: PairFile = { pairs: [], sections: [] }
  let { pairs } = file
  for (let at = 0; at < text.length;) {
    const skipped = matchAt(NO_DATA, text, at)
    if (skipped) at += skipped.length
    else if (text[at] === '[') {
      const section = sectionAt(passage, at, rules)
      file.sections.push(section)
      pairs = section.pairs
      at = section.end
    } else {
      const pair = pairAt(passage, at, rules)
      pairs.push(pair)
      at = pair.end + matchAt(/[^\r\n]*/y, text, pair.end).length
    }
  }
  refuseSharedName(passage, file)
  return file
}

export function invalid(passage: Passage, offset: number, fault: string, hint: string): DuhError {
  return faultAt(passage, offset, `invalid INI: ${fault}`, hint)
}

function sectionAt(passage: Passage, start: number, rules: IniRules): Section {
  const header = matchAt(rules.header, passage.text, start)
  if (header) return { name: header.slice(1, -1), start, end: start + header.length, pairs: [] }
  const isClosed = passage.text.slice(start, lineEnd(passage.text, start)).includes(']')
  const fault = isClosed ? 'this is no section header' : 'this section header has no closing ]'
  throw invalid(passage, start, fault, 'Write [name] or [name "part"] on a line of its own.')
}

function pairAt(passage: Passage, start: number, rules: IniRules): KeyValue {
  const { text } = passage
  const key = rules.keyOf(matchAt(/[^\r\n]*/y, text, start))
  if (!key) {
    const hint = "Start a comment with ; or #. To work on the file's text, call the parameter line or text."
    throw invalid(passage, start, 'expected key = value, or a [section]', hint)
  }
  const keySpan = { start, end: start + key.length }
  const separator = matchAt(/[^\S\r\n]*[=:]/y, text, keySpan.end)
  if (!separator) return { start, key, keySpan, value: rules.flag, valueStart: keySpan.end, end: keySpan.end }
  return { start, key, keySpan, ...rules.valueAt(passage, keySpan.end + separator.length, start) }
}

function refuseSharedName(passage: Passage, { pairs, sections }: PairFile): void {
  const keys = new Set(pairs.map(pair => pair.key))
  const section = sections.find(({ name }) => keys.has(name))
  if (!section) return
  const fault = `${JSON.stringify(section.name)} is both a section and a key before the first section`
  throw invalid(passage, section.start, fault, 'One object cannot hold both. Rename one, or use line mode.')
}
