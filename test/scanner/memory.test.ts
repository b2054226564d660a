import { sandbox } from '../support/sandbox'

// Where it counts, a compiler thread may be left waiting for a collection, and the process never ends.
test("the scanner's memory does not count against the heap's limit", () => {
  const box = sandbox({ long: 'a b\n'.repeat(70_000) })
  const report = 'Math.round(process.getBuiltinModule("v8").getHeapStatistics().external_memory / 2 ** 20)'
  const { out, err } = box.duh(['--debug', '-q', 'fields => fields[1]', '--end', report, 'long'])
  expect(err).toContain('the scanner reads')
  expect(out).toMatch(/^\d\n$/)
})
