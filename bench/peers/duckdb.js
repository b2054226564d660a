#!/usr/bin/env node
// Usage: duckdb csv|json QUERY FILE. Prints the rows of QUERY, in which the table `input` is FILE.
const { DuckDBInstance, version } = require('@duckdb/node-api')

async function main([format, query, file]) {
  if (format === '--version') return console.log(version())
  const connection = await (await DuckDBInstance.create()).connect()
  await connection.run(`COPY (${query.replace(/\binput\b/, `'${file}'`)}) TO '/dev/stdout' (FORMAT ${format})`)
}

main(process.argv.slice(2))
