import { commands, warns } from '../support/cases'
import { corrections } from '../support/corrections'

const files = {
  df: 'disk  size\nsda    50G\n',
  log: 'a 404 -\nb 200 35\n',
  crash: 'undefined is not a function\n',
  'e.jsonl': '{"msg":"up","user":{"id":1}}\n',
  't.tsv': 'a\t3\nb\t12\n',
}

describe('the first result that is printed', () => {
  corrections([[`duh 'line => line.split(" ")[1]' df`, /counts an empty piece/, 'size\n50G\n']], files)
  commands(
    [
      [
        "duh -r 'e => `<${e.message}>`' e.jsonl",
        '<undefined>\n',
        warns(/first result has undefined in it: <undefined>/),
      ],
      [`duh -r 'e => "by " + e.user' e.jsonl`, 'by [object Object]\n', warns(/has \[object Object\] in it/)],
      [`duh 'lines => sum(lines.map(line => Number(line.split(" ")[2])))' log`, 'NaN\n', warns(/has NaN in it/)],
      [`duh 'line => line.trim()' crash; duh -r 'e => typeof e.a' e.jsonl`, files.crash + 'undefined\n'],
      [`duh 'line => line.split(" ")[0]' df; duh 'line => line.split(/ /)[1]' df`, 'disk\nsda\n\n\n'],
    ],
    files,
  )
})

describe('remedies that mend the whole slip', () => {
  corrections(
    [
      [`duh --filter 'fields => [404, 200].includes(fields[1])' log`, /never equals/, files.log],
      [`duh 'row => row[1]' t.tsv`, /no column "1"/, '3\n12\n'],
      [`duh -i 'line => { if (line[0] === "a") return "x" }' log`, /dropped by undefined/, 'x\nb 200 35\n', 'cat log'],
    ],
    files,
  )
})

describe('a new name that lost a part of the path', () => {
  const photos = { 'p/My Cat.jpg': '', 'Tax Form.pdf': '', 'run.sh': '' }
  corrections(
    [
      ["duh mv -y '(file, i) => `${i}.jpg`' p/*", /0.jpg is in the working folder/, 'p/My Cat.jpg -> p/0.jpg\n'],
      [`duh mv -y 'file => kebabCase(file)' *.pdf`, /lost the extension .pdf/, 'Tax Form.pdf -> tax-form.pdf\n'],
      ["duh mv -y '(file, i) => `cat${i}`' p/*", /lost the extension .jpg/, 'p/My Cat.jpg -> p/cat0.jpg\n'],
    ],
    photos,
  )
  commands(
    [
      [`duh mv -y 'file => path.basename(file)' p/*`, 'p/My Cat.jpg -> My Cat.jpg\n'],
      [`duh mv -y 'file => file.replace("p/", "")' p/*`, 'p/My Cat.jpg -> My Cat.jpg\n'],
      [`duh mv -y 'file => "Makefile"' run.sh`, 'run.sh -> Makefile\n'],
      [`duh mv -y 'file => file.slice(2)' p/*`, 'p/My Cat.jpg -> My Cat.jpg\n'],
      [`duh mv -y 'file => file.replace(".sh", "")' run.sh`, 'run.sh -> run\n'],
    ],
    photos,
  )
})
