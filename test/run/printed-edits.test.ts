import { commands, fails, warns } from '../support/cases'

const files = {
  'a.yaml': '# top\nn:  1 # why\n',
  'two.yaml': 'n: 1 # one\n---\nn: 2 # two\n',
  'a.toml': '# top\nn  = 1 # why\n',
  'crlf.yaml': 'n: 1 # why\r\nm: 1',
}
const edited = '# top\nn:  2 # why\n'

describe('an edited document keeps its comments and layout', () => {
  commands(
    [
      [`duh 'doc => { doc.n = 2 }' a.yaml`, edited],
      [`duh --from yaml '.n++' < a.yaml`, edited],
      [`duh 'doc => { doc.n = 2; return doc }' a.yaml`, edited],
      [`duh 'doc => set(doc, "n", 2)' a.yaml`, edited],
      [`duh -B 'bump = doc => (doc.n++, doc)' 'doc => bump(doc)' a.yaml`, edited],
      [`duh 'doc => { doc.n = 1 }' a.yaml`, files['a.yaml']],
      [`duh 'doc => { doc.n = 2 }' a.yaml -o b.yml; cat b.yml`, edited],
      [`duh 'doc => { doc.n = 2 }' a.toml`, '# top\nn  = 2 # why\n'],
      [`duh 'doc => { doc.n = 2 }' crlf.yaml`, 'n: 2 # why\r\nm: 1\r\n'],
      [`duh 'doc => { doc.n = 2 }' crlf.yaml -o crlf.yaml; cat crlf.yaml`, 'n: 2 # why\r\nm: 1'],
      [`duh --eol lf 'doc => { doc.n = 2 }' crlf.yaml`, 'n: 2 # why\nm: 1\n'],
      [`duh 'doc => { doc.n = 2 }' a.yaml two.yaml`, `${edited}---\nn: 2 # one\n---\nn: 2 # two\n`],
      [`duh 'row => { if (row.n < 2) return null; row.n++ }' two.yaml | grep -v '^---'`, 'n: 3 # two\n'],
      [`duh 'rows => { rows[1].n++ }' two.yaml`, 'n: 1 # one\n---\nn: 3 # two\n'],
      [`duh 'doc => { console.log("log"); doc.n++ }' two.yaml`, 'log\nn: 2 # one\nlog\n---\nn: 3 # two\n'],
      [`duh 'doc => { doc.n = 2 }' a.toml a.toml -o b.toml`, '', fails(/several results/)],
    ],
    files,
  )
})

describe('anything else is printed afresh', () => {
  commands(
    [
      [`duh --to yaml 'doc => { doc.n = 2 }' a.yaml`, 'n: 2\n'],
      [`duh --indent 4 'doc => { doc.n = 2 }' a.toml`, 'n = 2\n'],
      [`duh 'doc => ({ ...doc, n: 2 })' a.yaml`, 'n: 2\n'],
      [`duh 'doc => doc' a.yaml`, 'n: 1\n'],
      [`duh 'doc => { doc.n++; return [doc.n] }' a.yaml`, '- 2\n'],
      [`duh 'doc => { console.log(keys(doc).length) }' a.yaml`, '1\n'],
      [`duh 'doc => { doc.n = NaN }' a.yaml`, 'n: .nan\n', warns(/without its comments/)],
    ],
    files,
  )
})
