import { xml } from '../../../src/formats/xml/xml'
import { driver } from '../../edit/drive'

const { read, print } = driver(xml)

test.each([
  ['<a>1.10</a>', '1.10'],
  ['<a/>', ''],
  ['<a> </a>', ' '],
  ['<a>\n  <!-- none -->\n</a>', ''],
  ['<a xml:space="preserve"><b>\n</b></a>', { '$xml:space': 'preserve', b: '\n' }],
  ['<a> x\r\ny </a>', ' x\ny '],
  ['<a>1<!-- c -->2<?p x?>3</a>', '123'],
  ['<a>&lt;&#65;&#x1F600;&amp;amp;<![CDATA[&amp;<b>]]></a>', '<A😀&amp;&amp;<b>'],
  [`<a x = '1\n"2"&#10;'>t</a >`, { $x: '1 "2"\n', $: 't' }],
  ['<a>\n <b/>\n <c>1</c>\n <b>2</b>\n</a>', { b: ['', '2'], c: '1' }],
  ['<a>one <b>two</b> three</a>', { $: 'one  three', b: 'two' }],
  ['<a xmlns:é="u"><é:b/></a>', { '$xmlns:é': 'u', 'é:b': '' }],
  ['<a><__proto__>1</__proto__><constructor/></a>', JSON.parse('{"__proto__":"1","constructor":""}')],
  ['\n<?xml version="1.0"?><!-- a -- b --><a/><!-- end -->', ''],
  [`<!DOCTYPE a [<!-- ']> --><!ENTITY e "]>&f;"><!ENTITY f 'x&#38;#60;'>]><a b="&f;">&e;</a>`, { $b: 'x<', $: ']>x<' }],
  ['<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>', '&nbsp;'],
])('%j', (text, a) => expect(read(text)).toEqual({ a }))

const laughs = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};&e${n};">`).join('')

test.each([
  ['<a><b></a>', 7, 'expected </b>, to close the tag on line 1'],
  ['<a><b>', 4, '<b> is never closed'],
  ['<a/><a/>', 5, 'one root element'],
  ['<a/>x', 5, 'text after the root'],
  ['<!-- a -->', 11, 'no root element'],
  ['<a>x & y</a>', 6, '& starts no entity'],
  ['<a>1 < 2</a>', 6, '< starts no tag'],
  ['<a>&nbsp;</a>', 4, '&nbsp; is not declared'],
  ['<a>&#0;</a>', 4, 'not a character'],
  ['<a b=1/>', 5, 'needs a value in quotes'],
  ['<a b="1" b="2"/>', 10, 'given twice'],
  ['<a b="1><c d="2"/></a>', 6, 'quote is not closed'],
  ['<a><!-- x</a>', 4, 'comment is not closed'],
  ['<!DOCTYPE a [<a/>', 1, 'DOCTYPE is not closed'],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', 36, 'contains itself'],
  [`<!DOCTYPE a [<!ENTITY e0 "ha">${laughs}]><a>&e30;</a>`, 36 + laughs.length, 'which is the limit'],
  ['<a>'.repeat(5000), 2998, 'nested more than 1,000 deep'],
])('fault %#', (text, column, message) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), at: { file: 'f', line: 1, column } }),
  )
})

test.each([
  [{ a: { b: [1, true], $id: null, $: '' } }, '<a id=""><b>1</b><b>true</b></a>'],
  [{ a: 1, b: {} }, '<root><a>1</a><b/></root>'],
  [{ a: [1] }, '<root><a>1</a></root>'],
  [{ $a: '"\n' }, '<root a="&quot;&#10;"/>'],
  [[{ a: 1 }, [2, 3]], '<root><item><a>1</a></item><item><item>2</item><item>3</item></item></root>'],
  ['</root><b>]]>', '<root>&lt;/root&gt;&lt;b&gt;]]&gt;</root>'],
  [{ a: '\n' }, '<a>&#10;</a>'],
])('%j is written', (data, text) => expect(print(data, undefined, { compact: true })).toBe(text + '\n'))

test.each([
  [{ a: { 'b c': 1 } }, 'the name "b c", at .a["b c"]'],
  [{ a: { '$b="" c': 1 } }, 'the name "b=\\"\\" c"'],
  [{ a: { $b: [1] } }, 'an array as an attribute, at .a.$b'],
  [{ a: { b: [[1]] } }, 'an array in an array, at .a.b[0]'],
  [{ a: { b: ['', '\x1b'] } }, 'the character U+001B, at .a.b[1]'],
  [{ a: NaN }, 'NaN, at .a'],
])('%j is refused', (data, message) => expect(() => print(data)).toThrow(`XML cannot hold ${message}`))
