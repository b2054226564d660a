import { KEEP, mapResult, type Call, type ResultRules } from './results'
import type { CompiledStep } from './steps'

export interface EditSettings extends ResultRules {
  /** The results replace the input that they came from. */
  isWriting?: boolean
  /** A function that is only suspected of editing changed some items, and so left out the others. */
  onUnevenChange?(): void
}

/** A step that yields its argument where it is an edit. `isLast`: no later step makes anything else of its result. */
export async function withEdits(
  { call, traits }: CompiledStep,
  settings: EditSettings,
  isLast: boolean,
): Promise<Call> {
  const { unseenEdits, isWriting, argumentIsCopy } = settings
  // `fields.pop()` is the usual way to get a line's last field.
  const writes = isWriting && isLast && !(argumentIsCopy && traits.changingCall)
  const { argumentIsResult, endings, suspectsEdit } = writes ? traits.whenWriting : traits
  if (argumentIsResult === 'never') {
    const watches = writes && traits.delegates && unseenEdits === 'always'
    return watches ? (await import('./watch-changes')).yieldIfChanged(call) : call
  }
  if (argumentIsResult === 'always')
    return (value, index, context) => mapResult(call(value, index, context), () => asResult(value))
  if (endings) return (await import('./watch-changes')).yieldIfEdited(call, endings)
  if (argumentIsResult === 'if-undefined' || (isWriting && unseenEdits))
    return (value, index, context) =>
      mapResult(call(value, index, context), result => (result === undefined ? asResult(value) : result))
  if (!traits.mayMutate || (unseenEdits !== 'always' && !(unseenEdits && suspectsEdit))) return call
  const onUneven = unseenEdits === 'always' ? undefined : settings.onUnevenChange
  return (await import('./watch-changes')).yieldIfChanged(call, onUneven)
}

/** An argument of `null` or `false` that is yielded is data, not a request to drop it. */
function asResult(argument: unknown): unknown {
  return argument === null || argument === false ? KEEP : argument
}
