import type * as Yaml from 'yaml'
import type { DuhError } from '../../base/errors'
import { MAX_NESTING, tooDeep } from '../../base/limits'
import { faultAt, placeIn, type Passage } from '../splice/fault'
import { blockScalarEnd, emptyScalar, type Collection, type Entry, type Node, type Scalar } from './nodes'

type Tokens = readonly Yaml.CST.SourceToken[]

const STYLES: Record<string, Scalar['style']> = {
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
export function parseFull(passage: Passage): Node | undefined {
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
  return convert(passage.text, documents[0].contents, token.start, 0)
}

/** Whether a stretch of YAML holds more than `allowed` comments. */
export function holdsComments(text: string, allowed: number): boolean {
  if (text.split('#').length - 1 <= allowed) return false
  const { Lexer, CST } = library()
  const tokens = [...new Lexer().lex(text)]
  return tokens.filter((token, index) => token[0] === '#' && tokens[index - 1] !== CST.SCALAR).length > allowed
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
function convert(text: string, parsed: Yaml.ParsedNode | null, before: Tokens, at: number): Node {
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
    if (style === '|' || style === '>') base.end = blockScalarEnd(text, start, end)
    return { kind: 'scalar', style, text: node.source, ...base }
  }
  return convertCollection(text, node, base)
}

function convertCollection(
  text: string,
  node: Yaml.YAMLMap.Parsed | Yaml.YAMLSeq.Parsed,
  base: Omit<Collection, 'kind' | 'style' | 'entries'>,
): Collection {
  const { isMap } = library()
  const kind = isMap(node) ? 'map' : 'seq'
  const entries = isMap(node) ? node.items.map(pair => convertPair(text, pair)) : convertItems(text, node)
  if (node.flow && node.srcToken) return { kind, style: 'flow', entries, ...base }
  const { start } = entries[0]
  const from = base.from < base.start ? base.from : start
  return { kind, style: node.flow ? 'pair' : 'block', entries, ...base, from, start, end: entries.at(-1)!.end }
}

function convertPair(text: string, pair: Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>): Entry {
  const { start: before, sep = [] } = pair.srcToken!
  const question = before.find(token => token.type === 'explicit-key-ind')
  const colon = sep.find(token => token.type === 'map-value-ind')
  const key = convert(text, pair.key, before, question ? question.offset + 1 : (colon?.offset ?? pair.key.range[0]))
  const slot = colon ? colon.offset + 1 : -1
  const node = convert(text, pair.value, colon ? sep : [], colon ? slot : key.end)
  return { start: question?.offset ?? key.from, end: node.end, key, slot, node }
}

function convertItems(text: string, seq: Yaml.YAMLSeq.Parsed): Entry[] {
  const { items } = seq.srcToken as { items: Yaml.CST.CollectionItem[] }
  const opens = (token: Yaml.CST.SourceToken): boolean => isProperty(token) || token.type.endsWith('-ind')
  const tokens = items.filter(item => item.value || item.sep || item.start.some(opens))
  return seq.items.map((item, index) => {
    const { start: before } = tokens[index]
    const dash = before.find(token => token.type === 'seq-item-ind')
    const slot = dash ? dash.offset + 1 : -1
    // In `[&a b: c]` the anchor is the key's.
    const node = convert(text, item, !item.srcToken && library().isMap(item) ? [] : before, slot)
    return { start: dash?.offset ?? node.from, end: node.end, key: undefined, slot, node }
  })
}

function isProperty(token: Yaml.CST.SourceToken): boolean {
  return token.type === 'anchor' || token.type === 'tag'
}

/** A tag that needs a `%TAG` line is spelled out, so that it means the same in any document. */
function tagOf(node: Yaml.ParsedNode | null, properties: Tokens): string | undefined {
  const written = properties.find(token => token.type === 'tag')?.source
  if (written === undefined || written === '!' || node?.tag === undefined || node.tag.startsWith('!')) return written
  return node.tag.startsWith('tag:yaml.org,2002:') ? `!!${node.tag.split(':').at(-1)}` : `!<${node.tag}>`
}
