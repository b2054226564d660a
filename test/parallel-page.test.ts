import fs from 'node:fs'
import path from 'node:path'
import { testNeeding } from './support/needs'
import { printed, project, sandbox } from './support/sandbox'

const page = fs.readFileSync(path.join(project, 'docs/parallel.md'), 'utf8')
const [filter, recipe] = [...page.matchAll(/^```sh\n([^]*?)^```$/gm)].map(([, block]) => block)
const withParallel = testNeeding('GNU parallel')

withParallel('the GNU parallel recipe prints what one duh prints', () => {
  const orders = Array.from({ length: 20_000 }, (_, id) => ({ id, city: 'Zürich', total: (id * 37) % 1000 }))
  const asLines = records => records.map(record => JSON.stringify(record) + '\n').join('')
  const expected = asLines(orders.filter(({ total }) => total > 500).map(({ id, total }) => ({ id, total })))
  const box = sandbox({ 'orders.jsonl': asLines(orders) })

  expect(box.sh(filter + recipe, { env: { PARALLEL: '--jobs 3' } })).toEqual(printed(''))
  expect(box.read('large-orders.jsonl')).toBe(expected)
  expect(box.sh('duh -f large-orders.js orders.jsonl')).toEqual(printed(expected))
})
