import { DuhError } from '../../base/errors'
import { NOTHING_CHANGED } from '../../changes/failure'
import type { Asker } from '../prompts/asker'
import { stdout } from '../terminal/streams'

/** Flushes the output and asks the questions. Without a terminal it fails, with `remedy` as the hint. */
export async function asking<Answer>(
  { stdinIsTaken, remedy }: { stdinIsTaken: boolean; remedy: string },
  questions: (asker: Asker) => Promise<Answer>,
): Promise<Answer> {
  const { NoAnswer, openAsker } = await import('../prompts/asker')
  const hint = `${remedy}\n${NOTHING_CHANGED}`
  stdout.flush()
  const asker = openAsker({ stdinIsTaken })
  if (!asker) throw new DuhError('there is no terminal to ask on', { hint })
  try {
    return await questions(asker)
  } catch (error) {
    throw error instanceof NoAnswer ? new DuhError(error.message, { hint }) : error
  } finally {
    asker.close()
  }
}
