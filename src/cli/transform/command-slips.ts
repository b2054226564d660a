import path from 'node:path'
import type { Slip } from '../../base/slips'
import { formatOfFile } from '../../formats/choose'
import { isTable } from '../../formats/formats'
import { dashedKey } from '../../lambda/hints/dashed-key'
import { fromJq } from '../../lambda/hints/other-tools'
import { codeCorrection } from '../../lambda/hints/rename'
import { finalStatements, type Form } from '../../lambda/parse/form'
import { requestedMode } from '../../modes/choose'
import type { Job } from '../../run/job'

/** Extensions that promise a format which duh cannot write. Text can be anything, but no text is one of the binary ones. */
const BINARY =
  /^\.(7z|arrow|avro|bson|bz2|cbor|db|docx?|duckdb|feather|msgpack|numbers|odt|orc|parquet|pdf|pickle|pkl|sqlite3?|tar|xlsb|xz|zip|zst)$/
const TEXTUAL = /^\.(hcl|html?|rtf|sql|tex|tf)$/
const POSITION_NAMES = /^(_.*|[ijkn]|nr|no|num|number|ix|idx|pos|position|count|.*index)$/i

export async function warnOfCommand(job: Job, files: readonly string[], output: string | undefined): Promise<void> {
  const { source } = job.program
  const forms = source.steps.flatMap(step => step.form ?? [])
  for (const slip of [...forms.map(barAsPipe), twoFiles(job, files), foreignExtension(job, output, files)])
    if (slip) job.slips.warn(slip)
  for (const slip of forms.map(form => dashedKey(form, source))) if (slip) job.slips.refuse(slip)
}

/** jq's `.a | keys` is a bitwise or here, and gives 0. `.a | 0` is meant that way. */
function barAsPipe({ snippet: { code, tree } }: Form): Slip | undefined {
  const last = finalStatements(tree).at(0)?.expression
  const isPipe = last?.type === 'BinaryExpression' && last.operator === '|' && last.right.type !== 'Literal'
  if (!isPipe || !code.trimStart().startsWith('.')) return undefined
  const to = fromJq(code)
  const length = /^\s*(\S+)\s*\|\s*length\s*$/.exec(code)?.[1]
  return {
    message: "| is JavaScript's bitwise or here",
    hint: length
      ? `A list's length is ${length}.length, and size() counts keys too.`
      : `For a pipe of steps, write -P '${code}'`,
    correction: to === undefined ? { optionFor: { word: code, option: '-P' } } : { code: { from: code, to } },
  }
}

/** `(a, b) =>` looks as if it took a file each, but `b` is the index. */
function twoFiles({ form, settings, traits }: Job, files: readonly string[]): Slip | undefined {
  if (form?.kind !== 'function' || settings.slurp || files.length < 2 || form.node.params.length !== files.length)
    return undefined
  const { params } = form.node
  const [first, second] = params
  const { mode, isFirm } = requestedMode(settings, traits)
  if (second.type !== 'Identifier' || POSITION_NAMES.test(second.name)) return undefined
  if (isFirm && mode.reads !== 'documents') return undefined
  const start = { start: first.start, end: first.start, text: '[' }
  const end = { start: params.at(-1)!.end, end: params.at(-1)!.end, text: ']' }
  return {
    message: `the function is called for each file in turn, and ${second.name} is the index, not the next file`,
    hint: `-s hands it all the files as one array, and --load ${second.name}=FILE puts one in scope. For the index, call it i.`,
    correction: { ...codeCorrection(form, [start, end]), add: ['-s'] },
  }
}

export function foreignExtension(
  job: Job,
  output: string | undefined,
  files: readonly string[],
  settings = job.settings,
): Slip | undefined {
  const { traits, program } = job
  if (output === undefined || settings.to || settings.usualTo) return undefined
  const extension = path.extname(output.replace(/\.gz$/i, '')).toLowerCase()
  const { mode } = requestedMode(settings, traits)
  // A table's writer prints a string as it is, where JSON's would put quotes around it.
  const readsTables = files.every(file => isTable(formatOfFile(file)))
  const buildsText =
    traits.resultShape === 'scalars' || /`|\.join\(/.test(program.source.steps.at(-1)?.form?.snippet.code ?? '')
  const givesText =
    settings.raw || (readsTables && buildsText) || mode.driver?.(settings, undefined).textTarget !== undefined
  // A Buffer is written as it is, and only code that reaches a module or Buffer can make one.
  const mayGiveBytes =
    program.source.usesModules ||
    program.source.forms.some(({ snippet }) => /\b(Buffer|Uint8Array|fs|zlib)\b/.test(snippet.code))
  if (mayGiveBytes || !(BINARY.test(extension) || (TEXTUAL.test(extension) && !givesText))) return undefined
  return {
    message: `duh cannot write the ${extension} format, so ${output} will hold ${givesText ? 'plain text' : "the input's format, or JSON"}`,
    hint: 'Give it an extension such as .json, .csv or .xlsx, or name its format with --to.',
  }
}
