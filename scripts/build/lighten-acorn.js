// Every run loads acorn, so what a one-liner does not need is taken out of it.
const edits = [
  // A third of it checks regular expressions, which V8 does again a line later.
  [/^var scriptValuesAddedInUnicode = [^]*?(?=^var Token = )/m, ''],
  [
    /\/\/ Validate pattern\n[^]*?catch \(e\) \{/,
    'var value; try { value = new RegExp(pattern, flags) } catch (e) { this.raise(start, e.message);',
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
