import type { Reader } from '../../formats/format'
import { isTable } from '../../formats/formats'
import { decodeWith } from '../../io/utf8'
import { recordUse, type RecordUse } from '../../lambda/analyse/flow/record-use'
import { requiredText } from '../../lambda/analyse/required-text'
import { loadScanner } from '../../scanner/scanner'
import type { Job } from '../job'
import type { ReadWatcher } from './batches'
import { takesAll, type Reading } from './reading'
import { Sieve } from './sieve'

/** Puts the scanner to work on an input that has proved long, where this Node can run it. */
export async function startScanning(
  job: Job,
  reading: Reading,
  reader: Reader,
  { onPartialRecords }: Pick<ReadWatcher, 'onPartialRecords'>,
): Promise<Sieve | undefined> {
  const scanner = loadScanner()
  if (!scanner) return undefined
  decodeWith(scanner)
  const use = onPartialRecords || !takesAll(reading, job.settings) ? partialUse(job, reading) : undefined
  if (use) await onPartialRecords?.(use)
  await reader.useScanner?.(scanner, use?.keys)
  const text = textOfWantedLines(job, reading)
  const sieve = text === undefined ? undefined : Sieve.for(text, scanner, reader)
  const only = sieve ? `the lines with ${JSON.stringify(text)}` : use && [...use.keys.keys()].join(', ')
  job.listener.debug?.(`the scanner reads ${only === undefined ? 'all' : `only ${only || 'the syntax'}`}`)
  return sieve
}

/** Undefined unless records that hold only what the function can observe will do. */
function partialUse(
  { program, traits, settings, isRewriting }: Job,
  { mode, format, gathers }: Reading,
): RecordUse | undefined {
  if (!format || mode.reads === 'cells' || isRewriting || traits.argumentIsResult !== 'never') return undefined
  const use = recordUse(program.source, gathers)
  // A partial JSON record has every wanted key, whether or not its source does.
  if (!use || (use.testsPresence && !isTable(format))) return undefined
  const keepsArgument = settings.filter || program.source.steps[0].kind === 'assert'
  // JSON records that are all printed would only be parsed twice.
  if (gathers) return keepsArgument || (use.gives === 'records' && !isTable(format)) ? undefined : use
  // A record that is printed is read again from its source, which would undo a change inside it.
  const mayBePrinted = keepsArgument || !['scalars', 'same-keys', 'same-cells'].includes(traits.resultShape)
  return mayBePrinted && use.mayChangeParts && !isTable(format) ? undefined : use
}

/** Lines may be passed over only where nothing counts them. */
function textOfWantedLines(job: Job, reading: Reading): string | undefined {
  const { program, traits, settings, isRewriting } = job
  const { mode } = reading
  const getsLine = mode.reads === 'by-line' && !takesAll(reading, settings) && !job.driver(mode).argumentOf
  if (!getsLine || isRewriting || traits.usesIndex || traits.usesContext || program.afterEach.length > 0)
    return undefined
  if (traits.argumentIsResult !== 'never') return undefined
  return requiredText(program.source, settings.filter === true && program.steps.length === 1)
}
