const { makeInput } = require('./inputs')
const { asMemory, asTime, sizeOf, verdict } = require('./report')

const header = ['job', 'tool', 'time', "duh's time / tool's", 'target', 'peak memory']

/** Runs a job with duh and with each peer that is installed, and gives a row for each. */
function compare(job, shell, { size, runs }) {
  makeInput(job.input, shell.folder, size)
  const tools = Object.entries({ duh: job.duh, ...job.peers })
    .filter(([name]) => shell.has(name))
    .map(([name, start]) => ({ name, command: `${start} ${job.operand ?? job.input}` }))
  const memory = checkOutputs(job, tools, shell)
  const commands = tools.map(({ command }) => command)
  const { quick, prepare } = job
  const times = shell.time(commands, { runs: quick ? runs * 10 : runs, prepare, direct: !prepare })
  const [rival, limit] = job.target
  return tools.map(({ name }, index) => {
    const ratio = times[0] / times[index]
    return [
      index === 0 ? `${job.title} (${sizeOf(job.input, shell.folder)})` : '',
      name,
      asTime(times[index]),
      index === 0 ? '' : ratio.toFixed(2),
      name === rival ? `${limit}: ${verdict(ratio <= limit)}` : '',
      asMemory(memory[index]),
    ]
  })
}

/** Runs each tool once, which also warms the caches, and gives its peak memory. All must print what duh prints. */
function checkOutputs({ prepare, result, baseline, normalize = text => text }, tools, shell) {
  let expected
  return tools.map(({ name, command }) => {
    if (prepare) shell.output(prepare)
    const { printed, megabytes } = shell.observe(command)
    if (name === baseline) return megabytes
    const output = normalize(result ? shell.output(result) : printed)
    expected ??= output
    if (output === '') throw new Error(`nothing came of: ${command}`)
    if (output !== expected) throw new Error(`${name} and duh disagree\n${firstDifference(expected, output)}`)
    return megabytes
  })
}

function firstDifference(ours, theirs) {
  let at = 0
  while (ours[at] === theirs[at]) at++
  const around = text => JSON.stringify(text.slice(Math.max(0, at - 40), at + 40))
  return `  duh:  ${around(ours)}\n  peer: ${around(theirs)}`
}

module.exports = { header, measure: compare }
