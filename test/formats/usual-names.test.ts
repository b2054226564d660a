import { commands, fails } from '../support/cases'

const lock = '[[package]]\nname = "a"\n'
const files = { 'Cargo.lock': lock, 'json/Pipfile': '[{"a":1}]\n', 'a.json': '{"a":1}\n', 'a.csv': 'a,b\n1,2\n' }

describe('reading', () =>
  commands(
    [
      [`duh -r '.package[0].name' Cargo.lock`, 'a\n'],
      [`gzip -c Cargo.lock > UV.LOCK.gz; duh -r '.package[0].name' UV.LOCK.gz`, 'a\n'],
      [`duh -i 'json => { json[0].a = 2 }' json/Pipfile; cat json/Pipfile`, '[{"a":2}]\n'],
      [`printf '// note\\n[1, "a", null]' > Pipfile; duh -c . Pipfile`, '[1,"a",null]\n'],
      [`duh -n 'range(9999).map(n => [n % 2 > 0, "x"])' > Pipfile; duh .length Pipfile`, '9999\n'],
      [`printf '[2024]\\na = 1\\n' > Pipfile; duh '.[2024].a' Pipfile`, '1\n'],
      [`echo '{"a": oops}' > Pipfile; duh . Pipfile`, '', fails(/invalid JSON/)],
      [`echo 'a=1' > Pipfile; duh --no-header --separator = 'row => row[1]' Pipfile`, '1\n'],
      [`mkdir d; printf '\\0\\1\\2' > d/Pipfile; echo text > d/b; duh 'line => line' d`, 'text\n'],
    ],
    files,
  ))

describe('--load', () =>
  commands(
    [
      [`duh -n -r --load a=Cargo.lock a`, lock + '\n'],
      [`duh -n -r --load a:toml=Cargo.lock 'a.package[0].name'`, 'a\n'],
      [`echo 'b: 1' > x=y:z; duh -n --load a:yml=x=y:z a.b`, '1\n'],
      [`duh -n --load a:tom=Cargo.lock a`, '', fails(/--load a:FORMAT cannot be "tom"[^]*toml/, 2)],
    ],
    files,
  ))

describe('-o', () =>
  commands(
    [
      [`duh . a.json -o Pipfile; cat Pipfile`, 'a = 1\n'],
      [`echo 'x y' | duh 'fields => ({ a: fields[0] })' -o Pipfile; cat Pipfile`, 'a = "x"\n'],
      [`echo 'x y' | duh 'line => line.split(" ")' -o Pipfile; cat Pipfile`, 'x\ny\n'],
      [`echo 'x y' | duh 'text => text' -o Pipfile; cat Pipfile`, 'x y\n'],
      [`duh 'row => "a = " + row.a' a.csv -o Pipfile; duh 'row => "a = " + row.a' a.csv | cmp - Pipfile`, ''],
      [`duh -r '"b = " + .a' a.json -o Pipfile; cat Pipfile`, 'b = 1\n'],
      [`duh -c '.[0]' json/Pipfile -o Pipfile; cat Pipfile`, '{"a":1}\n'],
      [`duh -c --to json . a.json -o Pipfile; cat Pipfile`, '{"a":1}\n'],
      [`echo 'a: 1 # one' > a.yaml; duh 'json => { json.a++ }' a.yaml -o Pipfile; cat Pipfile`, 'a = 2\n'],
      [`duh . a.json a.json -o Pipfile`, '', fails(/holds one document/)],
    ],
    files,
  ))
