import { UsageError } from '../base/errors'
import type { Defaults } from '../config/settings'
import { formatOfFile, usualFormatOf } from '../formats/choose'
import { formats } from '../formats/formats'
import { parseEol, systemEol, unescaped } from '../io/line-endings'
import type { Settings } from '../run/settings'
import type { Options } from './table'

export type RunOptions = Omit<Options, 'steps'>

/** The file of `-o`, unless that is standard output. */
export function outputFileOf({ output }: RunOptions): string | undefined {
  return output === '-' ? undefined : output
}

export function settingsOf(options: RunOptions, defaults: Defaults = {}): Settings {
  const file = outputFileOf(options)
  const byExtension = file === undefined ? undefined : formatOfFile(file)?.name
  const explicitEol = options.eol === undefined ? undefined : parseEol(options.eol)
  const defaultEol = options.null ? '\0' : defaults.eol === undefined ? systemEol : parseEol(defaults.eol)
  const to = options.to ?? byExtension
  const { from, filter, quiet, slurp, skipBad, force, concurrency, jobs, encoding, fieldSeparator, ofs } = options
  const { indent, dotted, header, headerRow, comments, strings, numbers, sheet, formulaGuard } = options
  if (strings && numbers)
    throw new UsageError('--strings and --numbers cannot go together', { hint: 'Leave out one of them.' })
  return {
    ...{ from, to, filter, quiet, slurp, skipBad, force, concurrency, jobs, encoding, fieldSeparator, ofs },
    ...{ indent, dotted, header, headerRow, comments, strings, numbers, sheet, formulaGuard, explicitEol },
    mode: options.mode,
    basename: options.basename,
    outputFile: file,
    toFile: !options.to && byExtension !== undefined,
    usualTo: file === undefined || to || options.raw ? undefined : usualFormatOf(file)?.name,
    wholeFile: (byExtension !== undefined && byExtension === to) || (to !== undefined && formats[to].binary),
    preview: options.diff || options.dryRun || options.check,
    nulEndsLines: options.null,
    eol: explicitEol ?? defaultEol,
    documentIndent: defaults.indent,
    compact: options.compact ?? (indent === undefined ? defaults.compact : undefined),
    // A default for the screen must not make a file invalid.
    raw: options.raw ?? (file === undefined ? defaults.raw : undefined),
    separator: options.separator === undefined ? undefined : cellSeparator(options.separator),
    decimal: options.decimal && (options.decimal === 'comma' || options.decimal === ',' ? ',' : '.'),
  }
}

const separatorNames: Record<string, string> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  bar: '|',
  pipe: '|',
  space: ' ',
}

function cellSeparator(value: string): string {
  const separator = Object.hasOwn(separatorNames, value) ? separatorNames[value] : unescaped(value)
  if (/^[^"\r\n]$/.test(separator)) return separator
  throw new UsageError(`--separator must be one character other than a quote, not ${JSON.stringify(value)}`, {
    hint: "For a longer separator or a pattern, use fields mode: -F '::' 'fields => ...'",
  })
}
