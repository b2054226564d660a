// Copy this file to ~/.lambduh.js, or to .lambduh.js in a project. It runs before each function, and whatever it puts
// on `global` is in scope there. Require inside a helper, so that only the runs that use it pay.

/** How often each value occurs, most frequent first: `duh 'rows => tally(rows.map(row => row.city))' people.csv` */
global.tally = values => {
  const counts = new Map()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => b.count - a.count)
}

/** True the first time that it meets a key, to drop repeats without sorting: `duh 'line => isNew(line) || null'` */
const seen = new Set()
global.isNew = key => !seen.has(key) && Boolean(seen.add(key))

/** The number that `percent` of the numbers do not exceed: `duh 'lines => percentile(lines, 95)' times.txt` */
global.percentile = (numbers, percent) => {
  const sorted = Float64Array.from(numbers.filter(number => number !== '')).sort()
  return sorted[Math.max(0, Math.ceil((percent * sorted.length) / 100) - 1)]
}

/** A count of bytes as people read it: `duh 'line => humanSize(fs.statSync(line).size)'` */
global.humanSize = bytes => {
  const units = ['B', 'kB', 'MB', 'GB', 'TB']
  const power = units.findLastIndex((_, index) => index === 0 || bytes >= 999.95 * 1000 ** (index - 1))
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${units[power]}`
}

/** A name fit for a URL or a file: `duh mv 'path.join(context.dir, slug(context.name) + context.ext)' *.jpg` */
global.slug = text => require('lodash').kebabCase(text)

/** A digest in hex: `duh -i 'row => { row.email = sha256(row.email) }' people.csv` */
global.sha256 = text => require('node:crypto').createHash('sha256').update(String(text)).digest('hex')
