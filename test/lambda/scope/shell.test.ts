import fc from 'fast-check'
import { exec, sh } from '../../../src/lambda/scope/shell'
import { sandbox } from '../../support/sandbox'

describe('exec', () => {
  test('gives the output less one final newline', () => {
    expect(exec('echo a | tr a b')).toBe('b')
    expect(exec('printf " a\\n\\n"')).toBe(' a\n')
  })

  test('takes large output', () => {
    expect(exec('head -c 5000000 /dev/zero')).toHaveLength(5_000_000)
  })

  test("leaves duh's standard input alone, and shows the command's standard error", () => {
    const command = `echo data | { duh -n -r 'exec("cat; echo said >&2") + "."'; cat; }`
    expect(sandbox().sh(command)).toEqual({ out: '.\ndata\n', err: 'said\n', code: 0 })
  })

  test('says how a command failed', () => {
    expect(() => exec('exit 3')).toThrow('the command failed with exit code 3: exit 3')
    expect(() => exec('kill $$')).toThrow('the command was ended by SIGTERM: kill $$')
    expect(() => sh`test ${'a'} = b`).toThrow('the command failed with exit code 1: test a = b')
  })
})

describe('sh', () => {
  test('keeps any value one word of text, wherever the template puts it', () => {
    const unit = fc.constantFrom(...'a \t\n\'"`\\$*?~#;&|<>(){}[]!-é', '$(echo x)', '$HOME')
    const property = fc.property(fc.string({ unit }), value => {
      const printed = sh`# it's a comment
        printf '<%s>' ${value} "${value}" '${value}' "it's ${value}" 'a "${value}"' \'${value} a${value}b $${value}
        printf '<%s>' "$(printf '%s.' '${value}' "${value}" ${value})" "(it's)"'${value}'
        show() { printf '<%s>' ${value}; }; show other`
      const words = [value, value, value, `it's ${value}`, `a "${value}"`, `'${value}`, `a${value}b`, `$${value}`]
      words.push(`${value}.`.repeat(3), `(it's)${value}`, value)
      expect(printed).toBe(words.map(word => `<${word}>`).join(''))
    })
    fc.assert(property)
  })

  test('makes an array several words', () => {
    const twelve = Array.from({ length: 12 }, (_, index) => index)
    expect(sh`printf '<%s>' ${['a b', '', 'c']} ${[]} '${['d', 'e']}'`).toBe('<a b><><c><d e>')
    expect(sh`echo ${twelve}`).toBe(twelve.join(' '))
  })

  test('writes an object as JSON', () => {
    expect(sh`printf %s ${{ a: 1 }}`).toBe('{"a":1}')
  })

  test('leaves backslashes to the shell', () => {
    expect(sh`echo ab | sed 's/\(a\)/\1\1/'`).toBe('aab')
    expect(sh`name=x; echo \${name} \`echo y\``).toBe('x y')
  })

  test('refuses what would run a different command from the one meant', () => {
    expect(() => sh`echo ${undefined}/`).toThrow('sh was given undefined')
    expect(() => sh`echo ${'a\0b'}`).toThrow('NUL')
    expect(() => sh('echo a')).toThrow('sh is a template tag')
  })
})

describe('sh in a here-document', () => {
  const value = `a  'b' "c" $HOME \\ \`x\`\nE\n*`
  const run = script => sh(Object.assign([], { raw: script.split('VALUE') }), ...script.match(/VALUE/g).fill(value))

  test.each([
    [`cat <<E\nit's VALUE "VALUE"\nE`, `it's VALUE "VALUE"`],
    [`cat <<-E # it's\n\t# (VALUE\n\tE\nprintf %s VALUE`, `# (VALUE\nVALUE`],
    [`cat <<'A'; cat <<B\n'\nA\n$(printf %s 'VALUE')\nB`, `'\nVALUE`],
    [`echo $((1 << 2))\nprintf %s VALUE`, `4\nVALUE`],
  ])('%j keeps the value as text', (script, output) => {
    expect(run(script)).toBe(output.replaceAll('VALUE', () => value))
  })

  test.each([`cat <<'E'\nVALUE\nE`, 'cat <<\\E\nVALUE\nE', 'cat <<VALUE\n'])('%j is refused', script => {
    expect(() => run(script)).toThrow('sh cannot put a value')
  })
})
