import type { Key } from 'node:readline'
import type { WriteStream } from 'node:tty'
import enquirer from 'enquirer'

type Style = (text: string) => string

/** The part of enquirer's base for custom prompts that is used here; its own typings leave it out. */
interface EnquirerPrompt {
  state: { closed?: boolean; status: 'pending' | 'submitted' | 'cancelled' }
  styles: Record<'primary' | 'muted' | 'strong' | 'success', Style>
  stdout: WriteStream
  keypress(text: string | undefined, key: Key): Promise<void>
  prefix(): Promise<string>
  submit(): Promise<void>
  cancel(): Promise<void>
  alert(): void
}

const Prompt = enquirer.Prompt as unknown as new (options: object) => EnquirerPrompt

export interface Screen {
  stdout: WriteStream
  color: boolean
}

/** A prompt whose methods enquirer calls by the name of each key's action: `up`, `space`, `delete`, `submit`. */
export abstract class KeyPrompt<Answer> extends Prompt {
  /** Undefined when Ctrl-D ended the input. */
  answer: Answer | undefined

  constructor({ stdout, color }: Screen) {
    super({ stdout, styles: { enabled: color } })
  }

  /** Draws the prompt as it now stands over what was drawn before. */
  abstract render(): Promise<void>

  async finish(answer: Answer | undefined): Promise<void> {
    this.answer = answer
    await super.submit()
  }

  async deleteForward(_: string, key: Key): Promise<void> {
    if (key.ctrl) await this.finish(undefined)
  }

  close(): void {
    this.state.closed = true
    this.stdout.write('\n')
  }
}
