import fs from 'node:fs'
import path from 'node:path'
import { project, sandbox } from './support/sandbox'
import { examplesIn, outputsOf } from './support/transcript'

const docs = fs.readdirSync(path.join(project, 'docs')).map(name => `docs/${name}`)
const pages = [...fs.readdirSync(project), ...docs].filter(name => /^(README|docs\/.*)\.md$/.test(name))
const read = page => fs.readFileSync(path.resolve(project, page), 'utf8')
const prose = page => read(page).replace(/^ *(`{3,})[^]*?^ *\1$/gm, '')

// To check one page: npx jest test/docs -t commands.md
describe.each(pages)('%s', page => {
  const examples = examplesIn(read(page))

  if (examples.length > 0)
    test('every example prints what the page shows', () => {
      const outputs = outputsOf(examples, sandbox())
      const transcript = ({ line, command }, output) => `${page}:${line}\n$ ${command}\n${output.replace(/\n+$/, '')}\n`
      const actual = examples.map((example, position) => transcript(example, outputs[position]))
      const shown = examples.map(example => transcript(example, example.output))
      const differs = (_, position) => actual[position] !== shown[position]
      expect(actual.filter(differs).join('\n')).toBe(shown.filter(differs).join('\n'))
    })

  test('every relative link leads somewhere', () => {
    const links = prose(page)
      .replace(/(`+).*?\1/g, 'code')
      .matchAll(/\]\(([^)\s]+)\)/g)
    const broken = [...links].map(([, link]) => link).filter(link => !/^\w+:/.test(link) && !resolves(page, link))
    expect(broken).toEqual([])
  })
})

function resolves(page, link) {
  const [file, anchor] = link.split('#')
  const target = path.resolve(project, file ? path.join(path.dirname(page), decodeURI(file)) : page)
  return fs.existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor))
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )
}
