import fs from 'node:fs'
import { printed, project, sandbox } from './support/sandbox'

function script(code, type = 'module') {
  const box = sandbox({ '.lambduh.js': 'global.fromRc = 1', [`main.${type === 'module' ? 'mjs' : 'cjs'}`]: code })
  fs.mkdirSync(box.path('node_modules'))
  fs.symlinkSync(project, box.path('node_modules/lambduh'))
  return box.sh('node main.*')
}

test('transform resolves to what the command would print', () => {
  const result = script(`
    import { Readable } from 'node:stream'
    import { gron, transform, ungron } from 'lambduh'
    const factor = 2
    const book = await transform('[{"n":1}]', undefined, { to: 'xlsx' })
    console.log(JSON.stringify([
      await transform('a,n\\nx,1\\n', row => { row.n *= factor }),
      await transform(Buffer.from('n: 1'), ['.n', 'add(1)'], { file: 'c.yaml', to: 'json' }),
      await transform(Readable.from(['a\\nb', 'c\\n']), line => line.length),
      await transform(book, 'row.n'),
      await transform('{"a":1}', 'row', { from: 'jsonl', to: 'yml' }),
      ungron(gron({ a: [1] })),
    ]))`)
  expect(result).toEqual(printed(JSON.stringify(['a,n\nx,2\n', '2\n', '1\n2\n', '1\n', 'a: 1\n', { a: [1] }]) + '\n'))
})

test('it runs no rc file, touches no global, and rejects instead of exiting', () => {
  const result = script(
    `const before = Object.keys(globalThis).length + process.eventNames().length + Error.stackTraceLimit
    const { transform } = require('lambduh')
    const show = error => console.log(error.message)
    ;(async () => {
      await transform('1', 'x => fromRc').catch(show)
      await transform('{\\n"a": }', json => json).catch(error => console.log(error.at.line))
      await transform('1', 'x => x', { inPlace: true }).catch(show)
      await transform(Buffer.from([0xe9]), 'line => kebabCase(line)', { onWarning: text => console.log(/--encoding/.test(text)) })
      console.log(Object.keys(globalThis).length + process.eventNames().length + Error.stackTraceLimit - before)
    })()`,
    'commonjs',
  )
  expect(result).toEqual(printed('(input):1: fromRc is not defined\n2\ntransform has no option "inPlace"\ntrue\n0\n'))
})
