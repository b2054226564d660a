import { basename, dirname, resolve } from 'node:path'
import type { TableOptions } from './format'
import { allFormats, formats, type FormatName, type NamedFormat } from './formats'
import { canOnlyBeJson } from './signatures'

const nameOf = (file: string): string => basename(file).toLowerCase().replace(/\.gz$/, '')

/** The format that a file's extension stands for, looking past `.gz`. */
export function formatOfFile(file: string): NamedFormat | undefined {
  const name = nameOf(file)
  return allFormats.find(({ extensions }) => extensions.some(extension => name.endsWith(extension)))
}

/** The format that files of this name usually have, where no extension settles it. */
export function usualFormatOf(file: string): NamedFormat | undefined {
  if (readableFormatOf(file)) return undefined
  const names = [nameOf(file), `${nameOf(dirname(resolve(file)))}/${nameOf(file)}`]
  return allFormats.find(({ usualNames }) => names.some(name => usualNames?.test(name)))
}

export function readableFormatOf(file: string): NamedFormat | undefined {
  const format = formatOfFile(file)
  return format?.outputOnly ? undefined : format
}

/** The format that `--from`, a signature or the file's name gives. `head` is the start of the input. */
export function statedFormat(file: string, head: Buffer | undefined, from?: FormatName): NamedFormat | undefined {
  if (from) return formats[from]
  const byName = readableFormatOf(file)
  // The binary formats tell each other apart, and their messages use the name that the user knows.
  if (byName?.binary || !head) return byName
  return allFormats.find(format => format.hasSignature?.(head)) ?? byName
}

/** The usual format of a file, unless its content or the command speaks for another. */
export function suggestedFormat(
  file: string,
  head: Buffer | undefined,
  wantsRecords: boolean,
  { separator, header, headerRow }: TableOptions,
): NamedFormat | undefined {
  const usual = usualFormatOf(file) ?? allFormats.find(({ vagueNames }) => vagueNames?.test(nameOf(file)))
  if (!usual || (head && canOnlyBeJson(head))) return undefined
  if (!wantsRecords) return usual
  // The table modes take any text for a table, so there the content has to bear the name out.
  const asksForTable = separator !== undefined || header === false || headerRow !== undefined
  return asksForTable || !usual.startsLike || (head && !usual.startsLike(head)) ? undefined : usual
}

/** For an input whose format nothing states or suggests. */
export function guessedFormat(head: Buffer | undefined, wantsRecords: boolean): NamedFormat {
  const alike = head && allFormats.find(format => format.startsLike?.(head))
  return alike ?? (head && wantsRecords ? formats.csv : formats.json)
}

/** The guess in words, for `--explain`, which reads nothing. */
export function describeGuess(wantsRecords: boolean): string {
  return wantsRecords ? 'json if it starts like JSON, else a table' : 'json, the default'
}

/** The format that results are printed in, where none is asked for. */
export function printedFormat(input: NamedFormat | undefined): NamedFormat {
  return input?.printsAs ? formats[input.printsAs as FormatName] : (input ?? formats.json)
}
