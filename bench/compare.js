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
  const times = timeInTurns(tools, job, shell, job.quick ? runs * 10 : runs)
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

/** A peer that is this slow is far behind, and is timed only once unless it sets the target. */
const SLOW_SECONDS = 3

/** The median time of each tool. They take turns, so that a busy spell on the machine slows them all alike. */
function timeInTurns(tools, { prepare, target: [rival] }, shell, rounds) {
  const samples = tools.map(() => [])
  for (let round = 0; round < rounds; round++) {
    const due = [...tools.keys()].filter(at => at === 0 || tools[at].name === rival || !(samples[at][0] > SLOW_SECONDS))
    const times = shell.time(
      due.map(at => tools[at].command),
      { runs: 1, prepare, direct: !prepare },
    )
    due.forEach((at, position) => samples[at].push(times[position]))
  }
  return samples.map(times => times.sort((a, b) => a - b)[times.length >> 1])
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
