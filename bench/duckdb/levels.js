// node levels.js OUTPUT FILE...: loads each CSV file as a table in memory, and writes what levels.sql makes of them.
const { readFileSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { performance } = require('node:perf_hooks');
const { DuckDBConnection, version } = require('@duckdb/node-api');

async function main([output, ...files]) {
  const database = await DuckDBConnection.create();
  // Where it guesses that few rows will come, it turns an ASOF join into nested loops, which here take many minutes.
  await database.run('SET asof_loop_join_threshold = 0');
  for (const file of files) await database.run(`CREATE TABLE ${basename(file, '.csv')} AS FROM read_csv($1)`, [file]);
  const start = performance.now();
  const levels = (await database.runAndReadAll(readFileSync(join(__dirname, 'levels.sql'), 'utf8'))).getRowObjects();
  writeFileSync(output, JSON.stringify({ version: version(), seconds: (performance.now() - start) / 1000, levels }));
}

main(process.argv.slice(2));
