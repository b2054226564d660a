import { DuhError } from '../../base/errors'
import { counted } from '../../base/words'
import { isContainer, plain } from '../../data/values'
import type { Item } from '../../formats/format'
import { isTable } from '../../formats/formats'
import type { Target } from '../../modes/shared/target'
import type { Reading } from '../read/reading'
import type { Listener, Settings } from '../settings'

const MADE_SCALAR = 'an object or array would become a single value'

/** Watches one file's results for the slips that would destroy it. */
export class RewriteGuard {
  private items = 0
  private survivors = 0
  private forgotten = 0
  private survived = false
  /** The first record that became a single value. */
  private madeScalar: Item | undefined

  constructor(
    private readonly reading: Reading,
    private readonly settings: Settings,
    private readonly listener: Listener,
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
        if (watchesScalars && isContainer(item.value) && !isContainer(plain(value))) this.onScalar(item)
        target.put(item, value)
      },
      close: (item, result) => {
        this.items++
        if (this.survived) this.survivors++
        else if (result === undefined && !this.settings.filter && mode.reads !== 'cells') this.forgotten++
        this.survived = false
        target.close?.(item, result)
      },
    }
  }

  /** Call when all the new text is written. */
  check({ emptied }: { emptied: boolean }): void {
    const { listener, items, forgotten } = this
    const { file, mode } = this.reading
    this.checkScalars()
    // A header or a pair of brackets may be left, but the data is gone all the same.
    const lostAll = items > 0 && (forgotten === items || (mode.reads === 'documents' && this.survivors === 0))
    if (emptied || lostAll)
      this.refuse(`the result would empty the file${forgotten > 0 ? ': the function returned nothing' : ''}`)
    if (forgotten === 0 || (lostAll && this.settings.preview)) return
    listener.warn(`${counted(forgotten, mode.noun)} dropped by undefined; return null to drop without this warning`, {
      file,
    })
  }

  private onScalar(item: Item): void {
    const { mode, format, gathers } = this.reading
    const mayBeRecord = mode.reads === 'records' && !gathers && (item.inList || format?.cutsAtLines)
    if (mayBeRecord) this.madeScalar ??= item
    else this.refuse(MADE_SCALAR, item)
  }

  /** Only now is it known whether a value that stands by itself was one of many lines, or the whole document. */
  private checkScalars(): void {
    const { madeScalar: item, reading } = this
    if (!item || this.settings.force) return
    if (!item.inList && reading.format?.shape === 'documents' && this.items === 1) return this.refuse(MADE_SCALAR, item)
    const remedies =
      'to change one part, assign to it: row => { row.a = 1 }; if you mean it, write rows => rows.map(...)'
    this.listener.warn(`a record became a single value; ${remedies}`, { file: reading.file, line: item.line })
  }

  private refuse(reason: string, item?: Item): void {
    const { force, preview } = this.settings
    const at = { file: this.reading.file, line: item?.parts ? undefined : item?.line }
    if (force) return
    if (preview) return this.listener.warn(`${reason}, which -i refuses without --force`, at)
    const remedy = item ? 'To change one part, assign to it: json => { json.a = 1 }.' : 'Return what should stay.'
    throw new DuhError(reason, { at, hint: `${remedy} If you mean it, pass --force.` })
  }
}
