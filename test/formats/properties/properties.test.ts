import fc from 'fast-check'
import { properties } from '../../../src/formats/properties/properties'
import { commands, fails } from '../../support/cases'
import { testNeeding } from '../../support/needs'
import { sandbox } from '../../support/sandbox'
import { awkward, edits, named, set, textOf, unlessRefused } from '../pairs/support'

const { read, edit } = named(properties, 'a.properties')

/** Prints each file of `texts`, where NUL parts them, as a line of JSON pairs. Node 24's JSON.parse can misread an escaped key. */
const READ_JAVA = `
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
class Read {
  static String quoted(Object text) {
    return text.toString().chars().mapToObj(c -> String.format("\\\\" + "u%04x", c)).collect(Collectors.joining("", "\\"", "\\""));
  }
  public static void main(String[] none) throws Exception {
    for (String text : Files.readString(Path.of("texts")).split("\\0", -1)) {
      Properties read = new Properties();
      try {
        read.load(new java.io.StringReader(text));
        System.out.println(read.entrySet().stream().map(e -> "[" + quoted(e.getKey()) + "," + quoted(e.getValue()) + "]").collect(Collectors.joining(",", "[", "]")));
      } catch (IllegalArgumentException error) {
        System.out.println("null");
      }
    }
  }
}`

testNeeding('Java')('any text is read as Java reads it, before and after an edit', () => {
  const source = textOf([...'abtu =:#!\t\f\\\né', '\\\n', '\\\n  ', '\r\n', '\\u00e9', '\\\\'], 16).map(
    text => `${text}\nz=1\n`,
  )
  const cases = fc.sample(fc.tuple(source, awkward, awkward)).flatMap(([text, key, value]) => {
    const data = unlessRefused(/four hexadecimal digits/, () => read(text)) ?? null
    if (!data) return [[text, data]]
    const changed = { ...data, [Object.keys(data)[0]]: value, [key]: value }
    return [
      [text, data],
      [edit(text, () => changed), changed],
    ]
  })
  const { out } = sandbox({ 'Read.java': READ_JAVA, texts: cases.map(([text]) => text).join('\0') }).sh(
    'java Read.java',
  )
  expect(
    out
      .trim()
      .split('\n')
      .map((line, at) => [cases[at][0], line === 'null' ? null : Object.fromEntries(JSON.parse(line))]),
  ).toEqual(cases)
})

edits({ edit }, [
  ['the separator stays, and is followed', '! c\na : 1\n', () => ({ a: 2, 'b c': ' x' }), '! c\na : 2\nb\\ c : \\ x\n'],
  ['a key gets a value', 'a\n', set(['a'], 'x\ny'), 'a=x\\ny\n'],
  ['a continued value', 'a=x,\\\n  y\nb=1\n', set(['a'], 'z'), 'a=z\nb=1\n'],
  ['a backslash at the end continues onto no new key', 'a=x\\\n', set(['b'], 1), 'a=x\\\n\nb=1\n'],
  ['an ASCII file stays ASCII', '# ©\na=1\n', set(['a'], 'é'), '# ©\na=\\u00e9\n'],
  ['a file that may be Latin-1 gets no more', 'a=ü\n', set(['a'], 'é日'), 'a=é\\u65e5\n'],
  ['a file in Unicode gets any text', 'a=本\n', set(['a'], 'é日😀'), 'a=é日😀\n'],
])

commands(
  [
    [`duh -c --to json a.properties`, '{"a.b":"01"}\n'],
    [`duh .a.b a.properties`, '', fails(/Try: duh '\.\["a\.b"\]'/)],
    [`duh 'p => p.a.b' a.properties`, '', fails(/Try: duh 'p => p\["a\.b"\]'/)],
    [`duh -n '({ "a.b": "C:\\\\x" })' --to properties`, 'a.b=C:\\\\x\n'],
    [`duh -i 'props => { props.a = { b: 1 } }' a.properties`, '', fails(/cannot hold an object at \.a\n/)],
    [`echo 'a=C:\\users' | duh --from properties`, '', fails(/:1:5: .*four hexadecimal digits[^]*\^/)],
  ],
  { 'a.properties': 'a.b=01\n' },
)
