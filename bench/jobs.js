/** Miller puts spaces in its JSON. */
const compactJson = text => text.replace(/^.+$/gm, line => JSON.stringify(JSON.parse(line)))

const reshape = '({ id: row.id, name: row.customer.name, total: row.total })'
const summarize = 'order => ({ id: order.id, city: order.customer.city, tags: order.tags.length })'

/**
 * Each command is given the input's name as its last argument; `target` is the most that duh may take, as a multiple of
 * one peer's time. Outputs must be equal byte for byte, after `normalize` where a job has one. A job that changes files
 * has `prepare` to restore them and `result` to print them.
 */
const jobs = {
  start: {
    title: 'A one-liner on a tiny file',
    input: 'tiny.json',
    duh: `duh 'json => json.total'`,
    peers: { node: 'node -e 0', jq: 'jq .total', fx: 'fx .total' },
    baseline: 'node',
    target: ['node', 1.35],
    quick: true,
  },
  fields: {
    title: 'Fourth field of a log',
    input: 'access.log',
    duh: `duh 'fields => fields[3]'`,
    peers: {
      mawk: `mawk '{ print $4 }'`,
      gawk: `gawk '{ print $4 }'`,
      perl: `perl -lane 'print $F[3]'`,
      sed: `sed -E 's/^[^ ]+ [^ ]+ [^ ]+ ([^ ]+).*/\\1/'`,
      jq: `jq -Rr 'split(" ")[3]'`,
      mlr: 'mlr --nidx cut -f 4',
      fx: `fx -r 'x.split(" ")[3]'`,
    },
    target: ['mawk', 1.1],
  },
  replace: {
    title: 'Replace in each line of a log',
    input: 'access.log',
    duh: `duh 'line => line.replace(/[0-9]+ HTTP/, "ID HTTP")'`,
    peers: {
      perl: `perl -pe 's/[0-9]+ HTTP/ID HTTP/'`,
      sed: `sed -E 's/[0-9]+ HTTP/ID HTTP/'`,
      mawk: `mawk '{ sub(/[0-9]+ HTTP/, "ID HTTP"); print }'`,
      gawk: `gawk '{ sub(/[0-9]+ HTTP/, "ID HTTP"); print }'`,
      jq: `jq -Rr 'sub("[0-9]+ HTTP"; "ID HTTP")'`,
      mlr: `mlr --nidx --fs tab put '$1 = sub($1, "[0-9]+ HTTP", "ID HTTP")'`,
      fx: `fx -r 'x.replace(/[0-9]+ HTTP/, "ID HTTP")'`,
    },
    target: ['perl', 0.9],
  },
  jsonl: {
    title: 'Filter and reshape JSON Lines',
    input: 'orders.jsonl',
    duh: `duh 'row => row.total > 500 && ${reshape}'`,
    peers: {
      jq: `jq -c 'select(.total > 500) | { id, name: .customer.name, total }'`,
      mlr: `mlr --jsonl filter '$total > 500' then put '$* = { "id": $id, "name": $customer["name"], "total": $total }'`,
      fx: `fx 'row => row.total > 500 ? JSON.stringify${reshape} : skip'`,
    },
    normalize: compactJson,
    target: ['jq', 0.45],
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
    normalize: text => JSON.stringify(JSON.parse(text)),
    target: ['jq', 0.6],
  },
  csv: {
    title: 'Filter CSV rows, keep two columns',
    input: 'sales.csv',
    duh: `duh 'row => row.price > 500 && { name: row.name, city: row.city }'`,
    peers: {
      mlr: `mlr --csv filter '$price > 500' then cut -o -f name,city`,
      // Of the awks, only gawk can split at commas outside quotes.
      gawk: `gawk -v OFS=, -v 'FPAT=[^,]*|"[^"]*"' 'NR == 1 || $5 > 500 { print $2, $3 }'`,
    },
    target: ['mlr', 0.3],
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
  'in-place': {
    title: 'Rewrite small files in place, undo on',
    input: 'sources',
    operand: 'edited/*.js',
    prepare: 'rm -rf edited state && cp -R sources edited && sync',
    result: 'cat edited/*.js',
    duh: `duh -i 'line => line.replace("fetchData", "load")'`,
    peers: {
      sed: `sed -i 's/fetchData/load/'`,
      perl: `perl -pi -e 's/fetchData/load/'`,
      gawk: `gawk -i inplace '{ sub(/fetchData/, "load"); print }'`,
    },
    target: ['sed', 2.5],
  },
}

/** What `--scale` runs. A pipe has no extension, so `from` names the format. */
const streamingJobs = {
  fields: jobs.fields,
  replace: jobs.replace,
  jsonl: { ...jobs.jsonl, from: 'ndjson' },
  array: { ...jobs.jsonl, title: 'Filter and reshape the rows of one JSON array', input: 'orders.json', from: 'json' },
  csv: { ...jobs.csv, from: 'csv' },
}

module.exports = { jobs, streamingJobs }
