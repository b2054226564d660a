// These look at code that has already failed and may be no JavaScript at all, so there is no tree to ask.
const slips: [RegExp, string][] = [
  [/\b(BEGIN|END)\s*\{/, "awk's BEGIN and END blocks are options here: --begin 'n = 0' --end n"],
  [/^\s*\{?\s*print\b/, "That looks like awk. Its $1 is fields[0] here: duh 'fields => fields[0]'"],
  [/^s([/|#,]).*\1.*\1[a-z]*$/, `That looks like sed. Write: duh 'line => line.replace(/old/g, "new")'`],
  [/^['"]?[\w$,()\s]*=$/, "The shell took the arrow's > for a redirection. Put the whole function in quotes."],
  [
    /^['‘’“”][^'’”]*$|^[‘“].*[’”]$/s,
    'The quotes arrived as part of the code. Use straight quotes; in cmd.exe, double ones.',
  ],
  [/^\s*import\s/, 'Load a module with -M NAME=MODULE, require() or await import().'],
  [/=>\s*\{\s*(\.\.\.|["'\w]+\s*:)/, 'To return an object, put it in parentheses: row => ({ a: row.a, b: row.b })'],
  [/^\s*[\w$]+\s*->/, 'An arrow function is written with =>.'],
  [/[\w.]\[\]/, "jq's [] is .map(...) here, or for a whole list row mode: duh 'row => row.name'"],
]

export function syntaxHint(code: string): string | undefined {
  return slips.find(([pattern]) => pattern.test(code))?.[1]
}
