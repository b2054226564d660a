import { commands } from '../support/cases'

const run = (source, file = 'm.mjs') => `echo '${source}' > ${file}; duh -f ${file} n.jsonl`

describe('under -f, a parameter with a default keeps it', () => {
  commands(
    [
      [run('export default (row, by = 2) => row.n * by'), '10\n10\n'],
      [run('export default function (row: any, { by = 2 }: any = {}) { return row.n * by }', 'm.ts'), '10\n10\n'],
      [run('module.exports = (row, by = 2, more = 1) => row.n * by + more', 'm.cjs'), '11\n11\n'],
      [run('export default (row, by = 2, context) => context.line * by'), '2\n4\n'],
      [run('export default (row, index = 7) => index'), '0\n1\n'],
      [run('export default (row, position) => position'), '0\n1\n'],
      [`duh '(row, n = 7) => n' n.jsonl`, '0\n1\n'],
    ],
    { 'n.jsonl': '{"n":5}\n{"n":5}\n' },
  )
})
