import { rmSync } from 'node:fs';
import { connect } from '../../src/store/connection/database';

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
    await (globalThis as any).testServer.release();
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
