import type { Format } from './format'
import { INI_NAMES } from './ini/names'
import { json } from './json/json'
import {
  encodingOfXml,
  startsLikeXml,
  isCompoundFile,
  isOpenDocument,
  isOfficeZip,
  startsLikeJson,
  startsLikeJsonList,
  startsLikeYamlList,
} from './signatures'

/** What a format is, as far as can be said without loading its code. */
export interface FormatRow {
  /** Other names that `--from` and `--to` take for it. */
  aliases?: readonly string[]
  extensions: readonly string[]
  /**
   * Matches the names, in lower case, that only suggest it, since such files are also used as text or hold JSON. That
   * JSON is read as JSON, text that `-o` writes there stays text, and `--load` gives the file's text. It is tried on the
   * name alone, and with its folder's name before it.
   */
  usualNames?: RegExp
  /** Names that other formats have as often. Such a file is read as this one, but `-o` takes no format from it. */
  vagueNames?: RegExp
  /** First bytes that prove the format, whatever the file is called. */
  hasSignature?(head: Buffer): boolean
  /** First bytes that suggest it, where nothing names a format. */
  startsLike?(head: Buffer): boolean
  /** First bytes that suggest a document which is a list. */
  startsLikeList?(head: Buffer): boolean
  /** Read by record, such a list gives its elements. Otherwise a record is a whole document. */
  listsAreRecords?: boolean
  /** The encoding that the first bytes name. */
  declaredEncoding?(head: Buffer): string | undefined
  /** Its text does not tell a list of one from a single value, so its reader is told how the function uses each. */
  needsUsage?: boolean
  /** Every value is read as a string, also one that looks like a number. */
  holdsOnlyText?: boolean
  /** The root of a document holds records, which become the rows when it is converted to a table. */
  rootHoldsRecords?: boolean
  /** What a file holds: whole documents, a record on each line, or rows under a header. */
  shape: 'documents' | 'records' | 'header-and-rows'
  /** Its records may stand one on a line, so that the text can be cut at line ends. */
  cutsAtLines?: boolean
  binary?: boolean
  outputOnly?: boolean
  /** The format that its results are printed in, if not itself. */
  printsAs?: string
  /** A document that the function edits is printed by the format's editor, which keeps its comments and layout. */
  printsEdits?: boolean
  /** The whole document, edited or not, is printed by the editor. Other results go by `printsAs`. */
  printsWhole?: boolean
  load(): Promise<Format>
}

const XML_NAMES =
  /\.(xml|xsd|xslt?|xhtml|svg|rss|atom|opml|gpx|kml|wsdl|xlf|xliff|pom|iml|plist|(cs|fs|vb|vcx)proj|props|targets|nuspec|resx|xaml)$/
/** `.env.js` and its kin are programs or ciphertext. */
const ENV_NAMES =
  /\.env(\.(example|sample|local|dist|template))?$|^\.env[.-][^/]*(?<!\.([cm]?[jt]s|php|py|rb|gpg|age))$|^\.(flaskenv|dev\.vars)$/

const workbook = { shape: 'header-and-rows', binary: true, printsAs: 'csv' } as const
const delimited = { shape: 'header-and-rows', cutsAtLines: true } as const
const config = { extensions: [], shape: 'documents', printsWhole: true, printsAs: 'json' } as const
const pairs = { ...config, holdsOnlyText: true } as const
const aligned = { shape: 'header-and-rows', outputOnly: true } as const

// prettier-ignore
const rows = {
  json: { aliases: ['jsonc'], extensions: ['.json', '.jsonc'], startsLike: startsLikeJson, startsLikeList: startsLikeJsonList, listsAreRecords: true, shape: 'documents', cutsAtLines: true, load: async (): Promise<Format> => json },
  ndjson: { aliases: ['jsonl'], extensions: ['.ndjson', '.jsonl'], shape: 'records', cutsAtLines: true, load: async () => (await import('./json/ndjson')).ndjson },
  csv: { ...delimited, extensions: ['.csv'], load: async () => (await import('./csv/csv')).csv },
  tsv: { ...delimited, extensions: ['.tsv'], load: async () => (await import('./csv/csv')).tsv },
  yaml: { aliases: ['yml'], extensions: ['.yaml', '.yml'], startsLikeList: startsLikeYamlList, shape: 'documents', printsEdits: true, load: async () => (await import('./yaml/yaml')).yaml },
  toml: { extensions: ['.toml'], usualNames: /^((cargo|uv|poetry|pdm|gopkg)\.lock|pipfile)$/, shape: 'documents', printsEdits: true, load: async () => (await import('./toml/toml')).toml },
  xml: { extensions: [], usualNames: XML_NAMES, startsLike: startsLikeXml, declaredEncoding: encodingOfXml, shape: 'documents', needsUsage: true, holdsOnlyText: true, rootHoldsRecords: true, printsWhole: true, printsAs: 'json', load: async () => (await import('./xml/xml')).xml },
  'front-matter': { ...config, aliases: ['frontmatter'], usualNames: /\.(md|mdx|markdown)$/, load: async () => (await import('./front-matter/front-matter')).frontMatter },
  ini: { ...pairs, usualNames: INI_NAMES, vagueNames: /\.(cfg|cnf)$/, load: async () => (await import('./ini/ini')).ini },
  properties: { ...pairs, usualNames: /\.properties$/, load: async () => (await import('./properties/properties')).properties },
  env: { ...pairs, aliases: ['dotenv'], usualNames: ENV_NAMES, load: async () => (await import('./env/env')).env },
  xlsx: { ...workbook, extensions: ['.xlsx'], printsEdits: true, hasSignature: isOfficeZip, load: async () => (await import('./workbook/workbook')).workbook('xlsx') },
  xlsm: { ...workbook, extensions: ['.xlsm'], printsEdits: true, load: async () => (await import('./workbook/workbook')).workbook('xlsm') },
  xls: { ...workbook, extensions: ['.xls'], hasSignature: isCompoundFile, load: async () => (await import('./workbook/workbook')).workbook('xls') },
  ods: { ...workbook, extensions: ['.ods'], hasSignature: isOpenDocument, load: async () => (await import('./workbook/workbook')).workbook('ods') },
  gron: { extensions: ['.gron'], shape: 'documents', load: async () => (await import('./gron/format')).gronFormat },
  table: { ...aligned, extensions: [], load: async () => (await import('./aligned/aligned')).table },
  markdown: { ...aligned, aliases: ['md'], extensions: ['.md'], load: async () => (await import('./aligned/aligned')).markdown },
} as const satisfies Record<string, FormatRow>

type Rows = typeof rows
export type FormatName = keyof Rows

/** The names of the formats whose rows have these properties. */
export type FormatNameWith<Properties> = {
  [Name in FormatName]: Rows[Name] extends Properties ? Name : never
}[FormatName]

export type FormatAlias<Name extends FormatName> = Extract<Rows[Name], { aliases: unknown }>['aliases'][number]
export type ReadableFormatName = Exclude<FormatName, FormatNameWith<{ outputOnly: true }>>

export interface NamedFormat extends FormatRow {
  name: FormatName
}

export const allFormats = Object.entries(rows).map(([name, row]) => Object.assign(row, { name }) as NamedFormat)
export const formats = Object.fromEntries(allFormats.map(row => [row.name, row])) as Record<FormatName, NamedFormat>

/** It holds any result, and is loaded on every run, so it takes those that another format cannot. */
export const fallback = { row: formats.json, format: json }

export function isTable(format: FormatRow | undefined): boolean {
  return format?.shape === 'header-and-rows'
}
