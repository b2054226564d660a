import { testNeeding } from './support/needs'
import { launcher, printed, sandbox } from './support/sandbox'

testNeeding('Bun').each([
  [`--diff 'line => line + 1' a`, '--- a/a\n+++ b/a\n@@ -1,2 +1,2 @@\n-a\n-b\n+a1\n+b1\n'],
  ['-f add.ts a', 'a1\nb1\n'],
  [`'line => { console.log("before"); return line }' a`, 'before\na\nbefore\nb\n'],
])('under Bun, duh %s', (args, out) => {
  const box = sandbox({ a: 'a\nb\n', 'add.ts': 'export default (line: string) => line + 1' })
  expect(box.sh(`bun ${launcher} ${args}`)).toEqual(printed(out))
})
