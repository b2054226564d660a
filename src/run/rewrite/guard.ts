import { DuhError } from '../../base/errors'
import { counted } from '../../base/words'
import type { Item } from '../../formats/format'
import { isContainer, plain } from '../../data/values'
import type { Plan } from '../read/reading'
import type { Listener, Settings } from '../settings'
import type { Target } from '../../modes/shared/target'

/** Watches one file's results for the slips that would destroy it. */
export class RewriteGuard {
  private items = 0
  private survivors = 0
  private forgotten = 0
  private survived = false
  private madeScalar: Item | undefined

  constructor(
    private readonly file: string,
    private readonly plan: Plan,
    private readonly settings: Settings,
    private readonly listener: Listener,
  ) {}

  watching(target: Target): Target {
    const { mode, format } = this.plan
    const byDocument =
      mode === 'json' || mode === 'rows' || (mode === 'row' && (format === 'yaml' || format === 'toml'))
    return {
      ...target,
      keep: item => {
        this.survived = true
        target.keep(item)
      },
      put: (item, value) => {
        this.survived = true
        if (byDocument && isContainer(item.value) && !isContainer(plain(value))) this.madeScalar ??= item
        if (this.madeScalar === item) this.refuse('an object or array would become a single value', item)
        target.put(item, value)
      },
      close: (item, result) => {
        this.items++
        if (this.survived) this.survivors++
        else if (result === undefined && !this.settings.filter && mode !== 'cell') this.forgotten++
        this.survived = false
        target.close?.(item, result)
      },
    }
  }

  /** Call when all the new text is written. */
  check({ emptied, stoppedAt }: { emptied: boolean; stoppedAt: Item | undefined }): void {
    const { file, plan, listener, items, forgotten } = this
    // A header or a pair of brackets may be left, but the data is gone all the same.
    const lostAll = items > 0 && (forgotten === items || (plan.mode === 'json' && this.survivors === 0))
    if (emptied || lostAll)
      this.refuse(`the result would empty the file${forgotten > 0 ? ': the function returned nothing' : ''}`)
    if (stoppedAt)
      listener.warn('false cut the file short here; return null to drop one line', { file, line: stoppedAt.line })
    if (forgotten === 0 || (lostAll && this.settings.preview)) return
    const noun = plan.mode === 'row' ? 'row' : plan.mode === 'json' ? 'document' : plan.gathers ? 'result' : 'line'
    listener.warn(`${counted(forgotten, noun)} dropped by undefined; return null to drop without this warning`, {
      file,
    })
  }

  private refuse(reason: string, item?: Item): void {
    const { force, preview } = this.settings
    const at = { file: this.file, line: item?.parts ? undefined : item?.line }
    if (force) return
    if (preview) return this.listener.warn(`${reason}, which -i refuses without --force`, at)
    const remedy = item ? 'To change one part, assign to it: json => { json.a = 1 }.' : 'Return what should stay.'
    throw new DuhError(reason, { at, hint: `${remedy} If you mean it, pass --force.` })
  }
}
