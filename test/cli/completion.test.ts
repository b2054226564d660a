import { testNeeding } from '../support/needs'
import { printed, sandbox } from '../support/sandbox'
import { keys, terminal } from '../support/terminal'

const box = sandbox({ 'my notes.txt': '' })

test.each([
  ['--in', '--indent --in-place'],
  ['--no-h', '--no-header'],
  ['-e x --eval', '--eval'],
  ['mv --so', '--sort'],
  ['--sor', ''],
  ['mv --sort m', 'mtime'],
  ['--to t', 'tsv toml table'],
  ['--sheet x', ''],
  ['un', 'undo'],
  ['. un', ''],
  ['completion z', 'zsh'],
])('the candidates for "duh %s" are "%s"', (typed, candidates) => {
  const { out } = box.duh(['completion', 'bash', '--', ...typed.split(' ')])
  expect(out.trim().replaceAll('\n', ' ')).toBe(candidates)
})

test('the shell is the one in $SHELL unless it is named', () => {
  expect(box.duh(['completion'], { env: { SHELL: '/bin/zsh' } }).out).toMatch(/^#compdef duh/)
  expect(box.sh('source <(duh completion); complete -p lambduh')).toEqual(
    printed('complete -o bashdefault -o default -F _duh lambduh\n'),
  )
  expect(box.duh(['completion', 'csh'])).toMatchObject({ err: expect.stringContaining('bash zsh'), code: 2 })
})

const shells = {
  bash: ['bash --norc --noprofile', 'source <(duh completion bash)'],
  zsh: ['zsh -f', 'autoload compinit; compinit -u -D; source <(duh completion zsh)'],
}

for (const [shell, [start, install]] of Object.entries(shells)) {
  const testIfInstalled = testNeeding("util-linux's script", shell)
  testIfInstalled(`Tab completes commands, options, values and files in ${shell}`, async () => {
    const session = terminal(box, start, { columns: 200 })
    session.send(`${install}; echo ready$?${keys.enter}`)
    await session.waitFor('ready0')
    for (const [typed, completed] of [
      ['duh pi', 'pick'],
      ['duh --in-p', '--in-place'],
      ['duh --to ya', '--to|yaml'],
      ['duh --to=ya', '--to=yaml'],
      ['duh mv --sort na', 'mv|--sort|natural'],
      ['duh -i my', '-i|my notes.txt'],
    ]) {
      // Printing the words shows what the line became, without running it.
      session.send(`${typed}\t\x01printf '|%s' \x05 end${keys.enter}`)
      await session.waitFor('|end')
      session.send(`echo ready$?${keys.enter}`)
      await session.waitFor('ready0')
      expect(session.shown()).toContain(`|duh|${completed}|end`)
    }
    session.send(`exit${keys.enter}`)
    expect((await session.finished()).code).toBe(0)
  })
}
