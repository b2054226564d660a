import { xml } from '../../../src/formats/xml/xml'
import { driver } from '../../edit/drive'

const { edit } = driver(xml)
const change =
  code =>
  ({ a }) =>
    void new Function('a', code)(a)

// prettier-ignore
test.each([
  [`<a  x = '1'><b>1</b></a>`, `a.$x = "it's"; a.b = 2`, `<a  x = 'it&apos;s'><b>2</b></a>`],
  ['<a><b>1</b><c/></a>', 'a.b = [1]; a.c = {}; a.d = []', '<a><b>1</b><c/></a>'],
  [`<a x='1'/>`, 'a.$y = "<"', `<a x='1' y='&lt;'/>`],
  ['<a\n   x="1"\n   y="2" />', 'a.$z = 3; delete a.$x', '<a\n   y="2"\n   z="3" />'],
  ['<a x="1" >t</a>', 'delete a.$x', '<a >t</a>'],
  ['<a><b>t<!-- c --></b></a>', 'a.b = { $: a.b, $x: 1 }', '<a><b x="1">t<!-- c --></b></a>'],
  ['<a><b /></a>', 'a.b = "x"; a.c = ""', '<a><b>x</b><c /></a>'],
  ['<a>\n\t<b/>\n</a>', 'a.b = { c: { d: 1 } }', '<a>\n\t<b>\n\t\t<c>\n\t\t\t<d>1</d>\n\t\t</c>\n\t</b>\n</a>'],
  ['<a>\n <b>\n  <!-- none -->\n </b>\n</a>', 'a.b = { c: 1 }', '<a>\n <b>\n  <!-- none -->\n  <c>1</c>\n </b>\n</a>'],
  ['<a>\n <b>1</b>\n <c/>\n</a>', 'a.b = [a.b, 2]', '<a>\n <b>1</b>\n <b>2</b>\n <c/>\n</a>'],
  ['<a><b>1</b><c/><b>2</b><d/></a>', 'a.b.reverse().push(3)', '<a><b>2</b><c/><b>1</b><b>3</b><d/></a>'],
  ['<a><b>1</b><c/><b>2</b></a>', 'a.$x = 1; a.e = 1', '<a x="1"><b>1</b><c/><b>2</b><e>1</e></a>'],
  ['<a>\n <!-- one -->\n <b>1</b>\n <b>2</b> <!-- two -->\n</a>', 'a.b.reverse()', '<a>\n <b>2</b> <!-- two -->\n <!-- one -->\n <b>1</b>\n</a>'],
  ['<a>\n <b/>\n <!-- c -->\n <c/>\n <d/>\n</a>', 'delete a.c', '<a>\n <b/>\n <d/>\n</a>'],
  ['<a>\n <?p a,b?>\n <b/>\n <c/>\n</a>', 'delete a.b; a.d = 1', '<a>\n <?p a,b?>\n <c/>\n <d>1</d>\n</a>'],
  ['<a><b>\n <![CDATA[x]]>\n</b></a>', 'a.b = a.b.replace("x", "<]]>")', '<a><b>\n <![CDATA[<]]]]><![CDATA[>]]>\n</b></a>'],
  ['<a><b>caf&#233; 1 &quot;</b></a>', 'a.b = a.b.replace(1, 2)', '<a><b>caf&#233; 2 &quot;</b></a>'],
  ['<!DOCTYPE a [<!ENTITY e "x">]><a b="&e; 1"/>', 'a.$b = "x 2"', '<!DOCTYPE a [<!ENTITY e "x">]><a b="&e; 2"/>'],
  ['<a>one <b>x</b> and one<c/>.</a>', 'a.$ = a.$.replaceAll("one", "three")', '<a>three <b>x</b> and three<c/>.</a>'],
  ['<a>un<b>x</b>ed</a>', 'a.$ = a.$.toUpperCase()', '<a>UN<b>x</b>ED</a>'],
  ['<a>one <b>x</b> two <c/></a>', 'delete a.b; a.d = 1', '<a>one  two <c/><d>1</d></a>'],
  ['<a>\n <b/>\n</a>', 'a.$ = "t"', '<a>t<b/></a>'],
  ['<a><b  x="1"><!-- c --><c/></b></a>', 'a.d = a.b; delete a.b', '<a><d  x="1"><!-- c --><c/></d></a>'],
  ['<a x="1"/>', 'a.x = a.$x; delete a.$x', '<a>\n  <x>1</x>\n</a>'],
  ['<a><p>1<b/>2<!-- c --></p><d><e/></d></a>', 'a.d.p = a.p; delete a.p', '<a><d><e/><p>1<b/>2<!-- c --></p></d></a>'],
])('%j: %s', (before, code, after) => {
  for (const eol of before.includes('\n') ? ['\n', '\r\n', '\r'] : ['\n'])
    expect(edit(before.replaceAll('\n', eol), change(code))).toBe(after.replaceAll('\n', eol))
})

test('the root is renamed in place', () => {
  expect(edit('<?p?><a><!-- c --><b/></a>', ({ a }) => ({ z: a }))).toBe('<?p?><z><!-- c --><b/></z>')
  expect(edit('<a/>', () => ({ z: 1 }))).toBe('<z>1</z>')
})

test('an entity that was not read stays, and new text makes none', () => {
  const head = '<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]>'
  const after = edit(`${head}<a><b>1 &e; 1</b></a>`, change('a.b = a.b.replaceAll(1, 2); a.c = "&e;"'), () => {})
  expect(after).toBe(`${head}<a><b>2 &e; 2</b><c>&amp;e;</c></a>`)
})

test('mixed content that is both moved and changed is reported', () => {
  const moved = change('a.p.b = 1; a.d.p = a.p; delete a.p')
  expect(() => edit('<a><p>1<b/>2</p><d><e/></d></a>', moved)).toThrow('warning: <p> is written anew')
})

test('a second root is refused', () => {
  expect(() => edit('<a/>', document => void (document.b = 1))).toThrow('one root element')
})
