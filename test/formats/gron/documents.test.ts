import { commands } from '../../support/cases'

const back = 'duh --from gron --to json -c'

commands(
  [
    [`duh --to gron < two | grep '\\.n' | ${back}`, '{"n":1}\n{"n":1}\n'],
    [`duh --to gron --dotted < two | grep user | ${back}`, '{"user":{"a":1}}\n{"user":{"b":2}}\n'],
    [`(head -n 1 two | duh --to gron; echo 'json.n = 5;') | ${back}`, '{"n":5,"user":{"a":1}}\n'],
  ],
  { two: '{"n":1,"user":{"a":1}}\n{"n":1,"user":{"b":2}}\n' },
)
