import { inert } from './dialogue'
import { KeyPrompt, type Screen } from './key-prompt'

export class ConfirmPrompt extends KeyPrompt<boolean> {
  constructor(
    screen: Screen,
    private readonly question: string,
  ) {
    super(screen)
  }

  async dispatch(text = ''): Promise<void> {
    if (/^[yn]$/i.test(text)) await this.finish(text.toLowerCase() === 'y')
    else this.alert()
  }

  override submit(): Promise<void> {
    return this.finish(false)
  }

  async render(): Promise<void> {
    const { strong, muted, primary } = this.styles
    if (this.state.status === 'pending')
      this.stdout.write(`${await this.prefix()} ${strong(inert(this.question))} ${muted('(y/N)')} `)
    else if (this.answer !== undefined) this.stdout.write(primary(this.answer ? 'yes' : 'no'))
  }
}
