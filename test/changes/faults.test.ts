import fs from 'node:fs'
import { DuhError } from '../../src/base/errors'
import { applyPlan } from '../../src/changes/apply'
import { contentOf } from '../../src/changes/content'
import { runIds } from '../../src/changes/journal/history'
import { readOriginal } from '../../src/changes/original'
import { planRenames } from '../../src/changes/rename/plan-renames'
import { planRewrites } from '../../src/changes/plan-rewrites'
import { undoRun } from '../../src/changes/undo/undo-run'
import intercept from './support/intercept'
import { contents, journalledSandbox, mountAt, quietWatcher, snapshot } from './support/trees'

const renaming = mapping => box => {
  const renames = Object.entries(mapping).map(([from, to]) => ({ from: box.path(from), to: box.path(to) }))
  return planRenames(renames, { force: true }).plan
}

const scenarios = {
  'a rewrite with backups': {
    files: { a: 'a', 'd/b': 'b' },
    plan(box) {
      const rewrites = ['a', 'd/b'].map(name => {
        const path = box.path(name)
        return { name, path, ...readOriginal(path, fs.statSync(path)), content: contentOf(Buffer.from('new')) }
      })
      return planRewrites(rewrites, true, () => {})
    },
    result: { a: 'new', 'a.~1~': 'a', d: '/', 'd/b': 'new', 'd/b.~1~': 'b' },
  },
  'new files in new folders': {
    files: { a: 'a' },
    plan(box) {
      const content = contentOf(Buffer.from('new'))
      const rewrites = ['n/m/b', 'n/c'].map(name => ({ name, path: box.path(name), original: undefined, content }))
      return planRewrites(rewrites, false, () => {})
    },
    result: { a: 'a', n: '/', 'n/c': 'new', 'n/m': '/', 'n/m/b': 'new' },
  },
  'a swap, a parent with its child, a new folder and a replaced file': {
    files: { a: 'a', b: 'b', 'd/c': 'c', x: 'x', y: 'y' },
    plan: renaming({ a: 'b', b: 'a', d: 'n/e', 'd/c': 'd/f', x: 'y' }),
    result: { a: 'b', b: 'a', n: '/', 'n/e': '/', 'n/e/f': 'c', y: 'x' },
  },
  'a swap between file systems': {
    files: { 'd/a': 'a', 'mount/b': 'b' },
    plan: renaming({ d: 'mount/b', 'mount/b': 'd' }),
    result: { d: 'b', mount: '/', 'mount/b': '/', 'mount/b/a': 'a' },
  },
}

/** Runs `work` while the calls that `fails` picks fail. `reached` says whether any did. */
async function withFaults(fails, work) {
  let [calls, reached] = [0, false]
  const stop = intercept(name => {
    if (!fails(++calls)) return
    reached = true
    throw Object.assign(new Error(`EIO: i/o error, ${name}`), { code: 'EIO' })
  })
  const error = await work().then(
    () => undefined,
    thrown => thrown,
  )
  stop()
  return { error, reached }
}

beforeAll(() => {
  // No machine stops here, so waiting for the disk would only be slow.
  jest.spyOn(fs, 'fsyncSync').mockImplementation(() => {})
})

describe.each(Object.entries(scenarios))('%s', (_, { files, plan, result }) => {
  /** Tries each file-system call in turn, until one is never reached. */
  async function forEachCall(trial) {
    let call = 1
    for (let reached = true; reached; call++) {
      const box = journalledSandbox(files)
      const unmount = mountAt(box.path('mount'))
      const steps = plan(box)
      const apply = (undo = true) => applyPlan(steps, { undo, force: false, command: 'duh' }, quietWatcher)
      try {
        reached = await trial({ box, call, apply, before: snapshot(box.cwd) })
      } finally {
        unmount()
      }
    }
    expect(call).toBeGreaterThan(20)
  }
  const undo = () => undoRun(undefined, false, quietWatcher)
  const visible = box =>
    Object.fromEntries(Object.entries(contents(box.cwd)).filter(([name]) => !name.includes('.duh-')))

  test.each([true, false])('is applied wholly or not at all when any one call fails (undo: %s)', withUndo =>
    forEachCall(async ({ box, call, apply, before }) => {
      const { error, reached } = await withFaults(
        n => n === call,
        () => apply(withUndo),
      )
      if (error) {
        expect(error).toBeInstanceOf(DuhError)
        expect(error.hint).toContain('No file was changed.')
        expect(snapshot(box.cwd)).toEqual(before)
        expect(runIds()).toEqual([])
      } else expect(reached ? visible(box) : contents(box.cwd)).toEqual(result)
      return reached
    }),
  )

  test('is undone after the process stops at any call', () =>
    forEachCall(async ({ box, call, apply, before }) => {
      const { reached } = await withFaults(n => n >= call, apply)
      if (runIds().length > 0) await undo()
      expect(snapshot(box.cwd)).toEqual(before)
      return reached
    }))

  test('is undone by a second undo after the first stops at any call', () =>
    forEachCall(async ({ box, call, apply, before }) => {
      await apply()
      const { reached } = await withFaults(n => n >= call, undo)
      if (runIds().length > 0) await undo()
      expect(snapshot(box.cwd)).toEqual(before)
      return reached
    }))
})
