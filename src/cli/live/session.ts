import { Interrupted } from '../../base/errors'
import { LineEditor } from './line-editor'
import type { Completions, Outcome, Problem } from './messages'
import { drawFrame, type Choices } from './screen/frame'
import type { Keystroke } from './screen/keys'
import { ResultPane } from './screen/result-pane'
import type { Screen } from './screen/screen'
import type { Tries } from './tries'

/** A try that takes longer than this is shown as running. */
const SLOW_MS = 300

/** The screen from its opening to Enter or Escape: what each key does, and what is shown. */
export class Session {
  private readonly editor: LineEditor
  private readonly pane = new ResultPane()
  private problem: Problem | undefined
  private warnings = ''
  private isStale = false
  /** What Tab has offered, until another key is pressed. */
  private offered: (Completions & Choices) | undefined
  /** The keys that were typed while Tab is being answered. */
  private typedAhead: Keystroke[] | undefined
  private triedCode: string | undefined
  private triedAt = 0
  private isUpdateDue = false
  private slowTimer: NodeJS.Timeout | undefined
  private finish: ((result: string | Error) => void) | undefined

  constructor(
    private readonly screen: Screen,
    private readonly tries: Tries,
    code: string,
    private readonly color: boolean,
  ) {
    this.editor = new LineEditor(code)
  }

  /** Resolves to the function as it stood at Enter. */
  run(): Promise<string> {
    return new Promise((resolve, reject) => {
      this.finish = result => {
        this.finish = undefined
        clearTimeout(this.slowTimer)
        this.tries.close()
        this.screen.close()
        if (typeof result === 'string') resolve(result)
        else reject(result)
      }
      this.tries.onOutcome = outcome => this.take(outcome)
      this.screen.open({ onKey: key => this.press(key), onRedraw: () => this.updateSoon() })
      this.update()
    })
  }

  private press(keystroke: Keystroke): void {
    const { name, text } = keystroke
    if (name === 'escape' || name === 'ctrl-c') return this.finish?.(new Interrupted(''))
    if (this.typedAhead) return void this.typedAhead.push(keystroke)
    if (name === 'tab' || name === 'shift-tab') return void this.complete(name === 'tab' ? 1 : -1)
    this.offered = undefined
    if (name === 'enter') return this.finish?.(this.editor.text)
    if (name === 'ctrl-r' && !this.tries.isRunningTrusted) this.startTry(true)
    else if (name === 'ctrl-z') this.screen.suspend()
    else if (text !== undefined) this.editor.insert(text)
    else if (!this.pane.scroll(name)) this.editor.press(name)
    this.updateSoon()
  }

  /** The first Tab fills in what the choices have in common. Later ones go through them. */
  private async complete(direction: 1 | -1): Promise<void> {
    const { editor, offered } = this
    if (offered && offered.choices.length > 1) {
      const { length } = offered.choices
      offered.chosen = ((offered.chosen ?? (direction === 1 ? -1 : 0)) + direction + length) % length
      editor.replace(offered.start, editor.cursor, offered.choices[offered.chosen].text)
      return this.updateSoon()
    }
    const typedAhead: Keystroke[] = (this.typedAhead = [])
    const { start, choices } = (await this.tries.complete(editor.text, editor.cursor)) ?? { start: 0, choices: [] }
    const common = commonStart(choices.map(choice => choice.text))
    const addsToTyped = common.length > editor.cursor - start
    if (choices.length === 1 || addsToTyped) editor.replace(start, editor.cursor, common)
    this.offered = choices.length === 1 ? undefined : { start, choices }
    this.typedAhead = this.triedCode = undefined
    for (const keystroke of typedAhead) if (this.finish) this.press(keystroke)
    this.updateSoon()
  }

  private take({ summary, problem, output, warnings }: Outcome): void {
    if (summary) this.pane.show(output, summary)
    this.isStale = !summary
    this.problem = problem
    this.warnings = warnings
    this.updateSoon()
  }

  private startTry(isTrusted: boolean): void {
    this.triedCode = this.editor.text
    this.triedAt = Date.now()
    if (isTrusted) this.tries.trusted(this.triedCode)
    else this.tries.automatic(this.triedCode)
    clearTimeout(this.slowTimer)
    this.slowTimer = setTimeout(() => this.updateSoon(), SLOW_MS + 10)
  }

  /** Keys that arrive together make one try and one frame. */
  private updateSoon(): void {
    if (this.isUpdateDue) return
    this.isUpdateDue = true
    setImmediate(() => this.update())
  }

  private update(): void {
    this.isUpdateDue = false
    if (!this.finish) return
    const { editor, pane, problem, warnings, isStale, offered, color, tries, screen } = this
    if (editor.text !== this.triedCode && !this.typedAhead) this.startTry(false)
    const isRunning = tries.isRunningTrusted || (tries.isBehind && Date.now() - this.triedAt >= SLOW_MS)
    screen.draw(drawFrame({ editor, pane, problem, warnings, isStale, isRunning, offered, color }, screen.size))
  }
}

function commonStart([first = '', ...others]: string[]): string {
  const characters = [...first]
  while (!others.every(other => other.startsWith(characters.join('')))) characters.pop()
  return characters.join('')
}
