import { DuhError } from '../../base/errors'
import { isContainer, isRecord } from '../../data/values'
import type { Item } from '../../formats/format'
import type { Output } from '../../io/sink'
import { KEEP, mapResult, verdictOf, type Call } from '../../lambda/compile/results'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import type { Router } from '../print/print-run'
import { Printer } from '../print/printer'
import { documentsAreRecords, type Reading } from '../read/reading'
import type { Settings } from '../settings'
import { takesWhole, wholeDocumentTarget } from './whole-document'

/** One of the files that results are split among. Several names may stand for the same one. */
export interface SplitFile {
  output: Output
  /** The run's settings, as they would be with `-o` and this file. */
  settings: Settings
}

interface OpenFile extends SplitFile {
  printer: Printer
  /** It holds a whole document, which nothing can follow. */
  isFull?: boolean
  /** The input that `target` was made for. */
  reading?: Reading
  target?: Target
}

/** A result on its way to a file. */
class Routed {
  constructor(
    readonly file: OpenFile,
    readonly result: unknown,
  ) {}
}

/** Sends each result to the file that the code of `--split` names, through a printer for each file. */
export class Splitter implements Router {
  private readonly files = new Map<SplitFile, OpenFile>()

  /** `fileNamed` throws for a name that may not be written. */
  constructor(
    private readonly job: Job,
    private readonly fileNamed: (name: string) => SplitFile,
  ) {}

  /** Naming is a last step of the call, since it may have to wait: for the user's code, or for a format to load. */
  route(reading: Reading, isOnlyInput: boolean): ReturnType<Router['route']> {
    const { split } = this.job.program
    const keys = split!.traits.inputUse?.keys ?? []

    const routed = (name: unknown, result: unknown, isInput: boolean): Routed | Promise<Routed> | null => {
      if (name === null) return null
      const file = this.open(name)
      const isWhole = isInput && takesWhole(reading, file.settings)
      if (file.isFull || (isWhole && file.reading)) throw secondDocument(name as string)
      file.isFull = isWhole
      if (isWhole) return wholeDocumentTarget(this.job, reading, file.output).then(ready)
      if (file.reading === reading) return new Routed(file, result)
      return file.printer.targetFor(reading, isOnlyInput).then(ready)

      function ready(target: Target): Routed {
        Object.assign(file, { reading, target })
        return new Routed(file, result)
      }
    }

    const wrap =
      (call: Call): Call =>
      (input, index, context) =>
        mapResult(call(input, index, context), result => {
          const verdict = verdictOf(result, reading.mode.meanings)
          const isDropped = result === null && input !== null && documentsAreRecords(reading)
          if (verdict === 'skip' || verdict === 'stop' || isDropped || typeof result === 'function') return result
          const subject = verdict === 'keep' ? input : subjectOf(result, input, keys)
          const name = split!.call(subject, index, context)
          return mapResult(
            name,
            settled =>
              routed(settled, verdict === 'keep' ? KEEP : result, verdict === 'keep' || result === input) ?? undefined,
          )
        })

    function put(item: Item, value: unknown): void {
      if (!(value instanceof Routed)) return
      const { file, result } = value
      if (result === KEEP) file.target!.keep(item)
      else file.target!.put(item, result)
      // A table's rows need not wait in memory if its header is known.
      file.printer.settle()
    }

    return { wrap, target: { put, keep() {} } }
  }

  end(): void {
    for (const { printer } of this.files.values()) printer.end()
  }

  private open(name: unknown): OpenFile {
    if (typeof name !== 'string' || name === '') {
      const shown = process.getBuiltinModule('node:util').inspect(name, { depth: 0, breakLength: Infinity })
      throw new DuhError(`--split gave ${shown}, which is no file's name`, {
        hint: 'Return a path as a string, such as `${row.year}.csv`, or null to leave the result out.',
      })
    }
    const file = this.fileNamed(name)
    if (!this.files.has(file))
      this.files.set(file, { ...file, printer: new Printer(this.job, file.output, { settings: file.settings }) })
    return this.files.get(file)!
  }
}

function secondDocument(name: string): DuhError {
  return new DuhError(`--split names ${name} twice, but such a file holds one document`, {
    hint: 'Make each name differ, as with context.file, or gather the data in a .jsonl or .csv file.',
  })
}

/** What the name is made from: the result, helped out by the input where the result has lost what the code asks for. */
function subjectOf(result: unknown, input: unknown, keys: readonly string[]): unknown {
  if (!isContainer(result)) return isContainer(input) && (keys.length > 0 || Array.isArray(input)) ? input : result
  const lacksKey = isRecord(result) && isRecord(input) && keys.some(key => !(key in result))
  return lacksKey ? { ...input, ...result } : result
}
