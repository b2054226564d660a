import type { Slips } from '../../base/slips'
import { isTable } from '../../formats/formats'
import type { Input } from '../../io/input'
import { suitsStringOrList } from '../../lambda/analyse/input-use'
import type { Traits } from '../../lambda/analyse/traits'
import type { Form } from '../../lambda/parse/form'
import { mayMeanElements } from '../../modes/choose'
import { isPerItem, readsText } from '../../modes/mode'
import type { Settings } from '../settings'
import { withHeapWatch } from './heap-watch'
import { chooseReading, takesAll, type Reading } from './reading'

/** What the mode is chosen from, besides the input. A `Job` has all of it, and so has `--explain`, which runs nothing. */
export interface Asked {
  settings: Settings
  traits: Traits
  /** The first step, unless it comes from a module. */
  form: Form | undefined
  slips: Slips
  isRewriting?: boolean
}

export interface OpenReading {
  /** It still has all its bytes, though some may have been looked at. */
  input: Input
  reading: Reading
}

/** Settles how an input is read. */
export async function startReading(asked: Asked, opened: Input): Promise<OpenReading> {
  const { input, reading } = await fittedReading(asked, opened)
  const { format, mode } = reading
  const holding = {
    format,
    gathers: takesAll(reading, asked.settings),
    mayHoldAll:
      format?.shape === 'documents' ||
      format?.binary === true ||
      (asked.isRewriting === true && (asked.settings.preview === true || !isTable(format))),
    isPerItem: isPerItem(mode),
  }
  return { input: await withHeapWatch(input, holding), reading }
}

/** Only where the function and the input may not fit is anything more loaded. */
async function fittedReading(asked: Asked, input: Input): Promise<OpenReading> {
  const { settings, traits } = asked
  const reading = chooseReading(input.file, input.head, settings, traits)
  const { mode, format, isFirm } = reading
  if (readsText(mode)) {
    const isDoubtful = mode.argumentIsCopy || (!isFirm && traits.inputUse && suitsStringOrList(traits.inputUse))
    if (isDoubtful && (input.file !== '-' || settings.from)) {
      const { checkTextMode } = await import('../slips/text-mode')
      return { input, reading: checkTextMode(asked, reading, input.head) }
    }
    return { input, reading }
  }
  const mayMissElements =
    mode.reads === 'records' ? !format?.listsAreRecords && !isTable(format) : mayMeanElements(reading, settings, traits)
  if (!mayMissElements || !(isTable(format) || format?.startsLikeList?.(input.head))) return { input, reading }
  return (await import('./lists')).readingOfList(asked, { input, reading })
}
