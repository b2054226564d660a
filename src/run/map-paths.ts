import { DuhError } from '../base/errors'
import type { Item } from '../formats/format'
import type { Job } from './job'
import type { Plan } from './read/reading'

const byRecord: Plan = {
  mode: 'row',
  format: undefined,
  guessed: false,
  unit: 'record',
  gathers: false,
  everySheet: false,
}

/** The function's result for each path. A skip gives undefined, and an assertion that holds gives the path. */
export async function mapPaths(
  job: Job,
  paths: readonly string[],
  contextOf: (path: string, index: number) => object,
): Promise<unknown[]> {
  const results = new Array<unknown>(paths.length).fill(undefined)
  function put({ value, line }: Item, result: unknown): void {
    if (results[line - 1] !== undefined)
      throw new DuhError('the function yielded more than one new name', {
        at: { file: String(value) },
        hint: 'Return one path.',
      })
    results[line - 1] = result
  }
  const runner = await job.runner(
    '-',
    byRecord,
    { keep: item => put(item, item.value), put },
    {
      // Here `true` is no verdict, but a result that is not a name.
      meanings: { null: 'skip', false: 'skip', true: 'value' },
      // Copied with their getters, since `stat` reads the disk only when it is asked for.
      contextOf: ({ value, line }, count) =>
        Object.defineProperties(
          { file: value, line, count },
          Object.getOwnPropertyDescriptors(contextOf(value as string, line - 1)),
        ),
      explain: (error, { value }) =>
        job.program.explain(error, { at: { file: value as string }, label: 'file', item: value }),
    },
  )
  await runner.run(paths.map((value, index) => ({ value, line: index + 1 })))
  await runner.finish()
  return results
}
