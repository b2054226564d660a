import { answersExplained, answersTo, consentIn, inert, type Consent, type Question } from './dialogue'
import { KeyPrompt, type Screen } from './key-prompt'

export class ConfirmPrompt extends KeyPrompt<Consent> {
  constructor(
    screen: Screen,
    private readonly question: Question,
  ) {
    super(screen)
  }

  async dispatch(text = ''): Promise<void> {
    const consent = consentIn(text, this.question)
    if (consent) return this.finish(consent)
    this.stdout.write(`${inert(text)}\n${answersExplained(this.question)}\n`)
    await this.render()
  }

  override submit(): Promise<void> {
    return this.finish('no')
  }

  async render(): Promise<void> {
    const { question } = this
    const { strong, muted, primary } = this.styles
    if (this.state.status === 'pending')
      this.stdout.write(
        `${await this.prefix()} ${strong(inert(question.text))} ${muted(answersTo(question, '(y/N)'))} `,
      )
    else if (this.answer !== undefined) this.stdout.write(primary(this.answer))
  }
}
