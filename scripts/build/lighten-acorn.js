// Every run loads acorn, so what a one-liner does not need is taken out of it.
const edits = [
  // A third of it checks regular expressions, which V8 does again a line later.
  [/^var scriptValuesAddedInUnicode = [^]*?(?=^var Token = )/m, ''],
  [
    /\/\/ Validate pattern\n[^]*?catch \(e\) \{/,
    'var value; try { value = new RegExp(pattern, flags) } catch (e) { this.raise(start, e.message);',
  ],
  // Each regular expression takes time to compile, so the commonest have plain stand-ins.
  [
    /^function wordsRegexp[^]*?^}/m,
    'function wordsRegexp(words) { var list = words.split(" "); return { test: word => list.includes(word) } }',
  ],
  [/(strictDirective = function\(start\) \{)/, '$1 if (!this.input.includes("use strict")) return false;'],
  [
    /lineBreak\.test\((this\.input\.slice\([^()]*\))\)/g,
    '(gap => gap !== "" && gap !== " " && lineBreak.test(gap))($1)',
  ],
  // The long patterns for names beyond ASCII are built when they are first needed.
  [/^var (nonASCIIidentifier\w*) = (new RegExp.*);$/gm, 'var $1 = { test: character => ($1 = $2).test(character) };'],
]

/** Acorn's source, with those edits. */
module.exports = function lightenAcorn(source) {
  return edits.reduce((code, [pattern, replacement]) => {
    const edited = code.replace(pattern, replacement)
    if (edited === code) throw new Error(`acorn no longer has ${pattern}. Update ${__filename}.`)
    return edited
  }, source)
}
