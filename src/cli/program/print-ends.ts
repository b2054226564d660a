import type { Program } from '../../lambda/compile/compile'
import { documentStyle, printValue } from '../../modes/shared/print-value'
import type { Settings } from '../../run/settings'
import { stdout } from '../terminal/streams'

/** Runs each `--end` and prints its value. */
export async function printEnds({ ends }: Program, settings: Settings): Promise<void> {
  for (const end of ends) printValue(await end(), stdout, documentStyle(settings))
}
