import { sandbox } from './sandbox'

/**
 * One test for each `[command, message, meant, after]`. The command must say `message` and offer a corrected command.
 * That one is run in a fresh folder, followed by `after` if given, and must print `meant` without a word.
 */
export function corrections(cases, files = {}) {
  for (const [command, message, meant, after = ':'] of cases)
    test(command, () => {
      const { err } = sandbox(files).sh(command)
      expect(err).toMatch(message)
      const [, offered] = [...err.matchAll(/^ {2}Try: (duh [^]*?)\n(?=duh: | {2}Nothing|$(?![^]))/gm)].at(-1) ?? []
      expect({ err, offered }).toEqual({ err, offered: expect.any(String) })
      const before = command.slice(0, command.lastIndexOf('duh '))
      expect(sandbox(files).sh(`${before}${offered} && ${after}`)).toEqual({ out: meant, err: '', code: 0 })
    })
}
