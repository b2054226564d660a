import type * as Yaml from 'yaml'
import type { DuhError } from '../../base/errors'
import { MAX_NESTING, tooDeep } from '../../base/limits'
import { faultAt, placeIn, type Passage } from '../../edit/passage'
import { columnOf } from '../../edit/text'
import { emptyScalar, type Collection, type YamlEntry, type YamlNode, type YamlScalar } from './nodes'

type Tokens = readonly Yaml.CST.SourceToken[]

const STYLES: Record<string, YamlScalar['style']> = {
  PLAIN: 'plain',
  QUOTE_DOUBLE: '"',
  QUOTE_SINGLE: "'",
  BLOCK_LITERAL: '|',
  BLOCK_FOLDED: '>',
}

const HINTS: Partial<Record<Yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_INDENT: 'Line it up with the entries beside it, and check that every bracket above is closed.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes around text that holds ": ".',
  MULTILINE_IMPLICIT_KEY: 'Check the indentation, and that each key is followed by ": ".',
  BAD_DQ_ESCAPE: 'In single quotes a backslash is just a backslash.',
  BAD_SCALAR_START: 'Put quotes around the text.',
}
const USUAL_HINT = 'Mend the YAML here. If the file is in another format, name that with --from.'
const TEMPLATE_HINT = 'This looks like a template. Render it first, or read it as text (text => ...).'

function library(): typeof Yaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- readers are synchronous, and most files never need it
  return require('yaml') as typeof Yaml
}

/** Parses one document with the `yaml` package, which knows all of the syntax. Undefined if the text holds none. */
export function parseFull(passage: Passage): YamlNode | undefined {
  const { Composer } = library()
  // Scalars are resolved and keys compared later, in one place for both parsers.
  const composer = new Composer({
    schema: 'failsafe',
    resolveKnownTags: false,
    uniqueKeys: false,
    keepSourceTokens: true,
  })
  const tokens = tokenize(passage)
  const documents = [...composer.compose(tokens, true, passage.text.length)]
  const [error] = documents.flatMap(document => document.errors)
  if (error) throw syntaxFault(passage, error)
  const token = tokens.find(token => token.type === 'document')
  if (!token || (!token.value && !token.start.some(isProperty))) return undefined
  return convert(passage, documents[0].contents, token.start, 0)
}

export function commentsIn(text: string): string[] {
  const { Lexer, CST } = library()
  const tokens = [...new Lexer().lex(text)]
  return tokens.filter((token, index) => token[0] === '#' && tokens[index - 1] !== CST.SCALAR)
}

function tokenize(passage: Passage): Yaml.CST.Token[] {
  const { Lexer, Parser } = library()
  const parser = new Parser()
  const tokens: Yaml.CST.Token[] = []
  for (const lexeme of new Lexer().lex(passage.text)) {
    tokens.push(...parser.next(lexeme))
    if (parser.stack.length > MAX_NESTING + 2) throw tooDeep(placeIn(passage, parser.offset - 1))
  }
  return [...tokens, ...parser.end()]
}

function syntaxFault(passage: Passage, { code, message, pos: [offset] }: Yaml.YAMLError): DuhError {
  if (code === 'RESOURCE_EXHAUSTION') {
    return faultAt(
      passage,
      offset,
      'the YAML is nested too deep to read',
      'Text mode (text => ...) reads it as a string.',
    )
  }
  const hint = /^[ \t]*\{[{%]/m.test(passage.text) ? TEMPLATE_HINT : (HINTS[code] ?? USUAL_HINT)
  const reason = message.replace(/^[A-Z](?=[a-z ])/, letter => letter.toLowerCase()).replace(/\p{Cc}/gu, ' ')
  return faultAt(passage, offset, `invalid YAML: ${reason.slice(0, 200)}`, hint)
}

/** `before` holds the node's anchor and tag; `at` is where it stands if it has no text at all. */
function convert(passage: Passage, parsed: Yaml.ParsedNode | null, before: Tokens, at: number): YamlNode {
  const { isAlias, isScalar } = library()
  const properties = before.filter(isProperty)
  const last = properties.at(-1)
  const node = parsed && (parsed.srcToken || !isScalar(parsed)) ? parsed : undefined
  const empty = emptyScalar(last ? last.offset + last.source.length : at)
  const [start, end] = node?.range ?? [empty.start, empty.end]
  const base = {
    start,
    end,
    from: properties[0]?.offset ?? start,
    anchor: parsed?.anchor,
    tag: tagOf(parsed, properties),
  }
  if (!node) return { ...empty, ...base }
  if (isAlias(node)) return { kind: 'alias', name: node.source, target: undefined, ...base }
  if (isScalar(node)) {
    const style = STYLES[node.type ?? 'PLAIN']
    if (style === '|' || style === '>') base.end = blockScalarEnd(passage.text, start, end, node.source)
    return { kind: 'scalar', style, text: node.source, ...base }
  }
  return convertCollection(passage, node, base)
}

function convertCollection(
  passage: Passage,
  node: Yaml.YAMLMap.Parsed | Yaml.YAMLSeq.Parsed,
  base: Omit<Collection, 'kind' | 'style' | 'entries'>,
): Collection {
  const { isMap } = library()
  const kind = isMap(node) ? 'map' : 'seq'
  const entries = isMap(node) ? node.items.map(pair => convertPair(passage, pair)) : convertItems(passage, node)
  if (node.flow && node.srcToken) return { kind, style: 'flow', entries, ...base }
  const { start } = entries[0]
  const column = columnOf(passage.text, start)
  const stray = node.flow ? undefined : entries.find(entry => columnOf(passage.text, entry.start) !== column)
  if (stray)
    throw faultAt(passage, stray.start, 'invalid YAML: all entries must start at the same column', HINTS.BAD_INDENT)
  const from = base.from < base.start ? base.from : start
  return { kind, style: node.flow ? 'pair' : 'block', entries, ...base, from, start, end: entries.at(-1)!.end }
}

function convertPair(passage: Passage, pair: Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>): YamlEntry {
  const { start: before, sep = [], value } = pair.srcToken!
  const question = before.find(token => token.type === 'explicit-key-ind')
  const colon = sep.find(token => token.type === 'map-value-ind')
  const key = convert(passage, pair.key, before, question ? question.offset + 1 : (colon?.offset ?? pair.key.range[0]))
  // The library passes over some malformed entries in silence.
  const skipped = colon ? undefined : (sep.find(isProperty) ?? value)
  if (skipped) throw faultAt(passage, skipped.offset, 'invalid YAML: expected : before this', USUAL_HINT)
  const slot = colon ? colon.offset + 1 : -1
  const node = convert(passage, pair.value, colon ? sep : [], colon ? slot : key.end)
  return { start: question?.offset ?? key.from, end: node.end, key, slot, node }
}

function convertItems(passage: Passage, seq: Yaml.YAMLSeq.Parsed): YamlEntry[] {
  const { items } = seq.srcToken as { items: Yaml.CST.CollectionItem[] }
  const opens = (token: Yaml.CST.SourceToken): boolean => isProperty(token) || token.type.endsWith('-ind')
  const tokens = items.filter(item => item.value || item.sep || item.start.some(opens))
  return seq.items.map((item, index) => {
    const { start: before } = tokens[index]
    const dash = before.find(token => token.type === 'seq-item-ind')
    const slot = dash ? dash.offset + 1 : -1
    // In `[&a b: c]` the anchor is the key's.
    const node = convert(passage, item, !item.srcToken && library().isMap(item) ? [] : before, slot)
    return { start: dash?.offset ?? node.from, end: node.end, key: undefined, slot, node }
  })
}

/** The library's range takes in the blank lines that follow. Only those that are part of the value are the scalar's. */
function blockScalarEnd(text: string, start: number, linesEnd: number, value: string): number {
  const lines = text.slice(start, linesEnd).split('\n')
  const trailing = (all: string[]): number => all.length - 1 - all.findLastIndex(line => /[^ \r]/.test(line))
  const own = trailing(value.replace(/\n$/, '').split('\n'))
  const count = Math.min(lines.length - trailing(lines) + (value === '' ? 0 : own), lines.length - 1)
  return start + lines.slice(0, count).join('\n').replace(/\r$/, '').length
}

function isProperty(token: Yaml.CST.SourceToken): boolean {
  return token.type === 'anchor' || token.type === 'tag'
}

/** A tag that needs a `%TAG` line is spelled out, so that it means the same in any document. */
function tagOf(node: Yaml.ParsedNode | null, properties: Tokens): string | undefined {
  const written = properties.find(token => token.type === 'tag')?.source
  if (written === undefined || written === '!' || node?.tag === undefined) return written
  if (node.tag === written) return written
  return node.tag.startsWith('tag:yaml.org,2002:') ? `!!${node.tag.split(':').at(-1)}` : `!<${node.tag}>`
}
