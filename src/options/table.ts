import { allFormats, type FormatName, type NamedFormat, type ReadableFormatName } from '../formats/formats'
import { inputNames } from '../modes/modes'

export type CommandName = 'transform' | 'mv' | 'undo' | 'pick' | 'call' | 'new' | 'helpers' | 'completion'

export const groups = [
  'The function',
  'Names in scope',
  'Input',
  'Output',
  'Tables',
  'Changing files',
  'Renaming and undo',
  'Menus',
  'General',
] as const

export interface OptionSpec {
  /** A `flag` takes no value, a `count` is a whole number, a `list` and a `step` may be repeated. */
  type: 'flag' | 'string' | 'count' | 'list' | 'step'
  short?: string
  /** What its value is called in help. */
  value?: string
  choices?: readonly string[]
  /** Other words for some of the choices. */
  aliases?: Readonly<Record<string, string>>
  /** The smallest count. */
  least?: number
  /** The value it has when given alone; another is then given only as `--name=value`. */
  alone?: string
  /** A flag that is on unless `--no-NAME` is given, and is listed in that form. */
  negated?: boolean
  group: (typeof groups)[number]
  commands: readonly CommandName[]
  summary: string
}

const transform = ['transform'] as const
const withFunction = ['transform', 'mv', 'pick'] as const
const withScope = [...withFunction, 'helpers'] as const
const withFiles = ['transform', 'mv'] as const
const everywhere = [...withScope, 'undo', 'call', 'new', 'completion'] as const

const readable = allFormats.filter(format => !format.outputOnly)
const namesOf = (formats: readonly NamedFormat[]): FormatName[] => formats.map(format => format.name)
const aliases = Object.fromEntries(
  allFormats.flatMap(format => format.aliases?.map(alias => [alias, format.name]) ?? []),
)

/** Markdown is written as a table, and read for its front matter. */
const inputAliases = { ...aliases, md: 'front-matter', markdown: 'front-matter' }

/** Every option, declared once: parsing, help, completion, the man page and the reference all come from here. */
// prettier-ignore
export const optionTable = {
  eval: { type: 'step', short: 'e', value: 'CODE', group: 'The function', commands: withFunction, summary: 'A step; repeat it to chain' },
  pipe: { type: 'step', short: 'P', value: 'CODE', group: 'The function', commands: withFunction, summary: "Several steps in one argument: 'a | b | c'" },
  file: { type: 'step', short: 'f', value: 'FILE[#export]', group: 'The function', commands: withFunction, summary: 'A step from a CommonJS, ES or TypeScript module' },
  pass: { type: 'list', value: 'VALUE', group: 'The function', commands: withFunction, summary: 'Call the -f function as fn(value, ...passed)' },
  assert: { type: 'step', value: 'CODE', group: 'The function', commands: withFunction, summary: 'A step that stops the run unless CODE is truthy' },
  message: { type: 'string', value: 'TEXT', group: 'The function', commands: withFunction, summary: 'What a failed --assert says' },
  begin: { type: 'list', short: 'B', value: 'CODE', group: 'The function', commands: withFunction, summary: 'Run once before all input' },
  end: { type: 'list', short: 'E', value: 'CODE', group: 'The function', commands: withFunction, summary: 'Run once after all input, and print its value' },
  afterEach: { type: 'list', value: 'CODE', group: 'The function', commands: withFunction, summary: 'Run after every item, dropped or not' },
  mode: { type: 'string', value: 'NAME', choices: inputNames, group: 'The function', commands: transform, summary: "Override the mode that the parameter's name picks" },
  filter: { type: 'flag', group: 'The function', commands: transform, summary: 'Keep each item, unchanged, for which the function is truthy' },
  concurrency: { type: 'count', value: 'N', least: 1, group: 'The function', commands: withFiles, summary: 'Run N async calls at once; results stay in order' },
  jobs: { type: 'count', short: 'j', value: 'N', least: 1, group: 'The function', commands: transform, summary: 'Use N threads for a pure function; 1 forbids threads' },
  live: { type: 'flag', group: 'The function', commands: withFiles, summary: 'Edit the function on a screen that shows its result as you type' },
  explain: { type: 'flag', group: 'The function', commands: withFiles, summary: 'Print how the command was understood, and run nothing' },
  export: { type: 'string', value: 'KIND', choices: ['esm', 'cjs'], alone: 'esm', group: 'The function', commands: transform, summary: 'Print a standalone Node script that does the same' },

  arg: { type: 'list', value: 'NAME=TEXT', group: 'Names in scope', commands: withScope, summary: 'Put text in scope' },
  load: { type: 'list', value: 'NAME=FILE', group: 'Names in scope', commands: withScope, summary: 'Put a parsed file in scope; NAME:FORMAT=FILE picks how' },
  module: { type: 'list', short: 'M', value: '[NAME=]MODULE', group: 'Names in scope', commands: withScope, summary: 'Put a module in scope' },
  useAll: { type: 'list', value: 'MODULE', group: 'Names in scope', commands: withScope, summary: 'Put every export of a module in scope' },
  rc: { type: 'flag', negated: true, group: 'Names in scope', commands: withScope, summary: 'Skip the rc files and the config' },
  config: { type: 'string', value: 'FILE', group: 'Names in scope', commands: withScope, summary: 'Read default options from this file' },

  from: { type: 'string', value: 'FORMAT', choices: namesOf(readable) as ReadableFormatName[], aliases: inputAliases, group: 'Input', commands: transform, summary: "The input's format, whatever its extension" },
  slurp: { type: 'flag', short: 's', group: 'Input', commands: transform, summary: 'Treat all inputs as one' },
  nullInput: { type: 'flag', short: 'n', group: 'Input', commands: transform, summary: 'No input: evaluate once and print' },
  fieldSeparator: { type: 'string', short: 'F', value: 'SEP', group: 'Input', commands: transform, summary: 'Split fields at a character or a regular expression' },
  null: { type: 'flag', short: '0', group: 'Input', commands: withFunction, summary: 'Lines end with NUL, in and out' },
  encoding: { type: 'string', value: 'NAME', group: 'Input', commands: transform, summary: "The input's encoding, such as latin1 or shift_jis" },
  skipBad: { type: 'flag', group: 'Input', commands: transform, summary: 'Report each malformed record and go on' },
  hidden: { type: 'flag', group: 'Input', commands: withFiles, summary: 'Let globs and folders include hidden files' },
  ignore: { type: 'flag', negated: true, group: 'Input', commands: withFiles, summary: 'Let globs and folders include node_modules, binary files and what .gitignore lists' },

  to: { type: 'string', value: 'FORMAT', choices: namesOf(allFormats), aliases, group: 'Output', commands: transform, summary: "The output's format" },
  output: { type: 'string', short: 'o', value: 'FILE', group: 'Output', commands: transform, summary: 'Write to FILE, which may be an input; its extension counts as --to' },
  raw: { type: 'flag', short: 'r', group: 'Output', commands: transform, summary: 'Print strings without quotes' },
  compact: { type: 'flag', short: 'c', group: 'Output', commands: transform, summary: 'Print each JSON value on one line' },
  indent: { type: 'count', value: 'N', least: 0, group: 'Output', commands: transform, summary: 'Indent by N spaces' },
  quiet: { type: 'flag', short: 'q', group: 'Output', commands: [...withFunction, 'call'], summary: 'Print no per-item results' },
  ofs: { type: 'string', value: 'SEP', group: 'Output', commands: transform, summary: 'Join fields with SEP' },
  eol: { type: 'string', value: 'EOL', group: 'Output', commands: transform, summary: 'The line ending to write: lf, crlf or the characters' },
  dotted: { type: 'flag', group: 'Output', commands: transform, summary: 'Write and read gron as a.0.b = 1' },

  separator: { type: 'string', value: 'SEP', group: 'Tables', commands: transform, summary: 'The character between cells' },
  header: { type: 'flag', negated: true, group: 'Tables', commands: transform, summary: 'There is no header: each row is an array' },
  headerRow: { type: 'count', value: 'N', least: 1, group: 'Tables', commands: transform, summary: 'The header is row N' },
  comments: { type: 'flag', group: 'Tables', commands: transform, summary: 'Skip the CSV lines that start with #; --no-comments: read them as rows' },
  decimal: { type: 'string', value: 'MARK', choices: ['.', ',', 'point', 'comma'], group: 'Tables', commands: transform, summary: 'The decimal mark' },
  strings: { type: 'flag', group: 'Tables', commands: transform, summary: 'Read every cell as text' },
  numbers: { type: 'flag', group: 'Tables', commands: transform, summary: 'Read $1,234.50, 12% and (300) as numbers, and N/A as empty' },
  sheet: { type: 'string', value: 'NAME', group: 'Tables', commands: transform, summary: 'Read this sheet of a workbook' },
  formulaGuard: { type: 'flag', negated: true, group: 'Tables', commands: transform, summary: "Do not put ' before new CSV text that a spreadsheet would run" },

  inPlace: { type: 'flag', short: 'i', group: 'Changing files', commands: transform, summary: 'Rewrite the files: all of them or none' },
  split: { type: 'string', value: 'CODE', group: 'Changing files', commands: transform, summary: 'Write each result to the file that CODE names' },
  diff: { type: 'flag', group: 'Changing files', commands: transform, summary: 'Print a unified diff and change nothing' },
  dryRun: { type: 'flag', group: 'Changing files', commands: withFiles, summary: 'Show what would change and change nothing' },
  check: { type: 'flag', group: 'Changing files', commands: transform, summary: 'List the files that would change; exit 1 if there are any' },
  confirm: { type: 'flag', group: 'Changing files', commands: transform, summary: "Show each file's diff and ask" },
  backup: { type: 'flag', group: 'Changing files', commands: transform, summary: 'Also leave FILE.~1~, FILE.~2~, ...' },
  force: { type: 'flag', group: 'Changing files', commands: [...withFiles, 'undo'], summary: 'Go ahead where a safety check refuses' },
  undo: { type: 'flag', negated: true, group: 'Changing files', commands: withFiles, summary: 'Keep no copy for duh undo' },

  yes: { type: 'flag', short: 'y', group: 'Renaming and undo', commands: ['mv'], summary: 'Rename without asking' },
  basename: { type: 'flag', group: 'Renaming and undo', commands: ['mv'], summary: 'Hand the function only the last part of each path' },
  sort: { type: 'string', value: 'ORDER', choices: ['natural', 'mtime', 'size'], group: 'Renaming and undo', commands: ['mv'], summary: 'Hand the paths to the function in this order' },
  pick: { type: 'flag', group: 'Renaming and undo', commands: ['mv'], summary: 'Tick the renames to make' },
  git: { type: 'flag', group: 'Renaming and undo', commands: ['mv'], summary: 'Also stage the renames of tracked files' },
  list: { type: 'flag', group: 'Renaming and undo', commands: ['undo'], summary: 'Show the runs that can be undone' },

  heading: { type: 'string', value: 'TEXT', group: 'Menus', commands: ['pick'], summary: 'A line above the menu' },
  prompt: { type: 'string', value: 'TEXT', group: 'Menus', commands: ['pick'], summary: 'The question to ask' },
  multi: { type: 'flag', group: 'Menus', commands: ['pick'], summary: 'Choose several items' },
  number: { type: 'flag', group: 'Menus', commands: ['pick'], summary: "Print the choice's number" },
  loop: { type: 'flag', group: 'Menus', commands: ['pick'], summary: 'Ask again until the input ends' },

  color: { type: 'flag', group: 'General', commands: everywhere, summary: 'Always use colour; --no-color: never' },
  debug: { type: 'flag', group: 'General', commands: everywhere, summary: 'Show the whole stack of an error' },
  help: { type: 'flag', short: 'h', group: 'General', commands: everywhere, summary: 'Show help' },
  version: { type: 'flag', group: 'General', commands: everywhere, summary: 'Show the version' },
} as const satisfies Record<string, OptionSpec>

type Table = typeof optionTable
export type OptionName = keyof Table
export type StepOption = { [Name in OptionName]: Table[Name]['type'] extends 'step' ? Name : never }[OptionName]

type ValueOf<Spec extends OptionSpec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : { flag: boolean; string: string; count: number; list: string[]; step: never }[Spec['type']]

/** The options that were given. Any flag may be false (`--no-NAME`); a negated flag is on unless it is false. */
export type Options = { [Name in Exclude<OptionName, StepOption>]?: ValueOf<Table[Name]> } & {
  /** `-e`, `-P`, `-f` and `--assert`, in the order given. */
  steps: { option: StepOption; value: string }[]
}

/** What a command is run with. It resolves to its exit code, or throws a `DuhError`. */
export interface Invocation {
  options: Options
  /** The positional arguments after the command's name. For `call`: the module and everything after it. */
  args: string[]
  /** The whole command line, less `duh`. */
  argv: string[]
}

/** `afterEach` as it is typed: `--after-each`. */
export function flagOf(name: string): string {
  return '--' + name.replace(/[A-Z]/g, letter => '-' + letter.toLowerCase())
}
