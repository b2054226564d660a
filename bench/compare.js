const { makeInput } = require('./inputs')
const { asMemory, asTime, describeInput } = require('./report')

const header = ['job', 'input', 'time', 'peak memory', "duh's time / the other tool's"]

/** Runs a job with duh and with each peer that is installed, logs each tool's figures, and gives the job's row. */
function compare(job, shell, { size, runs, log = console.error }) {
  makeInput(job.input, shell.folder, size)
  const tools = Object.entries({ duh: job.duh, ...job.peers })
    .filter(([name]) => shell.has(name))
    .map(([name, start]) => ({ name, command: `${start} ${job.operand ?? job.input}` }))
  const results = timeInTurns(checkOutputs(job, tools, shell), job, shell, job.quick ? runs * 10 : runs)
  const [ours, ...peers] = results
  for (const result of results) log(figuresOf(result, ours, job))
  const ratios = peers.map(({ name, seconds }) => `${name} ${(ours.seconds / seconds).toFixed(2)}`).join(', ')
  return [[job.title, describeInput(job.input, shell.folder), asTime(ours.seconds), asMemory(ours.megabytes), ratios]]
}

function figuresOf({ name, seconds, cpu, megabytes }, ours, { target: [rival, limit] = [] }) {
  const cells = [name, asTime(seconds), cpu ? `CPU ${asTime(cpu)}` : 'one run', asMemory(megabytes)]
  const ratio = ours.seconds / seconds
  const verdict = name === rival ? `  ${ratio.toFixed(2)} is ${ratio <= limit ? 'within' : 'OVER'} ${limit}` : ''
  return cells.map(cell => cell.padStart(14)).join('') + verdict
}

/** A peer that takes this many times as long as duh is far behind, and its first run is all that is timed. */
const FAR_BEHIND = 4

/** Adds each tool's median times. They take turns, so that a busy spell on the machine slows them all alike. */
function timeInTurns(tools, { input, prepare, target: [rival] = [] }, shell, rounds) {
  const close = tools.filter(({ name, seconds }) => name === rival || seconds < tools[0].seconds * FAR_BEHIND)
  const commands = close.map(tool => tool.command)
  const options = { runs: 1, prepare: prepare?.(input), direct: !prepare }
  const samples = Array.from({ length: rounds }, () => shell.time(commands, options))
  return tools.map(tool => {
    const at = close.indexOf(tool)
    const median = key => samples.map(round => round[at][key]).sort((a, b) => a - b)[rounds >> 1]
    return at < 0 ? tool : { ...tool, seconds: median('seconds'), cpu: median('cpu') }
  })
}

/** Runs each tool once, which also warms the caches, and adds its time and peak memory. All must print what duh prints. */
function checkOutputs({ input, prepare, result, baseline, normalize = text => text }, tools, shell) {
  let expected
  return tools.map(({ name, command }) => {
    if (prepare) shell.output(prepare(input))
    const { printed, ...figures } = shell.observe(command)
    if (name !== baseline) {
      const output = normalize(result ? shell.output(result) : printed)
      expected ??= output
      if (output === '') throw new Error(`nothing came of: ${command}`)
      if (output !== expected) throw new Error(`${name} and duh disagree\n${firstDifference(expected, output)}`)
    }
    return { name, command, ...figures }
  })
}

function firstDifference(ours, theirs) {
  let at = 0
  while (ours[at] === theirs[at]) at++
  const around = text => JSON.stringify(text.slice(Math.max(0, at - 40), at + 40))
  return `  duh:  ${around(ours)}\n  peer: ${around(theirs)}`
}

module.exports = { header, measure: compare }
