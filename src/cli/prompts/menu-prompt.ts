import type { Key } from 'node:readline'
import { counted } from '../../base/words'
import { inert, numbered, type Menu } from './dialogue'
import { KeyPrompt, type Screen } from './key-prompt'

const MOST_ROWS = 15
// With wrapping off a line takes one row, however wide its characters are.
const [WRAP_OFF, WRAP_ON, ERASE_BELOW] = ['\x1b[?7l', '\x1b[?7h', '\r\x1b[J']
const cursorUp = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : '')

/**
 * A numbered menu that narrows as the user types. Enquirer's own list prompts take quadratic time, read the filter as
 * a regular expression and tell items apart by their text.
 */
export class MenuPrompt extends KeyPrompt<number[]> {
  private filter = ''
  /** The positions of the items that match the filter. `focus` and `top` are indexes into it. */
  private matches: number[]
  private focus = 0
  private top = 0
  private readonly ticked = new Set<number>()

  constructor(
    screen: Screen,
    private readonly menu: Menu,
  ) {
    super(screen)
    this.matches = [...menu.labels.keys()]
    if (menu.heading !== undefined) this.stdout.write(this.styles.strong(inert(menu.heading)) + '\n')
  }

  up = (): Promise<void> => this.moveTo(this.focus === 0 ? Infinity : this.focus - 1)
  down = (): Promise<void> => this.moveTo(this.focus === this.matches.length - 1 ? 0 : this.focus + 1)
  pageUp = (): Promise<void> => this.moveTo(this.focus - this.rows)
  pageDown = (): Promise<void> => this.moveTo(this.focus + this.rows)
  home = (): Promise<void> => this.moveTo(0)
  end = (): Promise<void> => this.moveTo(Infinity)
  delete = (): Promise<void> => this.narrow([...this.filter].slice(0, -1).join(''))
  // Enquirer's names for Tab, Shift-Tab, Ctrl-N, Ctrl-P, Ctrl-U and Ctrl-A.
  next = this.down
  prev = this.up
  newItem = this.down
  search = this.up
  undo = (): Promise<void> => this.narrow('')
  first = (): Promise<void> => (this.menu.wanted === 'one' ? this.home() : this.toggle(this.matches))

  async dispatch(text = '', key: Key): Promise<void> {
    if (!key.meta && /^\P{Cc}+$/u.test(text)) await this.narrow(this.filter + text)
  }

  async space(): Promise<void> {
    if (this.menu.wanted === 'one') return this.narrow(this.filter + ' ')
    await this.toggle(this.matches.slice(this.focus, this.focus + 1))
    // So that "1 3 " ticks the first and the third.
    if (/^\d+$/.test(this.filter)) await this.narrow('')
  }

  override async submit(): Promise<void> {
    if (this.ticked.size > 0 || this.menu.wanted === 'any') return this.finish([...this.ticked].sort((a, b) => a - b))
    return this.matches.length > 0 ? this.finish([this.matches[this.focus]]) : this.alert()
  }

  async render(): Promise<void> {
    const pending = this.state.status === 'pending'
    const reply = pending ? this.filter : this.styles.primary(this.summary())
    const line = `${await this.prefix()} ${this.styles.strong(inert(this.menu.question))} ${reply}`
    const below = pending ? [...this.visibleItems(), this.styles.muted(this.cut(this.footer()))] : []
    // The question comes last, which leaves the cursor after the filter.
    const rest = below.map(row => '\n' + row).join('') + cursorUp(below.length)
    this.stdout.write(`${ERASE_BELOW}${WRAP_OFF}${rest}\r${line}${WRAP_ON}`)
  }

  private get rows(): number {
    return Math.max(1, Math.min(MOST_ROWS, (this.stdout.rows || 24) - 3))
  }

  private moveTo(focus: number): Promise<void> {
    this.focus = Math.max(0, Math.min(focus, this.matches.length - 1))
    this.top = Math.max(Math.min(this.top, this.focus), this.focus - this.rows + 1)
    return this.render()
  }

  private narrow(filter: string): Promise<void> {
    this.filter = filter
    this.matches = matching(this.menu.labels, filter)
    return this.moveTo(0)
  }

  private toggle(positions: number[]): Promise<void> {
    const change = positions.every(position => this.ticked.has(position)) ? 'delete' : 'add'
    for (const position of positions) this.ticked[change](position)
    return this.render()
  }

  private visibleItems(): string[] {
    return this.matches.slice(this.top, this.top + this.rows).map(position => {
      const focused = position === this.matches[this.focus]
      const box = this.menu.wanted === 'one' ? '' : this.ticked.has(position) ? '[x] ' : '[ ] '
      const item = this.cut(`${focused ? '>' : ' '} ${box}${numbered(this.menu.labels, position)}`)
      return focused ? this.styles.primary(item) : item
    })
  }

  private footer(): string {
    const shown = `  ${this.matches.length}/${this.menu.labels.length}`
    if (this.menu.wanted === 'one') return `${shown}; type to filter, Enter chooses`
    return `${shown}, ${this.ticked.size} ticked; Space ticks, Ctrl-A all, type to filter, Enter ends`
  }

  private summary(): string {
    if (!this.answer) return ''
    return this.answer.length === 1 ? inert(this.menu.labels[this.answer[0]]) : counted(this.answer.length, 'item')
  }

  /** Long paths differ at either end, so the middle goes. */
  private cut(row: string): string {
    const width = Math.max(this.stdout.columns || 80, 10) - 1
    const characters = [...row]
    if (characters.length <= width) return row
    const half = Math.floor((width - 3) / 2)
    return `${characters.slice(0, half).join('')}...${characters.slice(-half).join('')}`
  }
}

/** The item whose number the filter is, then those that hold each of its words, ignoring case. */
function matching(labels: readonly string[], filter: string): number[] {
  const words = filter.toLowerCase().split(' ')
  const own = /^\d+ *$/.test(filter) ? Number(filter) - 1 : -1
  const found = [...labels.keys()].filter(position => {
    const label = labels[position].toLowerCase()
    return position !== own && words.every(word => label.includes(word))
  })
  return own in labels ? [own, ...found] : found
}
