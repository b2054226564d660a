/** Miller puts spaces in its JSON, and each tool spells numbers in its own way. */
const compactJson = text => text.replace(/^.+$/gm, line => JSON.stringify(JSON.parse(line)))

const compactDocument = text => JSON.stringify(JSON.parse(text))
/** The last digits of a sum depend on the order of adding, and DuckDB's groups come in no fixed order. */
const roundedTotals = text =>
  text
    .replace(/[\d.]+$/gm, total => Number(total).toFixed(2))
    .split('\n')
    .sort()
    .join('\n')

/** For a job that edits a copy of its input. */
const onCopy = copy => ({
  operand: copy,
  prepare: input => `rm -rf state ${copy} && cp ${input} ${copy} && sync ${copy}`,
  result: `cat ${copy}`,
})

const reshape = '({ id: row.id, name: row.customer.name, total: row.total })'
const summarize = 'order => ({ id: order.id, city: order.customer.city, tags: order.tags.length })'

/**
 * Each command is given the input's name as its last argument; `target` is the most that duh may take, as a multiple of
 * one peer's time. Outputs must be equal byte for byte, after `normalize` where a job has one. A job that changes files
 * has `prepare` to restore them and `result` to print them. A job with a `short` input runs on that too, as NAME-short.
 */
const jobs = withShortInputs({
  start: {
    title: 'A one-liner on a tiny file',
    input: 'tiny.json',
    duh: `duh 'json => json.total'`,
    peers: { node: 'node -e 0', jq: 'jq .total', fx: 'fx .total' },
    baseline: 'node',
    target: ['node', 1.35],
    quick: true,
  },
  lodash: {
    title: 'The same, naming lodash functions',
    input: 'tiny.json',
    duh: `duh 'json => mapValues(pick(json.customer, "name", "city"), kebabCase)'`,
    peers: { node: 'node -e 0' },
    baseline: 'node',
    target: ['node', 1.5],
    quick: true,
  },
  'lodash-csv': {
    title: '`groupBy` and `sumBy` on a tiny table',
    input: 'tiny.csv',
    duh: `duh 'rows => mapValues(groupBy(rows, "city"), group => sumBy(group, "price"))'`,
    peers: { node: 'node -e 0' },
    baseline: 'node',
    target: ['node', 1.5],
    quick: true,
  },
  fields: {
    title: 'One field of each line',
    input: 'access.log',
    short: 'short.log',
    duh: `duh 'fields => fields[4]'`,
    peers: {
      mawk: `mawk '{ print $5 }'`,
      gawk: `gawk '{ print $5 }'`,
      perl: `perl -lane 'print $F[4]'`,
      jq: `jq -Rr 'split(" ")[4]'`,
      mlr: 'mlr --nidx cut -f 5',
    },
    target: ['mawk', 0.8],
  },
  grep: {
    title: 'Lines that hold a text',
    input: 'access.log',
    short: 'short.log',
    duh: `duh --filter 'line => line.includes("T /kettle")'`,
    peers: { grep: `grep -F 'T /kettle'`, rg: `rg -F 'T /kettle'`, mawk: `mawk 'index($0, "T /kettle")'` },
    target: ['grep', 2],
  },
  replace: {
    title: 'Replace in each line',
    input: 'access.log',
    duh: `duh 'line => line.replace(/[0-9]+ HTTP/, "ID HTTP")'`,
    peers: {
      perl: `perl -pe 's/[0-9]+ HTTP/ID HTTP/'`,
      sed: `sed -E 's/[0-9]+ HTTP/ID HTTP/'`,
      mawk: `mawk '{ sub(/[0-9]+ HTTP/, "ID HTTP"); print }'`,
      gawk: `gawk '{ sub(/[0-9]+ HTTP/, "ID HTTP"); print }'`,
    },
    target: ['perl', 0.9],
  },
  jsonl: {
    title: 'Filter and reshape JSON Lines',
    input: 'orders.jsonl',
    short: 'short.jsonl',
    duh: `duh 'row => row.total > 500 && ${reshape}'`,
    peers: {
      duckdb: `duckdb json 'SELECT id, customer.name, total FROM input WHERE total > 500'`,
      jq: `jq -c 'select(.total > 500) | { id, name: .customer.name, total }'`,
      mlr: `mlr --jsonl filter '$total > 500' then put '$* = { "id": $id, "name": $customer["name"], "total": $total }'`,
      fx: `fx 'row => row.total > 500 ? JSON.stringify${reshape} : skip'`,
    },
    normalize: compactJson,
    target: ['duckdb', 0.8],
  },
  json: {
    title: 'Map over one JSON document',
    input: 'orders.json',
    duh: `duh 'json => json.map(${summarize})'`,
    peers: {
      jq: `jq 'map({ id, city: .customer.city, tags: (.tags | length) })'`,
      mlr: `mlr --json put '$* = { "id": $id, "city": $customer["city"], "tags": length($tags) }'`,
      fx: `fx 'json => json.map(${summarize})'`,
    },
    normalize: compactDocument,
    target: ['jq', 0.6],
  },
  csv: {
    title: 'Filter CSV rows, keep two columns',
    input: 'sales.csv',
    short: 'short.csv',
    duh: `duh 'row => row.price > 500 && { name: row.name, city: row.city }'`,
    peers: {
      duckdb: `duckdb csv 'SELECT name, city FROM input WHERE price > 500'`,
      mlr: `mlr --csv filter '$price > 500' then cut -o -f name,city`,
      // Of the awks, only gawk can split at commas outside quotes.
      gawk: `gawk -v OFS=, -v 'FPAT=[^,]*|"[^"]*"' 'NR == 1 || $5 > 500 { print $2, $3 }'`,
    },
    target: ['duckdb', 0.8],
  },
  convert: {
    title: 'CSV to JSON Lines',
    input: 'sales.csv',
    short: 'short.csv',
    duh: 'duh --to ndjson',
    peers: { duckdb: `duckdb json 'SELECT * FROM input'`, mlr: 'mlr --icsv --ojsonl cat' },
    // To DuckDB an empty cell is null.
    normalize: text => compactJson(text).replaceAll(':null', ':""'),
  },
  group: {
    title: '`groupBy` and `sumBy` in rows mode',
    input: 'sales.csv',
    short: 'short.csv',
    duh: `duh 'rows => map(groupBy(rows, "city"), (group, city) => ({ city, price_sum: sumBy(group, "price") }))'`,
    peers: {
      mlr: 'mlr --csv stats1 -a sum -f price -g city',
      duckdb: `duckdb csv 'SELECT city, sum(price) AS price_sum FROM input GROUP BY city'`,
    },
    normalize: roundedTotals,
    target: ['mlr', 0.6],
  },
  sort: {
    title: '`sortBy` in rows mode',
    input: 'sales.csv',
    short: 'short.csv',
    duh: `duh 'rows => sortBy(rows, "price")'`,
    peers: { mlr: 'mlr --csv sort -nf price' },
    target: ['mlr', 0.9],
  },
  gron: {
    title: 'JSON to gron',
    input: 'some-orders.json',
    duh: 'duh --to gron',
    peers: { gron: 'gron --no-sort' },
    // Unsorted, gron prints keys in no fixed order.
    normalize: text => text.split('\n').sort().join('\n'),
    target: ['gron', 0.3],
  },
  xlsx: {
    title: 'A workbook to CSV',
    input: 'sales.xlsx',
    duh: 'duh --to csv',
    peers: { xlsx2csv: 'xlsx2csv --dateformat %Y-%m-%d' },
    target: ['xlsx2csv', 0.3],
  },
  'edit-value': {
    title: '`-i`, one value of a document',
    input: 'orders.json',
    ...onCopy('edited.json'),
    duh: `duh -i 'json => { json[100].status = "lost" }'`,
    peers: { jq: `sh -c 'jq -c ".[100].status = \\"lost\\"" $0 > new.json && mv new.json $0'` },
    normalize: compactDocument,
    target: ['jq', 0.8],
  },
  'edit-cells': {
    title: '`-i`, one cell in each row',
    input: 'sales.csv',
    short: 'short.csv',
    ...onCopy('edited.csv'),
    duh: `duh -i 'row => { row.count += 1 }'`,
    peers: { mlr: `mlr -I --csv put '$count += 1'` },
    target: ['mlr', 0.8],
  },
  'edit-files': {
    title: '`-i`, many small files',
    input: 'sources',
    operand: 'edited/*.js',
    prepare: input => `rm -rf edited state && cp -R ${input} edited && sync`,
    result: 'cat edited/*.js',
    duh: `duh -i 'line => line.replace("fetchData", "load")'`,
    peers: {
      sed: `sed -i 's/fetchData/load/'`,
      perl: `perl -pi -e 's/fetchData/load/'`,
      gawk: `gawk -i inplace '{ sub(/fetchData/, "load"); print }'`,
    },
    target: ['sed', 2.5],
  },
})

function withShortInputs(table) {
  return Object.fromEntries(
    Object.entries(table).flatMap(([name, job]) => {
      if (!job.short) return [[name, job]]
      // The rest of the peers are far behind on any data, and take minutes to show it.
      const peers = Object.fromEntries(Object.entries(job.peers).slice(0, 2))
      return [
        [name, job],
        [`${name}-short`, { ...job, input: job.short, peers }],
      ]
    }),
  )
}

/** What `--scale` runs. A pipe has no extension, so `from` names the format. */
const scaledJobs = {
  fields: jobs.fields,
  replace: jobs.replace,
  jsonl: { ...jobs.jsonl, from: 'ndjson' },
  array: { ...jobs.jsonl, title: 'Filter and reshape the rows of one JSON array', input: 'orders.json', from: 'json' },
  csv: { ...jobs.csv, from: 'csv' },
  sum: { title: '`sumBy` in rows mode', input: 'sales.csv', duh: `duh 'rows => sumBy(rows, "price")'`, from: 'csv' },
}

module.exports = { jobs, scaledJobs }
