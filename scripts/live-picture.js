// Writes docs/live.svg: what a terminal emulator shows of a real run of the built `duh --live`.
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const loadSource = require('./load-source')

const root = path.join(__dirname, '..')
const { screen } = loadSource(path.join(root, 'test/support/screen.ts'))

const SIZE = { rows: 12, columns: 84 }
const COMMAND = 'duh --live sales.csv'
const TYPED = '.quantity > 2 && { ...row, total: row.price * row.qu'
const SALES = `date,item,city,price,quantity
2025-03-03,Green tea,Oslo,4.50,12
2025-03-03,Teapot,Lima,32.00,1
2025-03-04,Espresso cups,Nairobi,6.25,8
2025-03-05,Coffee beans,Osaka,14.00,3
2025-03-05,Grinder,Porto,58.00,1
2025-03-06,Paper filters,Perth,0.25,200
2025-03-07,Kettle,Zürich,41.00,2
2025-03-07,Oolong,Pune,7.75,6
`

const [CELL_WIDTH, CELL_HEIGHT, MARGIN, TITLE_HEIGHT] = [9, 21, 16, 34]
const [BACKGROUND, TITLE_BAR, TEXT] = ['#1b1e24', '#2b2f38', '#dde1e8']
/** The terminal's first eight colours. */
const COLORS = [BACKGROUND, '#f2777a', '#99cc99', '#ffcc66', '#7aa6da', '#cc99cc', '#66cccc', TEXT]

const escaped = text => text.replace(/[&<>]/g, character => `&#${character.charCodeAt(0)};`)

function styleOf(cell) {
  const color = cell.isFgDefault() ? '' : ` fill="${COLORS[cell.getFgColor() % COLORS.length]}"`
  return color + (cell.isBold() ? ' font-weight="bold"' : '') + (cell.isDim() ? ' fill-opacity="0.55"' : '')
}

/** Each word has its place and length set, so that the columns line up in any font. */
function rowElements(line, row) {
  const words = []
  for (let column = 0; column < SIZE.columns; column++) {
    const cell = line.getCell(column)
    const [text, style, last] = [cell.getChars().trim(), styleOf(cell), words.at(-1)]
    if (text === '') continue
    if (last?.end === column && last.style === style) Object.assign(last, { text: last.text + text, end: column + 1 })
    else words.push({ text, style, start: column, end: column + 1 })
  }
  const y = TITLE_HEIGHT + MARGIN + row * CELL_HEIGHT + 15
  return words.map(({ text, style, start, end }) => {
    const place = `x="${MARGIN + start * CELL_WIDTH}" y="${y}" textLength="${(end - start) * CELL_WIDTH}"`
    return `<text ${place}${style}>${escaped(text)}</text>`
  })
}

function svgOf({ buffer: { active } }) {
  const width = SIZE.columns * CELL_WIDTH + 2 * MARGIN
  const height = SIZE.rows * CELL_HEIGHT + 2 * MARGIN + TITLE_HEIGHT
  const cursor = `x="${MARGIN + active.cursorX * CELL_WIDTH}" y="${TITLE_HEIGHT + MARGIN + active.cursorY * CELL_HEIGHT}"`
  const font = 'font-family="ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="15"'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${COMMAND}: a function, and under it the table that it gives</title>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${TITLE_BAR}"/>`,
    `<rect x="1" y="${TITLE_HEIGHT}" width="${width - 2}" height="${height - TITLE_HEIGHT - 1}" rx="7" fill="${BACKGROUND}"/>`,
    `<g ${font} fill="${TEXT}">`,
    `<text x="${MARGIN}" y="22">$ ${COMMAND}</text>`,
    ...Array.from({ length: SIZE.rows }, (_, row) => rowElements(active.getLine(row), row).join('')).filter(Boolean),
    `<rect ${cursor} width="2" height="${CELL_HEIGHT}"/>`,
    '</g>\n</svg>\n',
  ].join('\n')
}

async function main() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'duh-picture-'))
  try {
    fs.writeFileSync(path.join(folder, 'sales.csv'), SALES)
    fs.symlinkSync(path.join(root, 'bin/duh.js'), path.join(folder, 'duh'))
    const env = { PATH: folder + path.delimiter + process.env.PATH, HOME: folder, LANG: 'C.UTF-8' }
    const live = screen({ cwd: folder, env }, COMMAND, SIZE)
    await live.shows('Green tea')
    live.send(`${TYPED}\t }`)
    await live.shows('row.quantity }', /quantity +total/, '─')
    fs.writeFileSync(path.join(root, 'docs/live.svg'), svgOf(live.emulator))
    await live.leave()
  } finally {
    fs.rmSync(folder, { recursive: true })
  }
}

main()
