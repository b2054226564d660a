import { commands } from '../support/cases'
import { corrections } from '../support/corrections'

const files = {
  'u.json': '[{"name":"a","score":1,"line1":"x"},{"name":"b","score":20,"Name":"B"}]\n',
  'e.jsonl': '{"level":"info","took_ms":1}\n{"level":"error","took_ms":20}\n',
  'l.yaml': '- score: 1\n- score: 2\n',
  't.csv': 'name,paid\na,TRUE\nb,FALSE\nc,\n',
  '.env': 'DEBUG=false\n',
}

describe('a key that no record has', () => {
  corrections(
    [
      [`duh 'json => sumBy(json, "scre")' u.json`, /key "scre"; did you mean "score"/, '21\n'],
      [`duh -i 'json => json.filter(u => u.Score > 10)' u.json`, /did you mean "score"/, '1\n', 'duh .length u.json'],
      [`duh 'row => row.Level === "error"' e.jsonl`, /did you mean "level"/, '{"level":"error","took_ms":20}\n'],
      [`cat e.jsonl | duh 'rows => sumBy(rows, "tookMs")'`, /did you mean "took_ms"/, '21\n'],
      [`duh 'json => sumBy(json, item => item.Score)' l.yaml`, /did you mean "score"/, '3\n'],
    ],
    files,
  )
  commands(
    [
      [`duh -c 'json => json.map(u => [u.Name, u.line2, u.age])' u.json`, '[[null,null,null],["B",null,null]]\n'],
      [`duh 'row => row.Level ?? 0' e.jsonl`, '0\n0\n'],
      [`duh -c 'json => json.map(u => ({ Score: u.score })).map(u => u.Score)' u.json`, '[1,20]\n'],
    ],
    files,
  )
})

describe('the text false in a test', () => {
  const said = /is text, and a test takes any text for true/
  corrections(
    [
      [`duh 'rows => rows.filter(r => r.paid).length' t.csv`, said, '1\n'],
      [`duh 'rows => rows.filter(r => !r.paid && r.name).length' t.csv`, said, '2\n'],
      [`duh 'rows => filter(rows, "paid").length' t.csv`, said, '1\n'],
      [`duh --filter 'row => row.paid' t.csv`, said, 'name,paid\na,TRUE\n'],
      [`duh 'env => env.DEBUG ? 1 : 0' .env`, said, '0\n'],
    ],
    files,
  )
  commands(
    [
      [`duh 'row => row.paid || "none"' t.csv`, 'TRUE\nFALSE\nnone\n'],
      [`duh 'rows => rows.filter(r => r.paid !== "").length' t.csv`, '2\n'],
    ],
    files,
  )
})
