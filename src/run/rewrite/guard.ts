import type { Slip } from '../../base/slips'
import { counted } from '../../base/words'
import { isContainer, isRecord, plain } from '../../data/values'
import type { Item } from '../../formats/format'
import { isTable } from '../../formats/formats'
import { assignResult, keepOthers, returnResult } from '../../lambda/hints/edit-corrections'
import type { Form } from '../../lambda/parse/form'
import type { Target } from '../../modes/shared/target'
import type { Job } from '../job'
import type { Reading } from '../read/reading'

/** Watches one file's results for the slips that would destroy it. */
export class RewriteGuard {
  private items = 0
  private survivors = 0
  private forgotten = 0
  private survived = false
  /** The first record that became a single value. */
  private madeScalar: [item: Item, value: unknown] | undefined

  constructor(
    private readonly job: Job,
    private readonly reading: Reading,
  ) {}

  watching(target: Target): Target {
    const { mode, format, gathers } = this.reading
    // A table's editor has its own rules for a row.
    const watchesScalars = format !== undefined && (gathers || !isTable(format))
    return {
      ...target,
      keep: item => {
        this.survived = true
        target.keep(item)
      },
      put: (item, value) => {
        this.survived = true
        if (watchesScalars && isContainer(item.value) && !isContainer(plain(value))) this.onScalar(item, value)
        if (gathers && format && isTable(format)) this.checkSummary(item, plain(value))
        target.put(item, value)
      },
      close: (item, result) => {
        this.items++
        if (this.survived) this.survivors++
        else if (result === undefined && !this.job.settings.filter && mode.reads !== 'cells') this.forgotten++
        this.survived = false
        target.close?.(item, result)
      },
    }
  }

  /** Call when all the new text is written. */
  check({ emptied }: { emptied: boolean }): void {
    const { items, forgotten } = this
    const { slips, settings } = this.job
    const { file, mode } = this.reading
    this.checkScalars()
    // A header or a pair of brackets may be left, but the data is gone all the same.
    const lostAll = items > 0 && (forgotten === items || (mode.reads === 'documents' && this.survivors === 0))
    if (emptied || lostAll) this.refuseEmptying()
    if (forgotten === 0 || (lostAll && settings.preview)) return
    const message = `${counted(forgotten, mode.noun)} dropped by undefined`
    const keeps = mode.meanings.true === 'keep' ? ', or true to keep it' : ''
    const hint = `Return null to drop one without this warning${keeps}.`
    slips.warn({ message, at: { file }, hint, correction: keepOthers(this.form) }, file + message)
  }

  /** The function, where there is only one and it was typed. */
  private get form(): Form | undefined {
    const { steps } = this.job.program.source
    return steps.length === 1 ? steps[0].form : undefined
  }

  private refuseEmptying(): void {
    const { file } = this.reading
    const returnedNothing = this.forgotten > 0
    const slip = {
      message: `the result would empty the file${returnedNothing ? ': the function returned nothing' : ''}`,
      at: { file },
      hint: 'Return what should stay.',
      correction: returnedNothing ? returnResult(this.form) : undefined,
    }
    this.job.slips.refuse(slip, `emptied ${file}`)
  }

  /** `groupBy` and `countBy` give one object, which a table can only hold as one row under new columns. */
  private checkSummary({ parts }: Item, result: unknown): void {
    const columns = parts?.at(0)?.columns
    if (!isRecord(result) || !columns || columns.some(name => name in result)) return
    const { file } = this.reading
    const slip = {
      message: 'one object would replace the table with a single row',
      at: { file },
      hint: 'Return an array of rows, or write the result to another file with -o.',
    }
    const isNested = Object.values(result).some(isContainer)
    this.job.slips[isNested ? 'refuse' : 'warn'](slip, `single row ${file}`)
  }

  private onScalar(item: Item, value: unknown): void {
    const { mode, format, gathers } = this.reading
    const mayBeRecord = mode.reads === 'records' && !gathers && (item.inList || format?.cutsAtLines)
    if (mayBeRecord) this.madeScalar ??= [item, value]
    else this.refuseScalar(item, value)
  }

  /** Only now is it known whether a value that stands by itself was one of many lines, or the whole document. */
  private checkScalars(): void {
    const { madeScalar, reading, job } = this
    if (!madeScalar || job.settings.force) return
    const [item, value] = madeScalar
    if (!item.inList && reading.format?.shape === 'documents' && this.items === 1) return this.refuseScalar(item, value)
    const slip = this.scalarSlip('a record became a single value', item, value)
    job.slips.warn({ ...slip, hint: `${slip.hint} If you mean it, write rows => rows.map(...).` })
  }

  private refuseScalar(item: Item, value: unknown): void {
    const slip = this.scalarSlip('an object or array would become a single value', item, value)
    this.job.slips.refuse(slip, `single value ${this.reading.file}`)
  }

  private scalarSlip(message: string, item: Item, value: unknown): Slip {
    const { file, mode } = this.reading
    const [name] = mode.names
    return {
      message,
      at: { file, line: item.parts ? undefined : item.line },
      hint: `To change one part, assign to it: ${name} => { ${name}${item.parts ? '[0]' : ''}.a = 1 }.`,
      correction: assignResult(this.form, item.value, value),
    }
  }
}
