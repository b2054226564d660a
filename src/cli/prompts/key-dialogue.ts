import { on } from 'node:events'
import { emitKeypressEvents, type Key } from 'node:readline'
import { Interrupted } from '../../base/errors'
import { say, usesColor } from '../terminal/streams'
import { ConfirmPrompt } from './confirm-prompt'
import type { Dialogue } from './dialogue'
import type { KeyPrompt } from './key-prompt'
import { MenuPrompt } from './menu-prompt'
import type { UserTerminal } from './user-terminal'

// People type Enter after "y" out of habit. Within this time it does not answer the next question.
const HABIT_MILLISECONDS = 700

/**
 * Asks with enquirer, a key at a time. The keys are fed to it from here because the readline interface that it would
 * open closes itself on Ctrl-C, which Node 24 then reports with an error that no caller can catch.
 */
export function keyDialogue({ input, output, outputDescriptor }: UserTerminal): Dialogue {
  const screen = { stdout: output, color: usesColor(outputDescriptor) }
  emitKeypressEvents(input)
  const keys = on(input, 'keypress', { close: ['end'] }) as AsyncIterator<[string | undefined, Key]>
  let answeredByLetterAt = -Infinity

  async function ask<Answer>(makePrompt: () => KeyPrompt<Answer>): Promise<Answer | undefined> {
    // The results so far come first, and a progress bar goes.
    say('')
    const prompt = makePrompt()
    input.setRawMode(true).resume()
    try {
      await prompt.render()
      while (!prompt.state.closed) await pressNextKey(prompt)
    } finally {
      input.setRawMode(false).pause()
    }
    if (prompt.state.status === 'cancelled') throw new Interrupted('')
    return prompt.answer
  }

  async function pressNextKey(prompt: KeyPrompt<unknown>): Promise<void> {
    const next = await keys.next()
    if (next.done) return prompt.finish(undefined)
    const [text, key] = next.value
    const isEnter = key.name === 'return' || key.name === 'enter'
    const isHabit = isEnter && Date.now() - answeredByLetterAt < HABIT_MILLISECONDS
    if (!isHabit) await prompt.keypress(text, key)
    if (isEnter) answeredByLetterAt = -Infinity
    else if (prompt.state.closed) answeredByLetterAt = Date.now()
  }

  return {
    confirm: question => ask(() => new ConfirmPrompt(screen, question)),
    choose: menu => ask(() => new MenuPrompt(screen, menu)),
  }
}
