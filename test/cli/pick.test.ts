import { testOnTerminal } from '../support/needs'
import { sandbox } from '../support/sandbox'
import { keys, terminal } from '../support/terminal'

const { enter, up, down, backspace, ctrlA, ctrlC, ctrlD, escape } = keys
const items = ['ship', 'rail', 'road']

describe('with answers on standard input', () => {
  const box = sandbox()
  const pick = (options, input) => box.duh(['pick', ...options, ...items], { input })

  test('it lists the items, and asks again after a wrong answer', () => {
    expect(pick(['--heading', 'Carrier', '--prompt', 'Which?'], '9\n2\n')).toEqual({
      out: 'rail\n',
      err: 'Carrier\n1) ship\n2) rail\n3) road\nWhich? [1-3] \nduh: "9" is not a choice. Type a number from 1 to 3.\nWhich? [1-3] \n',
      code: 0,
    })
  })

  test.each([
    [[], '\n0\n1 2\nall\n1.5\n 3\r\n', 'road\n'],
    [[], '\ufeff1', 'ship\n'],
    [['--number'], '2\n', '2\n'],
    [['-0'], '2\n', 'rail\0'],
    [['-q', '-E', '"ran"'], '2\n', 'ran\n'],
    [['--multi'], '\n3-1\n1-99999999999\n3, 1 1\n', 'ship\nroad\n'],
    [['--multi'], '2-3\n', 'rail\nroad\n'],
    [['--multi', '--number'], 'all\n', '1\n2\n3\n'],
    [['--loop', '-E', '"ran"'], '', 'ran\n'],
    [['--loop', '-e', 'line => line.toUpperCase()'], '3\n1\n', 'ROAD\nSHIP\n'],
    [['--number', '-P', 'x * 2 | x + 1'], '3\n', '7\n'],
    [['--loop', '-B', 'n = 0', '--after-each', 'n++', '-E', 'n'], '1\n2\n', 'ship\nrail\n2\n'],
  ])('%j answered %j prints %j', (options, input, out) => expect(pick(options, input)).toMatchObject({ out, code: 0 }))

  test('it takes only its own answer, however late that comes', () => {
    const both = '(sleep 0.5; printf "1\\n2\\n") | { duh pick a b; duh pick c d; }'
    expect(box.sh(both)).toMatchObject({ out: 'a\nd\n', code: 0 })
  })

  test('input that ends before an answer is a failure', () => {
    expect(pick([], '7\n')).toEqual({ out: '', err: expect.stringContaining('ended before an answer'), code: 1 })
  })

  test('items on standard input are never taken for the answer', () => {
    expect(box.duh(['pick'], { input: '1\n2\n' })).toEqual({
      out: '',
      err: expect.stringContaining('no terminal'),
      code: 1,
    })
    expect(box.duh(['pick'])).toEqual({ out: '', err: expect.stringContaining('nothing to pick from'), code: 1 })
  })
})

describe('on a terminal', () => {
  /** What the command wrote to standard output, and whether it left the terminal as it found it. */
  async function answer(command, typed, options) {
    const box = sandbox()
    const checked = `stty -g > before; ${command} > out; code=$?; stty -g > after; exit $code`
    const session = terminal(box, checked, options)
    await session.waitFor('Choose')
    session.send(typed)
    const ended = await session.finished()
    expect(box.read('after')).toBe(box.read('before'))
    return { ...ended, out: box.read('out') }
  }

  testOnTerminal.each([
    ['duh pick ship rail road', enter, 'ship\n'],
    ['duh pick ship rail road', down + down + up + enter, 'rail\n'],
    ['duh pick ship rail road', up + enter, 'road\n'],
    ['duh pick ship rail road', '3' + enter, 'road\n'],
    ['duh pick ship rail road 2> /dev/null', 'RO' + enter, 'road\n'],
    ['duh pick ship rail road', `rx${enter}${backspace}a${enter}`, 'rail\n'],
    ['duh pick --number same same', down + enter, '2\n'],
    ["duh pick a 'f(${x}) [é日本'", '( [é日' + enter, 'f(${x}) [é日本\n'],
    ['duh pick --multi ship rail road', `3 1 ${enter}`, 'ship\nroad\n'],
    ['duh pick --multi ship rail road', 'r' + ctrlA + enter, 'rail\nroad\n'],
    ['duh pick --multi ship rail road', `  ${down}${enter}`, 'rail\n'],
    ['duh pick --loop -e x.length ship ro', enter + down + enter + ctrlD, '4\n2\n'],
    ["printf '\\xef\\xbb\\xbfa\\r\\nb\\r\\n' | duh pick --multi", ctrlA + enter, 'a\nb\n'],
    ["printf 'a\\0b\\nc\\0' | duh pick -0", down + enter, 'b\nc\0'],
    ['seq 200000 | duh pick', keys.end + up + enter, '199999\n'],
    ['seq 3 | TERM=dumb duh pick', '2' + enter, '2\n'],
  ])('%s answered %j prints %j', async (command, typed, out) => {
    expect(await answer(command, typed)).toMatchObject({ out, code: 0 })
  })

  testOnTerminal.each([
    ['duh pick a b', ctrlC],
    ['duh pick a b', escape],
    ['seq 3 | duh pick --multi', ' ' + ctrlC],
  ])('%s cancelled by %j exits 130 quietly', async (command, typed) => {
    const { out, code, text } = await answer(command, typed)
    expect({ out, code }).toEqual({ out: '', code: 130 })
    expect(text).toMatch(/Choose \n$/)
  })

  testOnTerminal('an item cannot command the terminal, and is printed as it was', async () => {
    const { out, raw } = await answer("NO_COLOR=1 duh pick $'\\e[31mred\\e[0m\\a'", enter)
    expect(out).toBe('\x1b[31mred\x1b[0m\x07\n')
    for (const command of ['[31m', '[36m', '\x07']) expect(raw).not.toContain(command)
  })

  testOnTerminal('the menu fits a small terminal', async () => {
    const { text } = await answer('seq -f start%060gend 50 | duh pick', ctrlC, { rows: 6, columns: 30 })
    expect(text).toContain('  3) start')
    expect(text).toContain('003end')
    expect(text).not.toContain('4) ')
    expect(text.split('\n').filter(row => row.split('?')[0].length >= 30)).toEqual([])
  })

  testOnTerminal('with no items it says how to give some', async () => {
    const { code, text } = await terminal(sandbox(), 'duh pick').finished()
    expect({ code, text }).toEqual({ code: 2, text: expect.stringContaining('ls | duh pick') })
  })
})
