import { transform } from '../../../src/library/transform'
import { commands, fails, warns } from '../../support/cases'
import { testNeeding } from '../../support/needs'
import { printed, sandbox } from '../../support/sandbox'

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n<a>${text}</a>\n`
const people = '<all n="2">\n\t<!-- first -->\n\t<p>A</p>\n\t<p id="2">B</p>\n</all>\n'
const files = {
  'a.xml': people,
  'latin.svg': Buffer.from(declared('ISO-8859-1', 'é'), 'latin1'),
  'wide.xml': Buffer.from('\ufeff' + declared('UTF-16', 'é'), 'utf16le'),
}

describe('what is printed', () =>
  commands(
    [
      [`duh a.xml; duh . a.xml --to xml; duh --filter .all < a.xml`, people.repeat(3)],
      [`duh -c .all.p a.xml`, '["A",{"$id":"2","$":"B"}]\n'],
      [`duh 'xml => { xml.all.$n++ }' a.xml -o b.xml; cat b.xml`, people.replace('2', '3')],
      [`duh 'xml => { xml.all["a b"] = 1 }' a.xml`, '', fails(/cannot hold the name "a b"/)],
      [`duh --indent 1 a.xml`, people.replaceAll('\t', ' ')],
      [`echo '<a><p>1 <b>2</b></p><!-- c --></a>' | duh --indent 1`, '<a>\n <p>1 <b>2</b></p>\n <!-- c -->\n</a>\n'],
      [`echo '<a><p>1 <b/> 2</p></a>' | duh -c --to xml '({ q: .a.p })'`, '<q>1 <b/> 2</q>\n'],
      [`echo '<a><p>1 <b/> 2</p></a>' | duh -c --to xml .a`, '<p>1 <b/> 2</p>\n'],
      [`echo '{"v":1.10}' | duh -o b.xml; cat b.xml`, '<v>1.10</v>\n'],
      [`seq 2 | duh -c --to xml 'line => line'`, '<root><item>1</item><item>2</item></root>\n'],
      [`duh . a.xml a.xml -o b.xml`, '', fails(/an XML file holds one document/)],
      [`echo '{"a":1}' > b.xml; duh -i 'json.a++' b.xml; cat b.xml`, '{"a":2}\n'],
      [`: > b.xml; duh -i 'x.a = 1' b.xml; cat b.xml`, '<a>1</a>\n'],
      [`echo 'export default (x, n) => x.a.map(a => a + n)' > f.mjs; duh -c -f f.mjs latin.svg --pass 0`, '["é0"]\n'],
    ],
    files,
  ))

describe('rows', () =>
  commands(
    [
      [`duh '(row, i, { line }) => [line, row.$]' a.xml`, '[3,"A"]\n[4,"B"]\n'],
      [`duh 'row => { row.$n = 1 }' a.xml | grep '<p'`, '\t<p n="1">A</p>\n\t<p id="2" n="1">B</p>\n'],
      [`duh -i 'rows => rows.slice(1)' a.xml; cat a.xml`, '<all n="2">\n\t<p id="2">B</p>\n</all>\n'],
      [`duh --check 'row => row' a.xml`, ''],
      [`echo '<a><b/><c/></a>' | duh --to csv`, '', fails(/those of <a> differ: b, c\n.*xml\.a\.c\.map/)],
      [`printf '<10,x\\n1,2\\n' > b.xml; duh 'row => row.x' b.xml`, '2\n'],
    ],
    files,
  ))

describe('encodings and entities', () =>
  commands(
    [
      [`duh -i '.a += "€"' latin.svg; iconv -f latin1 -t utf8 latin.svg`, declared('ISO-8859-1', 'é&#8364;')],
      [`duh -i '.a += "€"' wide.xml; iconv -f utf16 -t utf8 wide.xml`, declared('UTF-16', 'é€')],
      [`duh . latin.svg wide.xml`, declared('UTF-8', 'é').repeat(2)],
      [`duh -n -r --load s:xml=latin.svg s.a`, 'é\n'],
      [`printf %s '${declared('utf-16', 'é')}' | duh -r .a`, 'é\n'],
      [`printf %s '${declared('klingon', '')}' | duh .a`, '', fails(/declares the encoding klingon[^]*--encoding/)],
      [
        `echo '<!DOCTYPE a [<!ENTITY e SYSTEM "a.xml">]><a>&e;</a>' | duh -r .a`,
        '&e;\n',
        warns(/:1:45: &e; stays as written/),
      ],
    ],
    files,
  ))

describe('code that takes the data for another shape is told', () =>
  commands(
    [
      [`duh .r.a[0].id s.xml`, '', warns(/<a> has no "id"; for its attribute write \.\$id/)],
      [`duh '.r.a[0]["@id"]' s.xml`, '', warns(/write \.\$id/)],
      [`duh 'row => row.id' a.xml`, '', warns(/write \.\$id/)],
      [`duh '.r.n["#text"]' s.xml`, '', warns(/for its text write \.\$\n/)],
      [`duh .r.t s.xml`, '', warns(/for its element write \["d:t"\]/)],
      [`duh .n s.xml`, '', warns(/starts at the root element, so \.n is \.r\.n/)],
      [`duh .r.a.b s.xml`, '', warns(/<a> is a list here, which has no \.b/)],
      [`duh -i '.r.a.b = 1' s.xml`, '', fails(/<a> is a list here/)],
      [`duh '.r.n = 6' s.xml | grep -o '<n.*n>'`, '<n>6</n>\n', warns(/<n> loses its attributes/)],
      [`duh '.r.a.find(a => a.$id === 2)' s.xml`, '', warns(/never equals the number 2[^]*=== "2"/)],
      [`duh '.r.a.reduce((sum, a) => sum + a.b, 0)' s.xml`, '"013"\n', warns(/joins the digits/)],
      [`duh -e xml.r.n s.xml`, '', fails(/Try: duh -e 'xml => xml.r.n' s.xml/, 2)],
      [`duh -i '.r.n.u = 1' s.xml`, '', warns(/<n> has no "u"/)],
      [`duh -i '.r.a.$z = 1' s.xml`, '', fails(/<a> is a list here/)],
      [`duh -c '[.r.a[0].id ?? 0, [].concat(.r.a).map(a => a.b), .r.a.b ?? 0]' s.xml`, '[0,["1","3"],0]\n'],
      [`duh 'xml => { for (const a of xml.r.a) a.id = a.$id; delete xml.r.n.$u }' s.xml | grep -c '<id>2'`, '1\n'],
    ],
    { ...files, 's.xml': '<r><a id="1"><b>1</b></a><a id="2"><b>3</b></a><n u="k">5</n><d:t/></r>\n' },
  ))

test('findAll gives each occurrence, in the order of the document', async () => {
  const text = '<r><a><b>1</b></a><b>2</b><a><b>3</b><b>4</b></a></r>'
  expect(await transform(text, 'findAll("b")', { compact: true })).toBe('["1","2","3","4"]\n')
})

test('a string that is handed to the library is not decoded again', async () => {
  expect(await transform(declared('ISO-8859-1', 'é'), '.a')).toBe('"é"\n')
})

testNeeding('xmllint')('xmllint reads what an edit wrote', () => {
  const box = sandbox({ 'a.xml': `<a b='1'><c><![CDATA[x]]></c><d/></a>` })
  const text = `]]> <e/> &amp; '"\t\r\n😀`
  expect(box.duh(['-i', '--arg', `t=${text}`, 'x.a.$b = x.a.c = x.a.d = t', 'a.xml'])).toEqual(printed(''))
  expect(box.sh(`xmllint --xpath 'concat(/a/@b, /a/c, /a/d)' a.xml`).out.trimEnd()).toBe(text.repeat(3))
})
