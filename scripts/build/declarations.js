const path = require('node:path')
const ts = require('typescript')

/** The type declarations of `entries` and of the files that those declarations import, by path within dist. */
module.exports = function declarations(root, entries) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const sources = new Set(entries)
  const program = ts.createProgram([...sources], { ...options, noEmit: false, noCheck: true, declaration: true })
  const files = {}
  for (const source of sources) {
    const keep = (_, text) => {
      files[path.join('types', path.relative(path.join(root, 'src'), source)).replace(/ts$/, 'd.ts')] = text
      for (const { fileName } of ts.preProcessFile(text).importedFiles)
        if (fileName.startsWith('.')) sources.add(path.resolve(path.dirname(source), fileName + '.ts'))
    }
    if (program.emit(program.getSourceFile(source), keep, undefined, true).emitSkipped)
      throw new Error(`The types of ${source} cannot be declared. Run tsc to see why.`)
  }
  return files
}
