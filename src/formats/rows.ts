import type { Format } from './format'

export interface FormatEntry {
  extensions: readonly string[]
  /** Holds rows under a header. */
  table?: boolean
  workbook?: boolean
  outputOnly?: boolean
  load(): Promise<Format>
}

const table = {
  json: { extensions: ['.json', '.jsonc'], load: async () => (await import('./json/json')).json },
  ndjson: { extensions: ['.ndjson', '.jsonl'], load: async () => (await import('./json/ndjson')).ndjson },
  csv: { extensions: ['.csv'], table: true, load: async () => (await import('./csv/csv')).csv },
  tsv: { extensions: ['.tsv'], table: true, load: async () => (await import('./csv/csv')).tsv },
  yaml: { extensions: ['.yaml', '.yml'], load: async () => (await import('./yaml/yaml')).yaml },
  toml: { extensions: ['.toml'], load: async () => (await import('./toml/toml')).toml },
  xlsx: workbook('xlsx'),
  xls: workbook('xls'),
  ods: workbook('ods'),
  gron: { extensions: ['.gron'], load: async () => (await import('./gron/format')).gronFormat },
  table: aligned('table', []),
  markdown: aligned('markdown', ['.md']),
} satisfies Record<string, FormatEntry>

export type FormatName = keyof typeof table
export const formats: Record<FormatName, FormatEntry> = table
const formatNames = Object.keys(table) as FormatName[]

function workbook(kind: 'xlsx' | 'xls' | 'ods'): FormatEntry {
  const load = async (): Promise<Format> => (await import('./workbook/workbook')).workbook(kind)
  return { extensions: [`.${kind}`], table: true, workbook: true, load }
}

function aligned(style: 'table' | 'markdown', extensions: string[]): FormatEntry {
  return { extensions, table: true, outputOnly: true, load: async () => (await import('./aligned/aligned'))[style] }
}

/** The format that a file's extension names, looking past `.gz`. */
export function formatOfFile(file: string): FormatName | undefined {
  const name = file.toLowerCase().replace(/\.gz$/, '')
  return formatNames.find(format => formats[format].extensions.some(extension => name.endsWith(extension)))
}
