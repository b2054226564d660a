import { sandbox } from './sandbox'

/**
 * One test for each `[command, output, rest]`, run by bash in a folder that holds `files`. Unless `rest` gives an
 * `err` pattern and a `code`, the command must succeed in silence.
 */
export function commands(cases, files = {}) {
  for (const [command, out, { err = /^$/, code = 0 } = {}] of cases)
    test(command, () => {
      expect(sandbox(files).sh(command)).toEqual({ out, err: expect.stringMatching(err), code })
    })
}

export const fails = (err, code = 1) => ({ err, code })
export const warns = err => ({ err })
