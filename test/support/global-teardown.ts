import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { connect } from '../../src/store/database';

export default async function globalTeardown() {
  const folder = process.env.GROUNDRULES_TEST_FOLDER!;
  if (process.env.TEST_DATABASE_URL) {
    const server = connect(process.env.TEST_DATABASE_URL);
    const left = await server.query<{ datname: string }>(
      'SELECT datname FROM pg_database WHERE starts_with(datname, $1)',
      [process.env.GROUNDRULES_TEST_RUN],
    );
    for (const { datname } of left) await server.query(`DROP DATABASE ${datname} WITH (FORCE)`);
    await server.close();
  } else {
    process.kill(parseInt(readFileSync(join(folder, 'data/postmaster.pid'), 'utf8')), 'SIGQUIT');
    await setTimeout(200);
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
