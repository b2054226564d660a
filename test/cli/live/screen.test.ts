import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { testOnTerminal } from '../../support/needs'
import { sandbox } from '../../support/sandbox'
import { screen } from '../../support/screen'
import { keys } from '../../support/terminal'

const { enter, escape, tab, ctrlA, ctrlC, left, pageDown, shiftRight } = keys

const sales = 'item,Unit price,quantity\ntea,1.50,3\n日本茶,12,10\n'
const hash = n => createHash('sha256').update(String(n)).digest('base64')
const cellAt = (live, row, column) => live.emulator.buffer.active.getLine(row).getCell(column)

testOnTerminal('a table is lined up, follows the keys, and Enter runs and prints the command', async () => {
  const box = sandbox({ 'my sales.csv': sales })
  const live = screen(box, "duh --live 'my sales.csv' > out 2> err")
  expect((await live.shows('tea')).slice(0, 7)).toEqual([
    '> row => row',
    'row mode · csv · 2 items from 2 rows',
    '─'.repeat(80),
    'item    Unit price  quantity',
    '------  ----------  --------',
    'tea           1.50         3',
    '日本茶          12        10',
  ])
  expect(live.emulator.buffer.active.cursorX).toBe('> row => row'.length)

  live.send('.quantity > 5')
  expect(await live.shows('1 item from 2 rows')).not.toContainEqual(expect.stringContaining('tea'))
  live.send(' &&')
  await live.shows('syntax error', '日本茶', 'last good result')
  expect(cellAt(live, 5, 0).isDim()).toBeTruthy()
  live.send(` row.item != 'tea'${enter}`)
  expect((await live.finished()).code).toBe(0)
  expect(box.read('out')).toBe('item,Unit price,quantity\n日本茶,12,10\n')
  expect(box.read('err')).toBe("duh 'row => row.quantity > 5 && row.item != '\\''tea'\\''' 'my sales.csv'\n")
  expect(box.sh(box.read('err')).out).toBe(box.read('out'))
})

testOnTerminal.each([
  ['duh --live a.json', 'json => json'],
  ['duh --live a.log', 'line => line'],
  ['cat a.json | duh --live', 'json => json'],
  ['cat a.csv | duh --live', 'row => row'],
  ['cat a.log | duh --live', 'line => line'],
  ['duh --live -i *', 'line => line'],
  ["duh --live '*.csv'", 'row => row'],
  ['duh --live a.xml', 'json => json'],
  ['cat a.xml | duh --live', 'json => json'],
  ['echo A=1 > .env; duh --live .env', 'json => json'],
  ['duh --live post.md', 'json => json'],
  ['cp a.log a.md; duh --live a.md', 'line => line'],
  ['duh --live -F , a.csv', 'fields => fields'],
  ['duh a.csv -o a.xlsx && duh --live a.xlsx', 'row => row'],
])('%s starts as %s', async (command, identity) => {
  const box = sandbox({
    'a.json': '{"a":1}',
    'a.csv': sales,
    'a.log': '[2024-01-01] up, a\n[2024-01-02] down, b\n',
    'a.xml': '<a>1</a>\n',
    'post.md': '---\na: 1\n---\n',
  })
  const live = screen(box, command)
  expect((await live.shows(' mode · '))[0]).toBe(`> ${identity}`)
  await live.leave()
})

testOnTerminal('JSON is in colour, but not under NO_COLOR', async () => {
  const box = sandbox({ 'a.json': '{"a":"b"}' })
  const coloured = screen(box, 'duh --live a.json')
  await coloured.shows('  "a": "b"')
  expect(cellAt(coloured, 4, 2).isFgDefault()).toBe(false)
  await coloured.leave()
  const plain = screen(box, 'duh --live a.json', { env: { NO_COLOR: '1' } })
  await plain.shows('  "a": "b"')
  await plain.leave()
  expect((await plain.finished()).raw.split('\x1b').filter(code => /^\[[\d;]*m/.test(code))).toEqual([])
})

testOnTerminal('control characters in the data and in messages are shown, never obeyed', async () => {
  const live = screen(sandbox({ 'a.log': 'a\x1b[31mb\x1b]0;title\x07\x9b2J\rc\n' }), 'duh --live a.log')
  const shown = 'a^[[31mb^[]0;title^G\\u009b2J^Mc'
  await live.shows(shown)
  live.retype('line => { console.error("said " + line); throw new Error("threw " + line) }')
  await live.shows(`said ${shown}`, 'threw a')
  await live.leave()
  const { raw } = await live.finished()
  for (const code of ['\x1b[31mb', '\x1b]0', '\x9b']) expect(raw).not.toContain(code)
})

testOnTerminal('Tab completes from the data', async () => {
  const orders = [{ customer: { name: 'Ann' }, 'Unit price': 2, total: 3, tags: [] }]
  const live = screen(sandbox({ 'a.json': JSON.stringify(orders) }), 'duh --live a.json')
  await live.shows('Ann')
  for (const [typed, completed] of [
    ['row => row.cu\t.n\t.toUp\t', 'row => row.customer.name.toUpperCase'],
    ['row => row.to\t + row.un\t', 'row => row.total + row["Unit price"]'],
    ["row => row['U\t", "row => row['Unit price']"],
    ['json => json.filt\t(order => ord\t.tot\t', 'json => json.filter(order => order.total'],
    ['row => `${row?.cu\t', 'row => `${row?.customer'],
    ['json => sumBy(json, "Un\t', 'json => sumBy(json, "Unit price'],
    ['({ cu\t', '({ customer'],
    ['json => json.map(({ to\t, ta\t', 'json => json.map(({ total, tags'],
    ['.cust\t', '.customer'],
    ['row => kebab\t(Math.flo\t', 'row => kebabCase(Math.floor'],
    ['row => fs.existsS\t(row.cu\t', 'row => fs.existsSync(row.customer'],
  ]) {
    live.retype(typed)
    await live.shows(`> ${completed}\n`)
  }
  live.retype(`row => row.t${tab}`)
  await live.shows('\ntotal  tags\n')
  live.send(tab + tab)
  await live.shows('> row => row.tags\n', 'total  [tags]')
  await live.leave()
})

testOnTerminal('a warning shows, with the corrected command', async () => {
  const live = screen(sandbox({ 'a.csv': sales }), "duh --live 'json => json.item' a.csv")
  await live.shows('warning: a.csv: the function gets the whole table', "Try: duh 'row => row.item' a.csv")
  await live.leave()
})

testOnTerminal('-i shows a diff, and writes only on Enter', async () => {
  const yaml = 'a: 1 # one\nb: 2\n'
  const box = sandbox({ 'a.yaml': yaml })
  for (const [key, content] of [
    [ctrlC, yaml],
    [enter, 'a: 5 # one\nb: 2\n'],
  ]) {
    const live = screen(box, "duh --live -i 'json => { json.a = 1 }' a.yaml")
    await live.shows('0 of 1 file would change', 'b: 2')
    live.send(`${left}${left}${keys.backspace}5`)
    await live.shows('1 of 1 file would change', '-a: 1 # one\n+a: 5 # one')
    expect([box.read('a.yaml'), fs.readdirSync(box.home)]).toEqual([yaml, []])
    live.send(key)
    expect((await live.finished()).code).toBe(key === enter ? 0 : 130)
    expect(box.read('a.yaml')).toBe(content)
  }
})

testOnTerminal('-i on a workbook shows its rows until a cell changes', async () => {
  const box = sandbox({ 'a.csv': sales })
  const live = screen(box, 'duh a.csv -o a.xlsx && duh --live -i a.xlsx')
  await live.shows('0 of 1 file would change', /tea +1.5 +3/)
  live.retype('row => { row.quantity++ }')
  await live.shows('C2: 3 -> 4')
  await live.leave()
})

testOnTerminal('-i on a large workbook shows its new rows', async () => {
  const box = sandbox({ 'a.csv': 'n,text\n' + Array.from({ length: 26_000 }, (_, n) => `${n},${hash(n)}\n`).join('') })
  box.duh(['a.csv', '-o', 'a.xlsx'])
  const live = screen(box, "duh --live -i 'row => { row.n += 0.5 }' a.xlsx")
  await live.shows('too large to compare', `1.5  ${hash(1)}`)
  await live.leave()
})

testOnTerminal('-o writes nothing during a try', async () => {
  const box = sandbox({ 'a.csv': sales })
  const live = screen(box, 'duh --live a.csv -o b.json')
  await live.shows('csv to json', '"item":"tea"')
  await live.leave()
  expect(fs.readdirSync(box.cwd)).toEqual(['a.csv'])
})

testOnTerminal('mv marks clashes, and asks its usual question', async () => {
  const box = sandbox({ a1: '', a2: '', b1: '', c: '' })
  const live = screen(box, 'ls a* b* | duh mv --live')
  await live.shows('> file => file', '0 of 3 paths would be renamed')
  live.retype('file => file == "b1" ? "c" : file[0]')
  expect((await live.shows('b1 -> c ', 'a1 -> a ')).slice(3, 6)).toEqual([
    '! a1 -> a  (clash: another gets this name too)',
    '! a2 -> a  (clash: another gets this name too)',
    '! b1 -> c  (clash: it already exists)',
  ])
  live.retype(`file + ".txt"${enter}`)
  await live.shows(`duh mv 'file + ".txt"'`, 'Rename 3 files?')
  expect(fs.readdirSync(box.cwd)).toEqual(['a1', 'a2', 'b1', 'c'])
  live.send('y')
  await live.finished()
  expect(fs.readdirSync(box.cwd)).toEqual(['a1.txt', 'a2.txt', 'b1.txt', 'c'])
})

testOnTerminal.each([
  ['a file', 'duh --live numbers'],
  ['a pipe', 'cat numbers | duh --live'],
  ['gzip in a pipe', 'gzip < numbers | duh --live'],
  ['a named pipe', 'duh --live <(cat numbers)'],
])('of %s that is large, a sample is shown and all is run', async (_, command) => {
  const numbers = Array.from({ length: 50_000 }, (_, n) => String(n).padEnd(99, '.') + '\n').join('')
  const box = sandbox({ numbers })
  const live = screen(box, `${command} > out`)
  await live.shows('sample: the first', '\n0...')
  live.send(enter)
  expect((await live.finished()).code).toBe(0)
  expect(box.read('out') === numbers).toBe(true)
})

testOnTerminal.each(['duh --live -e rows.length a.xlsx', 'cat a.xlsx | duh --live rows.length'])(
  '%s takes the first rows',
  async command => {
    const box = sandbox({ 'a.csv': 'n\n' + Array.from({ length: 26_000 }, (_, n) => n + '\n').join('') })
    box.duh(['a.csv', '-o', 'a.xlsx'])
    const live = screen(box, `${command} > out`)
    await live.shows('rows mode · xlsx', 'sample: the start of the workbook')
    live.send(enter)
    await live.finished()
    expect(box.read('out')).toBe('26000\n')
  },
)

testOnTerminal('a pipe that --load names serves every try and the real run', async () => {
  const box = sandbox({ a: 'a\n' })
  const live = screen(box, "duh --live --load side=<(printf b) 'line => line + side' a > out")
  await live.shows('\nab\n')
  live.send(' + side')
  await live.shows('\nabb\n')
  live.send(enter)
  await live.finished()
  expect(box.read('out')).toBe('abb\n')
})

testOnTerminal('the printed command spells out control characters, and still runs', async () => {
  const box = sandbox({ "a\x1b[31m'\x9b1.log": 'one\n' })
  const live = screen(box, 'duh --live *.log 2> err')
  await live.shows('\none\n')
  live.send(enter)
  await live.finished()
  expect(box.read('err')).toMatch(/^[ -~]+\n$/)
  expect(box.sh(box.read('err')).out).toBe('one\n')
})

testOnTerminal('a slow pipe is shown as it comes', async () => {
  const box = sandbox()
  const live = screen(box, '(echo one; until [ -e go ]; do sleep 0.1; done; echo two) | duh --live > out')
  await live.shows('\none\n', 'sample')
  box.write('go', '')
  await live.shows('\none\ntwo\n', /lines\n/)
  live.send(enter)
  await live.finished()
  expect(box.read('out')).toBe('one\ntwo\n')
})

testOnTerminal('it scrolls under the header, and copes with a resize, a narrow window and a paste', async () => {
  const rows = Array.from({ length: 100 }, (_, n) => `${n},${'語'.repeat(15)},end${n}\n`)
  const box = sandbox({ 'a.csv': 'n,wide,last\n' + rows.join('') })
  const live = screen(box, 'tty > ../tty; duh --live a.csv', { rows: 12, columns: 60 })
  await live.shows('end0')
  live.send(pageDown)
  expect((await live.shows('end11')).slice(3, 6).map(line => line.slice(0, 6))).toEqual([
    ' n  wi',
    '--  --',
    ' 6  語語',
  ])

  live.emulator.resize(21, 9)
  box.sh('stty -F "$(cat ../tty)" rows 9 cols 21')
  await live.shows(` 6  ${'語'.repeat(8)}…\n`)
  live.send(shiftRight + shiftRight)
  await live.shows(/end6$/m)

  live.send(`${ctrlA}\x1b[200~// a comment\r\x1b[201~\x1b[200~\rconst 語 = 1\r\x1b[201~;`)
  await live.shows('> // a comment↵const\n  語 = 1;row => row\n')
  expect([live.emulator.buffer.active.cursorY, live.emulator.buffer.active.cursorX]).toEqual([1, 9])
  await live.leave()
})

testOnTerminal.each([
  ['Escape', (_, live) => live.send(escape), '130'],
  ['Enter', (_, live) => live.send(enter), '0'],
  ['SIGTERM', pid => process.kill(pid, 'SIGTERM'), '143'],
  ['SIGALRM', pid => process.kill(pid, 'SIGALRM'), '142'],
  ['a crash', pid => process.kill(pid, 'SIGUSR2'), '1'],
])('the terminal is restored after %s', async (_, end, code) => {
  const crash = 'process.on("SIGUSR2", () => { throw new Error("crashed") })'
  const box = sandbox({ 'a.log': 'a line\n', '../crash.js': crash })
  const duh = `sh -c 'echo $$ > pid; exec node -r ../crash.js "$PROJECT/bin/duh.js" --live a.log'`
  const live = screen(box, `stty -g > before; ${duh}; echo $? > code; stty -g > after`)
  await live.shows('a line')
  end(Number(box.read('pid')), live)
  await live.finished()
  expect([box.read('code').trim(), box.read('after')]).toEqual([code, box.read('before')])
  const { buffer, modes } = live.emulator
  expect([buffer.active.type, modes.wraparoundMode, modes.bracketedPasteMode]).toEqual(['normal', true, false])
})

testOnTerminal('with no terminal, or no input, it is a usage error', async () => {
  const box = sandbox({ 'a.log': 'a\n' })
  expect(box.duh(['--live', 'a.log'])).toMatchObject({ code: 2, err: expect.stringContaining('needs a terminal') })
  const { code, text } = await screen(box, 'duh --live').finished()
  expect([code, text]).toEqual([2, expect.stringContaining('no input to show')])
})
