const fs = require('node:fs')
const path = require('node:path')
const { makeInput } = require('./inputs')
const { asMemory, asTime, describeInput } = require('./report')

const FACTOR = 10

const header = ['job', 'input', 'from', 'time', 'peak memory', `time / that of a tenth of it`]

/** Runs a job at its usual size and at ten times that, from a file and from a pipe. The large input is not kept. */
function scale(job, shell, { size, runs }) {
  const folder = path.join(shell.folder, 'large')
  try {
    makeInput(job.input, shell.folder, size)
    makeInput(job.input, folder, size * FACTOR)
    const sources = {
      file: input => `${job.duh} ${input}`,
      pipe: input => `cat ${input} | ${job.duh}${job.from ? ` --from ${job.from}` : ''}`,
    }
    let expected
    return Object.entries(sources).map(([source, commandFor], index) => {
      const commands = [job.input, `large/${job.input}`].map(commandFor)
      const { printed, megabytes } = shell.observe(`${commands[1]} | cksum`)
      expected ??= printed
      if (printed !== expected) throw new Error(`a file and a pipe give different output: ${commands[1]}`)
      const [usual, large] = shell.time(commands, { runs })
      return [
        ...(index === 0 ? [job.title, describeInput(job.input, folder)] : ['', '']),
        source,
        asTime(large.seconds),
        asMemory(megabytes),
        (large.seconds / usual.seconds).toFixed(1),
      ]
    })
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

module.exports = { header, measure: scale }
