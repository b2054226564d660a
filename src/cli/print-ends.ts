import type { Program } from '../lambda/compile'
import { printValue } from '../modes/print-value'
import type { Settings } from '../modes/settings'
import { documentStyle } from '../modes/text-targets'
import { stdout } from './terminal'

/** Runs each `--end` and prints its value. */
export async function printEnds({ ends }: Program, settings: Settings): Promise<void> {
  for (const end of ends) printValue(await end(), stdout, documentStyle(settings))
}
