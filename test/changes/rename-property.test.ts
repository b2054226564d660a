import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { DuhError } from '../../src/base/errors'
import { applyPlan } from '../../src/changes/apply'
import { planRenames } from '../../src/changes/rename/plan-renames'
import { undoRun } from '../../src/changes/undo/undo-run'
import { contents, journalledSandbox, mountAt, quietWatcher, snapshot } from './support/trees'

const anyPath = fc
  .array(fc.constantFrom('a', 'b', 'c', 'A'), { minLength: 1, maxLength: 3 })
  .map(names => names.join('/'))
const isBeneath = (file, folder) => file.startsWith(folder + '/')

/** Each file holds its own path. */
const anyFiles = fc.uniqueArray(anyPath, { minLength: 1, maxLength: 8 }).map(paths => {
  const leaves = paths.filter(file => !paths.some(other => isBeneath(other, file)))
  return Object.fromEntries(leaves.map(file => [file, file]))
})

/** A target is a fresh path, or the path of another source, which makes chains and cycles common. */
const anyChoices = fc.array(fc.tuple(fc.nat(), fc.oneof(anyPath, fc.nat())), { minLength: 1, maxLength: 6 })

function mappingOf(paths, choices) {
  const sources = choices.map(([source]) => paths[source % paths.length])
  const targets = choices.map(([, target]) => (typeof target === 'string' ? target : sources[target % sources.length]))
  return new Map(sources.map((source, index) => [source, targets[index]]).filter(([from, to]) => from !== to))
}

/** A path follows the nearest renamed folder that holds both it and its target. */
function expectedPath(file, mapping) {
  const target = mapping.get(file) ?? file
  for (let folder = path.dirname(file); folder !== '.'; folder = path.dirname(folder))
    if (mapping.has(folder) && isBeneath(target, folder))
      return expectedPath(folder, mapping) + target.slice(folder.length)
  return target
}

beforeAll(() => {
  jest.spyOn(fs, 'fsyncSync').mockImplementation(() => {})
})

test('a mapping is refused or puts every content at its path, and undo restores the tree', async () => {
  const outcomes = { refused: 0, applied: 0 }
  const property = fc.asyncProperty(
    anyFiles,
    anyChoices,
    fc.boolean(),
    fc.boolean(),
    async (files, choices, force, mounted) => {
      const box = journalledSandbox(files)
      const before = snapshot(box.cwd)
      const mapping = mappingOf(Object.keys(before), choices)
      const renames = [...mapping].map(([from, to]) => ({ from: box.path(from), to: box.path(to) }))
      let planned
      try {
        planned = planRenames(renames, { force })
      } catch (error) {
        expect(error).toBeInstanceOf(DuhError)
        expect(snapshot(box.cwd)).toEqual(before)
        outcomes.refused++
        return
      }
      const unmount = mountAt(mounted ? box.path('a') : box.path('none'))
      try {
        await applyPlan(planned.plan, { undo: true, force, command: 'duh' }, quietWatcher)
        const after = Object.entries(contents(box.cwd)).filter(([, content]) => content !== '/')
        for (const [file, content] of after) expect(file).toBe(expectedPath(content, mapping))
        if (planned.replaced.size === 0) expect(after).toHaveLength(Object.keys(files).length)
        const moved = Object.keys(files).filter(file => [...mapping.keys()].includes(file))
        expect(after.map(([, content]) => content)).toEqual(expect.arrayContaining(moved))
        await undoRun(undefined, false, quietWatcher)
      } finally {
        unmount()
      }
      expect(snapshot(box.cwd)).toEqual(before)
      outcomes.applied++
    },
  )
  await fc.assert(property)
  expect(outcomes.applied).toBeGreaterThan(outcomes.refused / 2)
})

test('any permutation of the names in a folder is carried out', async () => {
  const names = ['a', 'b', 'c', 'd/inner', 'e/inner']
  const tops = names.map(name => name[0])
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(tops, { minLength: tops.length }), async targets => {
      const box = journalledSandbox(Object.fromEntries(names.map(name => [name, name])))
      const renames = tops.map((top, index) => ({ from: box.path(top), to: box.path(targets[index]) }))
      await applyPlan(planRenames(renames, {}).plan, { undo: false, force: false, command: 'duh' }, quietWatcher)
      expect(names.map((name, index) => box.read(targets[index] + name.slice(1)))).toEqual(names)
    }),
    { numRuns: 40 },
  )
})
