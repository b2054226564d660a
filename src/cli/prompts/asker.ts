import { DuhError } from '../../base/errors'
import type { Consent, Dialogue, Menu } from './dialogue'
import { typedAnswers } from './typed-answers'
import { findTerminal } from './user-terminal'
import { isTerminal, STDIN } from '../terminal/streams'

/** Each question throws `Interrupted` when it is cancelled, and `NoAnswer` when the input ends first. */
export interface Asker {
  /** No, unless the answer is yes. */
  confirm(question: string): Promise<boolean>
  /** For one of a series of questions, which the answer may settle for all the rest. */
  confirmEach(question: string): Promise<Consent>
  /** The positions of the ticked labels, in order. Nothing is ticked at first. */
  tick(question: string, labels: readonly string[]): Promise<number[]>
  /** The positions of the chosen labels, in order. */
  choose(menu: Menu): Promise<number[]>
  close(): void
}

export class NoAnswer extends DuhError {
  constructor() {
    super('the input ended before an answer')
  }
}

/** Asks on the terminal, or reads the answers from standard input. Undefined when there is neither. */
export function openAsker({ stdinIsTaken }: { stdinIsTaken: boolean }): Asker | undefined {
  const answersArePiped = !stdinIsTaken && !isTerminal(STDIN)
  const terminal = answersArePiped ? undefined : findTerminal()
  if (!terminal && stdinIsTaken) return undefined

  let opened: Promise<Dialogue> | undefined
  async function open(): Promise<Dialogue> {
    // Opening the stream is what makes a pipe non-blocking.
    if (!terminal) return typedAnswers(process.stdin.fd)
    if (process.env.TERM === 'dumb') return typedAnswers(terminal.inputDescriptor)
    return (await import('./key-dialogue')).keyDialogue(terminal)
  }

  async function ask<Answer>(question: (dialogue: Dialogue) => Promise<Answer | undefined>): Promise<Answer> {
    const answer = await question(await (opened ??= open()))
    if (answer === undefined) throw new NoAnswer()
    return answer
  }

  const choose = (menu: Menu): Promise<number[]> => ask(dialogue => dialogue.choose(menu))
  return {
    confirm: async text => (await ask(dialogue => dialogue.confirm({ text, isOneOfMany: false }))) === 'yes',
    confirmEach: text => ask(dialogue => dialogue.confirm({ text, isOneOfMany: true })),
    tick: (question, labels) => choose({ question, labels, wanted: 'any' }),
    choose,
    close: () => terminal?.close(),
  }
}
