import type { ProgramSource } from '../parse/source'

type Sign = (code: string, stores: boolean) => boolean

/** The code works on pieces of text, which stay text however much they look like numbers. */
const cutsText = (code: string): boolean => /\b(lines?|split|match|replace)/.test(code)
const hasStatements = (code: string): boolean =>
  [';', '\n', 'forEach'].some(word => code.includes(word)) || (code.includes('{') && /(?<![$(])\{/.test(code))
const compares = (code: string): boolean => code.includes('==') || code.includes('!=')

/**
 * What the code's text shows wherever a rule is to be tried. Code that shows no sign is spared the rules and their
 * loading. A plain word goes first, since it is found in less time than a regular expression takes to compile.
 */
const SIGNS = {
  noReturn: code =>
    code.includes('{') && /(?<!forEach)\((\(?[\w, ]*\)?|[\w.]+, ?\w+) ?=> ?\{(?![^}]*return)/.test(code),
  entryAsTwo: code => (code.includes('entries(') || code.includes('toPairs(')) && /\(\(\w+, ?\w+\)/.test(code),
  indexAsRadix: code => code.includes('(parseInt)'),
  unusedValue: code =>
    hasStatements(code) &&
    /((?<!\$)\{|[;\n)]|forEach\(.*=>)\s*(\w[\w.[\]"']*( ?==|\.(concat|filter|pad|replace|slice|substring|to[A-Z]|trim))|(_\.)?(omit|order|pick|sort|uniq|without)\w*\()/.test(
      code,
    ),
  lengthAsList: code => code.includes('.push(') && /[:=] ?[\w.[\]"']+\.push\(/.test(code),
  assignmentAsTest: code =>
    code.replaceAll('=>', '').includes('=') && /(^|if ?\(|=>) ?[\w.[\]"']+ ?= ?(["'\d]|true|false|null)/.test(code),
  indexAsTest: code => code.includes('.indexOf(') && /\.indexOf\([^()]*\) *($|[)?])/.test(code),
  loneAlternative: code => code.includes('||') && /==[^|]*\|\|\s*["'\d]/.test(code),
  chainedComparison: code => code.indexOf('<') < code.lastIndexOf('<') && /<=? ?[\w.[\]"]+ ?</.test(code),
  neverEqual: code => compares(code) && /[=!]= ?([[{]|NaN|new Date)/.test(code),
  dateAndText: code => code.includes('Date') && /<|[^=]>/.test(code),
  inArray: code => code.includes(' in ') && /["'] in | in \[/.test(code),
  reducedText: code => code.includes('reduce(') && code.includes('+') && cutsText(code),
  runningText: code => code.includes('+=') && /\+= ?(?![ +\d]|Number|parse|[\w.]*length)/.test(code) && cutsText(code),
  numberAfterText: code => code.includes('+') && /["'] ?\+ ?[\w.]+ ?\+ ?\d/.test(code),
  plusNumber: (code, stores) =>
    code.includes('+') && /[\w\])](?<!\b(i|index|length)) ?\+=? ?\d/.test(code) && (stores || cutsText(code)),
  equalButForType: code => compares(code) && /= ?(["'][\d.]+["']|true|false)|(split|match)\(.*== ?\d/.test(code),
  cutAtComma: code => code.includes('parseInt(') || code.includes('parseFloat('),
  negativeIndex: code => code.includes('[-'),
  comparator: code => code.includes('ort') && /[sS]ort(ed)?\((\(?\w+\)? ?=>|[^?]*(<|[^=]>)[^?]*$)/.test(code),
  sortedAsText: code => code.includes('ort') && /(?<!(lines|keys\([\w.]*\))\.)(sort|toSorted)\(\)/.test(code),
  comparatorAsKey: code => code.includes('By(') && /(sort|order)By\([^(]*\(\w+, ?\w+\)/.test(code),
  directionAsKey: code => code.includes('sortBy(') && /["']desc["']/.test(code),
  digitsInOrder: code =>
    ['max', 'min', 'By('].some(word => code.includes(word)) &&
    /(?<!Math\.)\b(m(ax|in)(By)?|(sort|order)By)\(/.test(code) &&
    cutsText(code),
  severalKeys: code => code.includes('By(') && /(count|group|key|uniq)By\([^()]*, ?(\[|["'][^,]*["'],)/.test(code),
  replacedOnce: (code, stores) => stores && /replace\(["']/.test(code),
  patternInQuotes: code =>
    (code.includes('\\') || code.includes('"/') || code.includes("'/")) &&
    /(replace(All)?|split)\(["'](\/.*\/g|[^"']*\\[dswDSW])/.test(code),
  templateInQuotes: code => code.includes('${') && !code.includes('`'),
  breakInLine: code =>
    code.includes('\\n') && !/\btext\b/.test(code) && /(includes|match|replace|All|split)\(.(\\r\??)?\\n/.test(code),
  returnInLine: (code, stores) => stores && code.includes('\\r'),
  anchorInText: code => (code.includes('/^') || code.includes('$/')) && /^\W*t.*\(\/(\^.*|.*\$)\/[gi]*[,)]/.test(code),
} satisfies Record<string, Sign>

export type RuleName = keyof typeof SIGNS

export function rulesToTry({ forms, spec }: ProgramSource): RuleName[] {
  const shows = (name: RuleName): boolean =>
    forms.some(({ snippet }) => SIGNS[name](snippet.code, spec.stores === true))
  return (Object.keys(SIGNS) as RuleName[]).filter(shows)
}
