import { ini } from '../../../src/formats/ini/ini'
import { commands, fails } from '../../support/cases'
import { edits, named, set } from '../pairs/support'

test.each([
  [
    'a.ini',
    'v = 1.10\n[db]\nport=05432 ; c\nurl: http://x/?a=b#c',
    { v: '1.10', db: { port: '05432', url: 'http://x/?a=b#c' } },
  ],
  ['a.ini', '[a]\nk=1\n[b]\n[a]\nk=2\nk=3', { a: { k: ['1', '2', '3'] }, b: {} }],
  [
    'a.ini',
    'a = "x ; y" ; c\nb = #fff\nc = ; c\nd = C:\\new\\\ne = "1" "2"',
    { a: 'x ; y', b: '#fff', c: '', d: 'C:\\new\\', e: '"1" "2"' },
  ],
  ['a.ini', '@a:b=c\n__proto__=1', { '@a:b': 'c', ['__proto__']: '1' }],
  ['my.cnf', '!includedir /x\n[mysqld]\nskip-bdb # c', { mysqld: { 'skip-bdb': '' } }],
  [
    'setup.cfg',
    '[o]\nr =\n  a ; python_version<"3"\n  # c\n\n  b # c\n\nq:"x"',
    { o: { r: '\na ; python_version<"3"\n\nb', q: '"x"' } },
  ],
  [
    '.editorconfig',
    '[*.{js,[ch]}]\na = 1\n  b = 2\n[[Mm]akefile] # c',
    { '*.{js,[ch]}': { a: '1', b: '2' }, '[Mm]akefile': {} },
  ],
  [
    '.npmrc',
    '//r.test/:_auth="a=\\n"\nca[]=a\\;b;c\nca[]=d\nfund',
    { '//r.test/:_auth': 'a=\n', 'ca[]': ['a;b', 'd'], fund: 'true' },
  ],
  [
    '.git/config',
    '[core] bare\n[alias]\n\ta = "x;y" \\"z\\\n w#c',
    { core: { bare: 'true' }, alias: { a: 'x;y "z w' } },
  ],
  ['config', '[remote "o"]\nurl = a\\\\b', { 'remote "o"': { url: 'a\\b' } }],
  ['a.service', '[S]\nRun=a \\\n# c\n b ; c\nName[de]="x"', { S: { Run: 'a   b ; c', 'Name[de]': '"x"' } }],
])('%s: %j', (file, text, data) => {
  for (const eol of ['\n', '\r\n', '\r']) expect(named(ini, file).read(text.replaceAll('\n', eol))).toEqual(data)
})

describe('edits', () => {
  const two = '; about a\n[a]\nk=1 ; one\n\n[b]\nx=1\n\n[a]\nk=2\n'
  edits(named(ini, 'a.ini'), [
    ['the same text changes nothing', 'a = 1', set(['a'], 1), 'a = 1'],
    ['quotes stay', 'a = "x";c\n', set(['a'], true), 'a = "true" ;c\n'],
    ['a comment mark is quoted', 'a = x\n', set(['a'], 'x ; y'), 'a = "x ; y"\n'],
    ['an empty value is filled', 'a =  ; c\nb\n', () => ({ a: 1, b: 2 }), 'a = 1  ; c\nb = 2\n'],
    ['a new key follows its neighbours', '[s]\n  a: 1\n\n[t]\n', set(['s', 'b'], 2), '[s]\n  a: 1\n  b: 2\n\n[t]\n'],
    ['a new key goes above the sections', '[s]\na=1\n', set(['b'], 2), 'b=2\n\n[s]\na=1\n'],
    ['a new section', '[s]\na=1\n', set(['t'], { b: [1, 2] }), '[s]\na=1\n\n[t]\nb=1\nb=2\n'],
    ['a value becomes a section', 'a=1\nb=2\n', set(['a'], { c: 3 }), 'b=2\n\n[a]\nc=3\n'],
    ['an empty array removes the key', 'a=1\na=2\nb=3\n', set(['a'], []), 'b=3\n'],
    ['a repeated section grows at its end', two, ini => void ini.a.k.push(3), `${two}k=3\n`],
    ['a repeated section is renamed', two, ({ a, b }) => ({ c: a, b }), two.replaceAll('[a]', '[c]')],
    ['a repeated section is removed', two, ({ b }) => ({ b }), '; about a\n\n[b]\nx=1\n'],
    [
      'values cross sections',
      two,
      ini => void ini.a.k.reverse(),
      '; about a\n[a]\n\n[b]\nx=1\n\n[a]\nk=2\nk=1 ; one\n',
    ],
    ['a key that moves continues no value', '  a=1\nb=2\n', ({ a, b }) => ({ b, a }), 'b=2\na=1\n'],
    ['numbered keys keep their places', '[s]\nb=1\n2=x\n1=y\n', set(['s', 'b'], 2), '[s]\nb=2\n2=x\n1=y\n'],
  ])
  const cfg = '[o]\nr =\n\ta # why\n\t# about b\n\tb\nz = 1\n'
  edits(named(ini, 'setup.cfg'), [
    ['a continued value grows', cfg, ini => void (ini.o.r += '\nc'), cfg.replace('\tb\n', '\tb\n\tc\n')],
    ['one of its lines changes', cfg, set(['o', 'r'], '\na>1\nb'), cfg.replace('a #', 'a>1 #')],
    ['it gets a blank line', '[o]\nr = a\n  b\n', set(['o', 'r'], 'a\n\nb'), '[o]\nr = a\n\n  b\n'],
    ['it becomes one line', '[o]\nr =\n  a\nz = 1\n', set(['o', 'r'], 'b'), '[o]\nr = b\nz = 1\n'],
    ['an array is a line for each element', '[o]\nr = 1\n', set(['o', 'r'], ['a', 'b']), '[o]\nr =\n    a\n    b\n'],
  ])
})

commands(
  [
    [`duh . a.ini`, '; c\n[db]\nport=05432\n'],
    [`duh -c .db a.ini`, '{"port":"05432"}\n'],
    [`duh 'ini => { ini.db.port++ }' a.ini`, '; c\n[db]\nport=5433\n'],
    [`echo '{"s":{"v":1.10,"9":true},"a":"x"}' | duh --to ini`, 'a = x\n\n[s]\nv = 1.10\n9 = true\n'],
    [`duh -n '({ alias: { a: "x\\\\;" } })' -o .gitconfig; cat .gitconfig`, '[alias]\n\ta = "x\\\\;"\n'],
    [`git init -q .; duh -i 'c => { c.user = { name: " A #1" } }' .git/config; git config user.name`, ' A #1\n'],
    [`echo '{"a":1}' > j.ini; duh -i 'j => { j.a++ }' j.ini; cat j.ini`, '{"a":2}\n'],
    [`cp a.ini a.cfg; duh -c .db a.cfg -o b.cfg; cat b.cfg`, '{"port":"05432"}\n'],
    [`printf 'a,b\\n1,2\\n' | tee t.ini t.env > t.properties; duh 'row => row.b' t.*`, '2\n2\n2\n'],
    [`printf '[a]\\nb=1\\nc=d' | duh .a`, '', fails(/looks like INI: pass --from ini/)],
    [`duh -n -c --load t=a.ini --load d:ini=a.ini '[t[0], d.db.port]'`, '[";","05432"]\n'],
    [`duh -i 'ini => { ini.db.a = { b: 1 } }' a.ini`, '', fails(/INI cannot hold an object at \.db\.a\n/)],
    [`duh -i 'ini => { ini.db.a = [null] }' a.ini`, '', fails(/INI cannot hold null at \.db\.a\[0\]/)],
    [`duh -i 'ini => { ini.db["a=b"] = 1 }' a.ini`, '', fails(/cannot hold the key at \.db\["a=b"\]/)],
    [`duh -i 'ini => { ini["a]\\n[b"] = {} }' a.ini`, '', fails(/cannot hold the name of the section/)],
    [`duh -n '({ ca: [1, 2] })' -o .npmrc`, '', fails(/an array at \.ca[^]*ends with \[\]/)],
    [`duh -n '({ a: 1 })' -o .gitconfig`, '', fails(/a key outside a section at \.a/)],
    [`printf '[a]\\n[b\\n' | duh --from ini`, '', fails(/:2:1: invalid INI: .*no closing \][^]*\^/)],
    [`echo 'some words' | duh --from ini`, '', fails(/:1:1: invalid INI: expected key = value/)],
    [`printf 'a=1\\n[a]' | duh --from ini`, '', fails(/:2:1: .*both a section and a key/)],
  ],
  { 'a.ini': '; c\n[db]\nport=05432\n' },
)
