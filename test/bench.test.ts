import { measure } from '../bench/compare'
import { makeInput } from '../bench/inputs'
import { jobs } from '../bench/jobs'
import { shellIn } from '../bench/shell'
import { sandbox } from './support/sandbox'

const small = { size: 0.001, runs: 1, log() {} }

/** Runs the commands for real, but takes the times as given. */
const shellTaking = times => ({
  ...shellIn(sandbox().cwd),
  time: () => times.map(seconds => ({ seconds, cpu: seconds })),
})

test('an input is the same bytes each time', () => {
  const [one, other] = [sandbox(), sandbox()]
  for (const box of [one, other]) makeInput('orders.json', box.cwd, small.size)
  expect(JSON.parse(one.read('orders.json')).length).toBeGreaterThan(100)
  expect(other.read('orders.json')).toBe(one.read('orders.json'))
})

test('a job is held to its target, and a missing peer is skipped', () => {
  const peers = { cut: 'cut -d " " -f 5', 'not-installed': 'not-installed' }
  const log = jest.fn()
  const [row] = measure({ ...jobs.fields, peers, target: ['cut', 1.1] }, shellTaking([0.3, 0.2]), { ...small, log })
  expect([row[2], row[4]]).toEqual(['300 ms', 'cut 1.50'])
  expect(log).toHaveBeenLastCalledWith(expect.stringContaining('1.50 is OVER 1.1'))
})

test('a peer that prints something else is not timed', () => {
  const job = { ...jobs.fields, peers: { cut: 'cut -d " " -f 6' } }
  expect(() => measure(job, shellTaking([]), small)).toThrow('cut and duh disagree')
})
