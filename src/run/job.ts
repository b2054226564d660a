import type { DuhError } from '../base/errors'
import { Slips } from '../base/slips'
import type { Mentions } from '../edit/origins'
import type { Item } from '../formats/format'
import { mentionsOf } from '../lambda/analyse/mentions'
import { programImpurity } from '../lambda/analyse/purity'
import type { Traits } from '../lambda/analyse/traits'
import { chain, chainTraits } from '../lambda/compile/chain'
import type { Program } from '../lambda/compile/compile'
import type { Call } from '../lambda/compile/results'
import type { Form } from '../lambda/parse/form'
import type { Driver, Mode } from '../modes/mode'
import type { Counter } from './call/runner'
import type { Listener, Settings } from './settings'
import { armTraps } from './slips/traps'

/** A program at work on a series of inputs: what lasts from one input to the next. */
export class Job {
  readonly traits: Traits
  /** Why the calls might depend on each other or on the outside world, if they might. */
  readonly impurity: string | undefined
  readonly counter: Counter = { index: 0, count: 0, hadResult: false, oddities: undefined }
  readonly slips: Slips
  private mentioned: { value: Mentions | undefined } | undefined
  private readonly drivers = new Map<Mode, Driver>()
  private readonly calls = new Map<Mode, Promise<Call>>()

  constructor(
    readonly program: Program,
    readonly settings: Settings,
    readonly listener: Listener,
    /** Under `-i`, `--diff` or `--check`. */
    readonly isRewriting = false,
  ) {
    if (program.separator !== undefined) this.settings = { ...settings, fieldSeparator: program.separator }
    this.traits = chainTraits(program)
    this.impurity = programImpurity(program.source)
    this.slips = new Slips(settings, listener.slip)
  }

  /** The code that picks the mode, unless it comes from a module. */
  get form(): Form | undefined {
    const { steps, split } = this.program.source
    return (steps.at(0) ?? split)?.form
  }

  /** The results replace the input that they came from. */
  get isWriting(): boolean {
    return this.isRewriting || this.settings.toOutputFile === 'input'
  }

  /** The only keys of its argument that anybody sees. */
  get onlyKeys(): string[] | undefined {
    const { readsOnly, reads, mayMutate, argumentIsResult } = this.traits
    return readsOnly && !mayMutate && !(argumentIsResult !== 'never' && this.isWriting) ? reads : undefined
  }

  driver(mode: Mode): Driver {
    if (!this.drivers.has(mode)) this.drivers.set(mode, mode.driver?.(this.settings, this.onlyKeys) ?? {})
    return this.drivers.get(mode)!
  }

  /** All the steps as one function. */
  call(mode: Mode): Promise<Call> {
    const { program, settings, isWriting, slips } = this
    const onUnevenChange = (): void =>
      slips.warn({
        message: `a ${mode.noun} that the function did not change is not printed`,
        hint: `To print each, end the function with a return of its argument.`,
      })
    if (!this.calls.has(mode)) {
      armTraps(this, mode)
      this.calls.set(mode, chain(program, { ...mode, filter: settings.filter, isWriting, onUnevenChange }))
    }
    return this.calls.get(mode)!
  }

  /** An item as the function would get it if nothing were left out. */
  wholeArgument(item: Item, mode: Mode): unknown {
    return this.driver(mode).wholeArgumentOf?.(item) ?? item.whole?.() ?? item.value
  }

  readonly mentions = (): Mentions | undefined => (this.mentioned ??= { value: mentionsOf(this.program.source) }).value

  readonly onFault = (fault: DuhError): void => {
    if (!this.settings.skipBad) throw fault
    this.listener.warn(`skipped: ${fault.message}`, fault.at)
  }
}
