import { guessedFormat, readableFormatOf, statedFormat, usualFormatOf } from '../../formats/choose'
import { fallback, type FormatRow } from '../../formats/formats'
import { bytesSource, openBytes } from '../../io/byte-source'
import { openInput } from '../../io/input'
import { fields } from '../../modes/fields/fields'
import { json } from '../../modes/json'
import { line } from '../../modes/line'
import type { Mode } from '../../modes/mode'
import { rename } from '../../modes/rename'
import { row } from '../../modes/row'
import type { Options } from '../../options/table'
import type { Inputs } from './inputs'

const HEAD_BYTES = 1 << 16

/** The function to start from, which changes nothing and suits the input. */
export async function identityFor(options: Options, inputs: Inputs, renames: boolean): Promise<string> {
  if (options.steps.some(({ option }) => option === 'file')) return 'x => x'
  if (options.nullInput) return ''
  const name = options.mode ?? (renames ? rename : await modeFor(options, inputs)).names[0]
  return `${name} => ${name}`
}

async function modeFor(options: Options, { files, pipes }: Inputs): Promise<Mode> {
  if (options.fieldSeparator !== undefined) return fields
  const [file] = files
  const isMixed = new Set(files.map(name => modeOfFormat(readableFormatOf(name) ?? usualFormatOf(name)))).size > 1
  if (files.length === 0 || (isMixed && !options.from)) return line
  const piped = pipes.find(pipe => pipe.file === file)?.start(HEAD_BYTES).bytes
  const head = await headOf(file, piped)
  const text = head.toString()
  const named = modeOfFormat(
    statedFormat(file, head, options.from) ?? (isProse(file, text) ? undefined : usualFormatOf(file)),
  )
  if (named || files.length > 1) return named ?? line
  if (guessedFormat(head, false) !== fallback.row) return json
  // Stricter than the guess of a run, since a log's line may start with a bracket too.
  if (/^\ufeff?\s*(\{\s*["}]|\[\s*([[{"\]]|-?[\d.]+\s*[,\]]))/.test(text)) return json
  return options.separator !== undefined || startsLikeTable(text) ? row : line
}

function modeOfFormat(format: FormatRow | undefined): Mode | undefined {
  return format && (format.shape === 'documents' ? json : row)
}

/** Markdown is data only as far as it has front matter. */
function isProse(file: string, text: string): boolean {
  return /\.(md|mdx|markdown)$/i.test(file) && !/^\ufeff?(---|\+\+\+)\r?\n/.test(text)
}

async function headOf(file: string, piped: Buffer | undefined): Promise<Buffer> {
  try {
    const input = await openInput(file, piped ? bytesSource(piped) : openBytes(file, true))
    const head = Buffer.from(input.head)
    input.close()
    return head
  } catch {
    // The first try says what is wrong with it.
    return Buffer.alloc(0)
  }
}

/** Names, none of which starts with a digit or a space, over lines with as many cells. */
function startsLikeTable(text: string): boolean {
  const [header = '', ...rows] = text
    .replace(/"[^"]*"/g, 'quoted')
    .split('\n', 10)
    .slice(0, -1)
  return [',', ';', '\t'].some(separator => {
    const names = header.split(separator)
    const areNames = names.length > 1 && names.every(name => /^([^\d\s].{0,40})?\r?$/.test(name))
    return areNames && rows.length > 0 && rows.every(cells => cells.split(separator).length === names.length)
  })
}
