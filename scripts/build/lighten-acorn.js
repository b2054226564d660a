// As it loads, acorn builds long regular expressions for Unicode names, which a one-liner hardly ever needs.
const edits = [
  [
    'function buildUnicodeData(ecmaVersion) {',
    '$& const wordsRegexp = words => ({ test: word => words.split(" ").includes(word) });',
  ],
  [/^var (nonASCIIidentifier\w*) = (new RegExp.*);$/gm, 'var $1 = { test: character => ($1 = $2).test(character) };'],
]

/** Acorn's source, with that work put off until it is needed. */
module.exports = function lightenAcorn(source) {
  return edits.reduce((code, [pattern, replacement]) => {
    const edited = code.replace(pattern, replacement)
    if (edited === code) throw new Error(`acorn no longer has ${pattern}. Update ${__filename}.`)
    return edited
  }, source)
}
