/** The commands in a page's `console` blocks, each with its line in the page and the output shown under it. */
export function examplesIn(markdown) {
  const examples = []
  let block
  for (const [index, line] of markdown.split('\n').entries()) {
    const [, indent, fence, language] = /^( *)(`{3,})(\w*)\s*$/.exec(line) ?? []
    if (fence && !block) block = { indent, fence, isConsole: language === 'console', example: undefined }
    else if (fence && fence.length >= block.fence.length && !language) block = undefined
    else if (block?.isConsole) addLine(line.slice(block.indent.length), index + 1)
  }
  return examples

  function addLine(text, line) {
    if (text.startsWith('$ ')) examples.push((block.example = { line, command: text.slice(2), output: '' }))
    else if (!block.example) throw new Error(`Line ${line} opens a console block, so it must start with "$ ".`)
    else if (/^>( |$)/.test(text) && block.example.output === '') block.example.command += '\n' + text.slice(2)
    else block.example.output += text + '\n'
  }
}

/** Runs the examples in one shell, so that `cd` and variables carry over, and returns what each one printed. */
export function outputsOf(examples, box) {
  const outputFile = position => `${box.root}/output-${position}`
  const steps = examples.map(({ command }, position) => {
    box.write(`../command-${position}`, command + '\n')
    // Through a pipe, as on a terminal: commands that open /dev/stdout would otherwise truncate the file.
    const collect = `exec 3> >(cat > '${outputFile(position)}'); collector=$!`
    return `${collect}; (exit $status); source '${box.root}/command-${position}' >&3 2>&3 3>&-; status=$?; exec 3>&-; wait $collector`
  })
  box.sh(['set +o pipefail; status=0', ...steps].join('\n'), { timeout: 300_000 })
  return examples.map((_, position) => box.read(outputFile(position)))
}
