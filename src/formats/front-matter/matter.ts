import { DuhError, type Warn } from '../../base/errors'
import { toData } from '../../data/compare'
import { hasEntries, isRecord } from '../../data/values'
import { placeIn, type Passage } from '../../edit/passage'
import { rewrite, writeAnew } from '../../edit/rewrite'
import type { SourceDocument } from '../../edit/syntax'
import type { EditOptions } from '../format'
import { TOML } from '../toml/toml'
import { syntaxOf } from '../whole-file'
import { parseDocument, YAML } from '../yaml/document'
import { blockValue } from '../yaml/emit'
import { defaultStyle } from '../yaml/style'
import { findFences, type Fenced } from './fences'

const STARTS_WITH_TABLE = /^\|.*\r?\n\|[ :]*-/

/** A page's front matter. It has no document if only comments and blanks stand between the fences. */
export interface Matter extends Fenced {
  document: SourceDocument | undefined
}

export function readMatter(page: Passage, warn: Warn): Matter | undefined {
  const fenced = findFences(page, warn)
  if (!fenced && STARTS_WITH_TABLE.test(page.text))
    warn('only front matter is read from Markdown, and this table is part of the body', placeIn(page, 0))
  if (!fenced) return undefined
  const passage = { ...page, text: page.text.slice(fenced.start, fenced.end), line: page.line + 1 }
  const document = fenced.language === 'toml' ? TOML.parse(passage) : parseDocument(passage)
  if (!document || isRecord(document.value())) return { ...fenced, document }
  warn('the text between these --- lines has no keys, so it is read as the body', placeIn(page, 0))
  return undefined
}

/** The page with this value as its front matter. All from the closing fence on stays as it is. */
export function withMatter(page: Passage, matter: Matter | undefined, value: unknown, options: EditOptions): string {
  const { text, file } = page
  const { eol } = options
  const data = objectOf(value)
  if (!matter) return hasEntries(data) ? `---${eol}${newYaml(value, options)}---${eol}${text}` : text
  const { start, end, language, document } = matter
  const old = text.slice(start, end)
  let edited = old
  if (document) edited = rewrite(language === 'toml' ? syntaxOf(TOML) : YAML, document, value, options)
  else if (hasEntries(data)) edited += newYaml(value, options)
  // YAML spells an object without keys as {}, which front matter leaves out.
  if (edited !== old && !hasEntries(data)) edited = edited.replace(/^\{\}\r?\n/m, '')
  const result = text.slice(0, start) + edited + text.slice(end)
  if (findFences({ ...page, text: result }, () => {})?.end === start + edited.length) return result
  const hint = 'Nothing was changed. Indent that line of the text.'
  throw new DuhError('a line of a new value would end the front matter', { at: { file }, hint })
}

export function objectOf(value: unknown): object {
  const data = toData(value)
  if (isRecord(data)) return data
  throw new DuhError('front matter holds keys and values, but the result is no object', {
    hint: 'Return one, such as ({ items: x }), or write another format with --to.',
  })
}

function newYaml(value: unknown, options: EditOptions): string {
  return writeAnew(YAML, value, draft => `${blockValue(draft, 'top', 0, defaultStyle())}\n`, options)
}
