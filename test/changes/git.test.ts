import { printed, sandbox } from '../support/sandbox'
import { contents } from './support/trees'

const GIT = 'git -c user.name=t -c user.email=t@example.com -c protocol.file.allow=always'
const mv = table => `duh mv -y --git --force 'file => (${JSON.stringify(table)})[file]' ${Object.keys(table).join(' ')}`

function repository(names, setUp) {
  const box = sandbox(Object.fromEntries(names.map(name => [name, 'same'])))
  expect(box.sh(`git init -q . && git add . && ${GIT} commit -qm one && ${setUp}`).code).toBe(0)
  return box
}

test("an entry's flags move with it, as under git mv, and undo puts them back", () => {
  const flags = 'git update-index --skip-worktree a d/both gone && git update-index --assume-unchanged d/both d/é'
  const box = repository(['a', 'b', 'c', 'd/both', 'd/é', 'gone'], flags)
  const index = () => box.sh('git -c core.quotepath=off ls-files -v').out
  const before = index()
  expect(box.sh(mv({ a: 'b', b: 'a', c: 'gone', d: 'e' })).err).toBe('')
  expect(index()).toBe('H a\nS b\ns e/both\nh e/é\nH gone\n')
  expect(box.duh(['undo'])).toEqual(printed(''))
  expect(index()).toBe(before)
})

describe('what only git mv can do is refused', () => {
  let box
  beforeAll(() => {
    const submodule = `git clone -q . ../other && ${GIT} submodule -q add "$PWD/../other" d/lib`
    box = repository(['a', 'b'], `${submodule} && echo > new && git add -N new`)
  })
  const status = () => box.sh('git status --short; git ls-files --stage')

  test.each([
    [{ 'd/lib': 'lib' }, 'd/lib is a submodule'],
    [{ d: 'e' }, 'd/lib is a submodule'],
    [{ a: 'd/lib' }, 'd/lib is a submodule'],
    [{ a: 'd/lib/c' }, 'd/lib is a submodule'],
    [{ new: 'newer' }, 'new is only marked to be added'],
  ])('%j', (table, message) => {
    const before = [status(), Object.keys(contents(box.cwd))]
    expect(box.sh(mv(table))).toEqual({ out: '', err: expect.stringMatching(`${message}.*\n.*git mv`), code: 1 })
    expect([status(), Object.keys(contents(box.cwd))]).toEqual(before)
  })

  test('but not a rename beside a submodule, or within one', () => {
    expect(box.sh(mv({ a: 'd/a', 'd/lib/b': 'd/lib/c' })).err).toBe('')
    expect(box.sh('git ls-files d; git -C d/lib status --short').out).toBe('d/a\nd/lib\nR  b -> c\n')
  })
})
