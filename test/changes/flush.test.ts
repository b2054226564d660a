// No test can cut the power, so these hold the order of flushes and renames that surviving it depends on.
import { testNeeding } from '../support/needs'
import { sandbox } from '../support/sandbox'

const probe = require.resolve('./support/log-order')
const many = Object.fromEntries(Array.from({ length: 17 }, (_, n) => [`f${n}`, 'old\n']))

/** What a run flushes and renames, in order. Paths are short, and scratch files have no token. */
function orderOf(box, args, env = {}) {
  const LOG = `${box.root}/log`
  const { code } = box.duh(args, { env: { ...env, LOG, NODE_OPTIONS: `-r ${JSON.stringify(probe)}` } })
  expect(code).toBe(0)
  return box
    .read(LOG)
    .replaceAll(`${box.home}/.local/state/lambduh/`, '')
    .replaceAll(`${box.cwd}/`, '')
    .replaceAll(box.cwd, '.')
    .replace(/\.duh-\w+-/g, '')
    .split('\n')
}

const journalIsWritten = [
  'flush runs/1.tmp/saved',
  'flush runs/1.tmp/steps.json',
  'flush runs/1.tmp/run.json',
  'flush runs/1.tmp/position',
  'flush runs/1.tmp',
  'rename runs/1.tmp runs/1',
  'flush runs',
]

test('the journal, then every new content, is on the disk before the first file is replaced', () => {
  expect(orderOf(sandbox({ a: 'a\n', b: 'b\n' }), ['-i', 'line + 1', 'a', 'b'])).toEqual([
    ...journalIsWritten,
    'flush 0.new',
    'flush 1.new',
    'rename 0.new a',
    'rename 1.new b',
  ])
})

test('so is the new content without a journal', () => {
  expect(orderOf(sandbox({ a: 'a\n' }), ['-i', '--no-undo', 'line + 1', 'a'])).toEqual([
    'flush 0.new',
    'rename 0.new a',
  ])
})

test('undo has the old contents and their names on the disk before it drops the run', () => {
  const box = sandbox({ a: 'a\n', 'd/b': 'b\n' })
  box.duh(['-i', 'line + 1', 'a', 'd/b'])
  expect(orderOf(box, ['undo'])).toEqual([
    'flush d/1.old',
    'flush 0.old',
    'rename runs/1/position.tmp runs/1/position',
    'rename d/1.old d/b',
    'rename 0.old a',
    'flush d',
    'flush .',
    'rename runs/1 runs/1.tmp',
  ])
})

test('a copy on another file system, and its name, are on the disk before the original goes', () => {
  const box = sandbox({ 'd/c': 'c', 'mount/other': '' })
  expect(orderOf(box, ['mv', '-y', 'path => "mount/d"', 'd'])).toEqual([
    ...journalIsWritten,
    'flush runs/1/position',
    'flush mount/0.new/c',
    'flush mount/0.new',
    'rename mount/0.new mount/d',
    'flush mount',
    'rename d 0.old',
  ])
})

describe('of many files', () => {
  const names = Object.keys(many)
  const renames = names.map((name, n) => `rename ${n}.new ${name}`)

  test('only a large one is flushed when the journal has the old contents', () => {
    const box = sandbox({ ...many, f3: 'x'.repeat(2 ** 20) })
    expect(orderOf(box, ['-i', 'line + 1', ...names])).toEqual([...journalIsWritten, 'flush 3.new', ...renames])
  })

  const onLinux = testNeeding('Linux')
  onLinux('all are flushed without a journal, on Linux by one sync of the file system', () => {
    expect(orderOf(sandbox(many), ['-i', '--no-undo', 'line + 1', ...names])).toEqual(['sync -f .', ...renames])
  })

  test('each is flushed if that sync fails', () => {
    const order = orderOf(sandbox(many), ['-i', '--no-undo', 'line + 1', ...names], { SYNC_STATUS: '1' })
    expect(order.filter(event => !event.startsWith('sync'))).toEqual([
      ...names.map((_, n) => `flush ${n}.new`),
      ...renames,
    ])
  })
})
