import { DuhError, UsageError } from '../../base/errors'
import { openBytes } from '../../io/byte-source'
import { openInput } from '../../io/input'
import { systemEol } from '../../io/line-endings'
import { textBatches } from '../../run/read/batches'
import { lineReader } from '../../modes/shared/line-reader'
import type { LoadedFunction } from '../program/load-function'
import type { Invocation, Options } from '../../options/table'
import { NoAnswer, openAsker, type Asker } from '../prompts/asker'
import type { Menu } from '../prompts/dialogue'
import { isTerminal, STDIN, stdout, warn } from '../terminal/streams'

type ChoicePrinter = Pick<LoadedFunction, 'print' | 'end'>

const EXAMPLES = 'Give the items as arguments or as lines: duh pick red green, or ls | duh pick'

export async function run(invocation: Invocation): Promise<number> {
  const { options, args } = invocation
  const stdinIsTaken = args.length === 0
  if (stdinIsTaken && isTerminal(STDIN)) throw new UsageError('missing items', { hint: EXAMPLES })
  const printer = await printerFor(invocation)
  const labels = stdinIsTaken ? await readItems(options) : args
  if (labels.length === 0) throw new DuhError('there is nothing to pick from', { hint: EXAMPLES })
  const asker = openAsker({ stdinIsTaken })
  if (!asker)
    throw new DuhError('there is no terminal to ask on, and standard input holds the items', {
      hint: 'Give the items as arguments, and the answers on standard input.',
    })

  const { prompt: question = 'Choose', heading, multi, loop, number } = options
  try {
    for await (const position of choices(asker, { question, heading, labels, wanted: multi ? 'some' : 'one' }, loop))
      await printer.print(number ? String(position + 1) : labels[position], position)
  } finally {
    asker.close()
  }
  await printer.end()
  return 0
}

async function* choices(asker: Asker, menu: Menu, loop = false): AsyncGenerator<number> {
  try {
    do yield* await asker.choose(menu)
    while (loop)
  } catch (error) {
    if (!(loop && error instanceof NoAnswer)) throw error
  }
}

async function printerFor(invocation: Invocation): Promise<ChoicePrinter> {
  const { options } = invocation
  if (options.steps.length > 0 || options.begin || options.end || options.afterEach) {
    const steps: Options['steps'] = options.steps.length > 0 ? options.steps : [{ option: 'eval', value: 'x' }]
    const { loadFunction } = await import('../program/load-function')
    return loadFunction({ ...invocation, options: { ...options, steps } }, 'pick')
  }
  return {
    async print(value) {
      if (!options.quiet) stdout.text(value + (options.null ? '\0' : systemEol))
    },
    async end() {},
  }
}

async function readItems({ null: nulEndsLines }: Options): Promise<string[]> {
  const bytes = openBytes('-', true)
  const reader = lineReader({ nulEndsLines })('-')
  const items: string[] = []
  for await (const lines of textBatches(await openInput('-', bytes), reader, { nulEndsLines }, { warn }))
    for (const { value } of lines) items.push(value as string)
  return items
}
