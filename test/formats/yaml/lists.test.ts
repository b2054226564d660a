import { commands } from '../../support/cases'

commands(
  [
    [`duh --filter 'row => row.n > 1' l.yml -o o.yml; cat o.yml`, '# two\n- n: 2   # even\n- n: 3\n  m: 0644\n'],
    [`duh --filter 'row => row.n > 5' l.yml -o o.yml; cat o.yml`, '[]\n'],
    [`duh 'row => ({ id: row.n })' l.yml`, '- id: 1\n- id: 2\n- id: 3\n'],
    [`duh -r 'row => row.n' l.yml`, '1\n2\n3\n'],
    [`echo '[{"n":1},{"n":2}]' | duh --to yaml 'row => row.n'`, '1\n---\n2\n'],
  ],
  { 'l.yml': '# All of them\n- n: 1\n  m: &m 0644\n\n# two\n- n: 2   # even\n- n: 3\n  m: *m\n' },
)
