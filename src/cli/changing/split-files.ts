import fs from 'node:fs'
import path from 'node:path'
import { DuhError } from '../../base/errors'
import { counted } from '../../base/words'
import { sameBytes } from '../../changes/content'
import { attempt, NOTHING_CHANGED, withOutcome } from '../../changes/failure'
import { InterleavedContents, type GrowingContent } from '../../changes/interleaved'
import { nameFault } from '../../changes/names'
import { follow, readOriginal } from '../../changes/original'
import { isInside, lstatIfAny, pathResolver, printableName } from '../../changes/paths'
import { checkWritable, type Rewrite } from '../../changes/plan-rewrites'
import { targetAt } from '../../io/paths'
import type { Invocation } from '../../options/table'
import type { Settings } from '../../run/settings'
import type { SplitFile } from '../../run/split/splitter'
import { inform, outliveClosedPipe } from '../terminal/streams'
import { applyRewrites, onlyReviews, review } from './review'

interface PlannedFile extends SplitFile {
  name: string
  stats: fs.Stats | undefined
  output: GrowingContent
}

/** `--split`: the files that the results go to, none of which is touched until all are complete. */
export class SplitFiles {
  private readonly contents = new InterleavedContents()
  private readonly resolve = pathResolver()
  private readonly byName = new Map<string, PlannedFile>()
  private readonly byPath = new Map<string, PlannedFile>()
  private readonly inputs: Set<string>

  constructor(
    private readonly invocation: Invocation,
    private readonly inputFiles: readonly string[],
    private readonly settingsFor: (name: string) => Settings,
  ) {
    this.inputs = new Set(inputFiles.flatMap(file => (targetAt(file)?.isFile() ? follow(file, this.resolve).path : [])))
  }

  named(name: string): SplitFile {
    let file = this.byName.get(name)
    if (file) return file
    const { path: real, stats } = this.placeOf(name)
    file = this.byPath.get(real) ?? { name, stats, settings: this.settingsFor(name), output: this.contents.open(name) }
    this.byPath.set(real, file)
    this.byName.set(name, file)
    return file
  }

  /** `produce` fills the files. Resolves to the exit code. */
  async write(produce: () => Promise<void>): Promise<number> {
    const { options } = this.invocation
    outliveClosedPipe()
    const rewrites = await produce()
      .then(() => this.changedFiles())
      .catch((error: unknown) => Promise.reject(withOutcome(error, NOTHING_CHANGED)))
    if (!onlyReviews(options)) await applyRewrites(rewrites, this.inputFiles.includes('-'), this.invocation)
    else {
      for (const rewrite of rewrites) await review(rewrite, options)
      inform(`${counted(rewrites.length, 'file')} would change. Nothing was written.`)
    }
    return options.check && rewrites.length > 0 ? 1 : 0
  }

  private placeOf(name: string): ReturnType<typeof follow> {
    const refuse = (reason: string, hint: string): never => {
      throw new DuhError(`--split names ${printableName(name)}: ${reason}`, { hint })
    }
    const cleanUp = 'Clean the value that goes into the name, as with kebabCase(value).'
    const fault = nameFault(name)
    if (fault) refuse(fault, cleanUp)
    const place = attempt(`write ${printableName(name)}`, () => follow(name, this.resolve))
    if (/[/\\]$/.test(name) || place.stats?.isFile() === false) refuse('that is no regular file', cleanUp)
    if (this.invocation.options.force) return place
    if (!isInside(place.path, this.resolve('.')))
      refuse('that is outside the working directory', `${cleanUp} If you mean it, pass --force.`)
    if (this.inputs.has(place.path)) refuse('that is one of the inputs', 'Put the files in a folder, or pass --force.')
    return place
  }

  private changedFiles(): Rewrite[] {
    const { options } = this.invocation
    return [...this.byPath].flatMap(([file, { name, stats, output }]) => {
      this.checkFolders(file, name)
      const content = output.content()
      const original = stats && attempt(`read ${name}`, () => readOriginal(file, stats).original)
      if (original && sameBytes(content, original.content)) return []
      const rewrite = { name, path: file, original, content }
      if (!options.force && !onlyReviews(options)) checkWritable(rewrite)
      return rewrite
    })
  }

  private checkFolders(file: string, name: string): void {
    for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
      const stats = lstatIfAny(folder)
      if (stats?.isDirectory()) return
      if (stats || this.byPath.has(folder))
        throw new DuhError(
          `--split names ${printableName(name)}, but ${path.basename(folder)} is a file, not a folder`,
          {
            hint: 'Give each name an extension, or clean the value that goes into it.',
          },
        )
    }
  }
}
