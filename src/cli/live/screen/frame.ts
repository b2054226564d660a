import { createColors } from 'picocolors'
import { displayWidth } from '../../../formats/aligned/width'
import type { Problem } from '../messages'
import { fit, graphemesOf, visible, wrap, type Fitted } from './cells'
import type { ResultPane } from './result-pane'
import type { Frame, Size } from './screen'

const PROMPT = '> '
const [RESET, ERASE_REST] = ['\x1b[0m', '\x1b[K']
const SEPARATOR = ' · '

export interface Choices {
  choices: { label: string }[]
  chosen?: number
}

export interface State {
  editor: { text: string; cursor: number }
  pane: ResultPane
  problem: Problem | undefined
  warnings: string
  /** The result is that of earlier code. */
  isStale: boolean
  isRunning: boolean
  offered: Choices | undefined
  color: boolean
}

type Colors = ReturnType<typeof createColors>
type Paint = (text: string) => string
type Row = Pick<Fitted, 'text' | 'width'>

/** From the top: the function, the facts, a message or a rule, the result, the warnings and the keys. */
export function drawFrame(state: State, { rows, columns }: Size): Frame {
  const { pane, problem, isStale, color } = state
  const colors = createColors(color)
  const row = (text: string, paint: Paint = String): Row => {
    const fitted = fit(text, { width: columns })
    return { text: paint(fitted.text), width: fitted.width }
  }
  const code = codeRows(state.editor, { rows: Math.ceil(rows / 4), columns }, colors)
  const top = [...code.rows, row(factsOf(state), colors.cyan), messageRow(state, columns, colors)]
  const warnings = warningLines(state.warnings, { rows: Math.floor(rows / 4), columns })
  const keyRows = rows >= 8 ? 1 : 0
  const room = Math.max(0, rows - top.length - warnings.length - keyRows)
  const result = pane.summary
    ? pane.view({ rows: room, columns }, color && !isStale).map(line => ({
        text: isStale ? colors.dim(line.text) : line.text + (color ? RESET : ''),
        width: line.width,
      }))
    : (problem?.details ?? []).slice(0, room).map(line => row(line))
  const all = [
    ...top,
    ...result,
    ...Array.from({ length: room - result.length }, () => row('')),
    ...warnings.map(line => row(line, colors.yellow)),
    row(keysLine(state, columns), colors.dim),
  ]
  // Erasing after a full row would take its last character.
  const lines = all.slice(0, rows).map(({ text, width }) => (width < columns ? text + ERASE_REST : text))
  return { lines, cursor: code.cursor }
}

/** The function over as many rows as it needs; if those are too many, the ones around the cursor. */
function codeRows(editor: State['editor'], size: Size, { bold }: Colors): { rows: Row[]; cursor: Frame['cursor'] } {
  const rows: Row[] = [{ text: bold(PROMPT), width: PROMPT.length }]
  let cursor = { row: 0, column: 0 }
  let offset = 0
  // The blank at the end makes room for the cursor.
  for (const grapheme of [...graphemesOf(editor.text), ' ']) {
    const text = grapheme === '\n' ? '↵' : grapheme === '\t' ? ' ' : visible(grapheme)
    const width = displayWidth(text)
    if (rows.at(-1)!.width + width > size.columns) rows.push({ text: ' '.repeat(PROMPT.length), width: PROMPT.length })
    const last = rows.at(-1)!
    if (offset <= editor.cursor) cursor = { row: rows.length - 1, column: last.width }
    last.text += text
    last.width += width
    offset += grapheme.length
  }
  const first = Math.max(0, cursor.row - size.rows + 1)
  return { rows: rows.slice(first, first + size.rows), cursor: { ...cursor, row: cursor.row - first } }
}

function factsOf({ pane: { summary }, isStale, isRunning }: State): string {
  const sample = summary?.sample === undefined ? [] : [`sample: ${summary.sample}`]
  const age = isRunning ? ['running…'] : isStale && summary ? ['last good result'] : []
  return [...(summary?.facts ?? []), ...sample, ...age].join(SEPARATOR)
}

function messageRow({ offered, problem, isRunning }: State, columns: number, colors: Colors): Row {
  if (offered) return choicesRow(offered, columns, colors)
  if (!problem || isRunning) return { text: colors.dim('─'.repeat(columns)), width: columns }
  const { text, width } = fit(problem.message.replace(/\s*\n\s*/g, ' '), { width: columns })
  return { text: (problem.kind === 'waits' ? colors.yellow : colors.red)(text), width }
}

function choicesRow({ choices, chosen }: Choices, columns: number, { magenta }: Colors): Row {
  const labels = choices.map(({ label }, position) => (position === chosen ? `[${label}]` : label))
  const fitsUpToChosen = (first: number): boolean =>
    displayWidth(labels.slice(first, (chosen ?? 0) + 1).join('  ')) < columns
  const first = Math.max(
    0,
    labels.findIndex((_, position) => position === chosen || fitsUpToChosen(position)),
  )
  const { text, width } = fit(labels.slice(first).join('  ') || 'nothing to complete', { width: columns })
  return { text: magenta(text), width }
}

function warningLines(warnings: string, { rows, columns }: Size): string[] {
  const messages = warnings.slice(0, 10_000).split('\n')
  const lines = messages.flatMap(message => wrap(message.replace(/^duh: /, ''), columns))
  return lines.length > rows && rows > 1 ? [...lines.slice(0, rows - 1), '…'] : lines.slice(0, rows)
}

/** The keys that matter most come first, and those that do not fit are left out. */
function keysLine({ pane }: State, columns: number): string {
  const { position, isWide } = pane
  const keys = ['Enter runs', 'Esc quits', 'Tab completes']
  if (position) keys.push('↑↓ scroll')
  if (isWide) keys.push('Shift-←→ sideways')
  const right = position ? ` ${position}` : ''
  while (keys.length > 1 && keys.join(SEPARATOR).length + right.length > columns) keys.pop()
  return keys.join(SEPARATOR).padEnd(columns - right.length) + right
}
