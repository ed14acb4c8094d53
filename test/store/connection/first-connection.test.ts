import { execFileSync } from 'node:child_process';
import { chownSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '../../../src/store/connection/database';
import { openStore } from '../../../src/store/connection/open-store';
import { leaseServer } from '../../../src/store/embedded/lease-server';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { freePort } from '../../support/free-port';
import { createTestDatabase, withParameters } from '../../support/store';
import { until } from '../../support/until';

const refusal = (url: string) =>
  openStore({ url }).then(
    (store) => store.close(),
    (error) => error.message,
  );

test('a server that is not there', async () => {
  const port = await freePort();
  const message = await refusal(`postgres://ann:hunter2@127.0.0.1:${port}/indices`);
  expect(message).toMatch(`The database server at 127.0.0.1:${port} cannot be reached (`);
  expect(message).toMatch(/ECONNREFUSED [\d.:]+\)\. Check that it is running and that DATABASE_URL is right\.$/);
});

test('a wrong password, or none', async () => {
  const { url, release } = await leaseServer(writeFiles());
  const withPassword = (password: string) => Object.assign(new URL(url), { password }).href;
  const [wrong, none] = await Promise.all([refusal(withPassword('hunter2')), refusal(withPassword(''))]).finally(
    release,
  );
  const refused = `The database server at ${new URL(url).host} refused the user "groundrules"`;
  const remedy = 'Check the user and password in DATABASE_URL.';
  expect(wrong).toBe(`${refused}: password authentication failed for user "groundrules". ${remedy}`);
  expect(none).toBe(`${refused}: it asks for a password. ${remedy}`);
});

test('a database that does not exist', async () => {
  const url = Object.assign(new URL(process.env.GROUNDRULES_TEST_SERVER!), { pathname: 'absent' });
  expect(await refusal(url.href)).toBe(
    `The database server at ${url.host} has no database "absent". Create it, or correct the name in DATABASE_URL.`,
  );
});

test('a database that is not in UTF-8', async () => {
  const database = await createTestDatabase(`TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'`);
  expect(await refusal(database.url).finally(database.close)).toMatch(
    /is encoded in LATIN1, and groundrules needs UTF-8/,
  );
});

test.each([
  'hunter2',
  'mysql://ann:hunter2@127.0.0.1/indices',
  'postgres://ann:hunter2@127.0.0.1:port/indices',
  'postgres://ann:12/hunter2@127.0.0.1/indices',
  'postgres://ann:12#hunter2@127.0.0.1/indices',
  'postgres://ann:12?hunter2@127.0.0.1/indices',
])('the malformed address %s is not echoed', async (url) => {
  const message = await refusal(url);
  expect(message).toMatch(/^DATABASE_URL is not a PostgreSQL address/);
  expect(message).not.toContain('hunter2');
});

test.each([
  ['-c work_mem=plenty', 'invalid value for parameter "work_mem": "plenty"'],
  ['-c wrok_mem=1MB', 'unrecognized configuration parameter "wrok_mem"'],
  ['work_mem', 'invalid command-line argument for server process: work_mem'],
])('the options %s', async (options, cause) => {
  expect(
    await refusal(withParameters(process.env.GROUNDRULES_TEST_SERVER!, `options=${encodeURIComponent(options)}`)),
  ).toMatch(
    `refused a setting: ${cause}. Check PGOPTIONS and the options in DATABASE_URL, and write each setting as -c name=value.`,
  );
});

test('a server with a certificate from a private authority', async () => {
  const home = writeFiles();
  const lease = await leaseServer(home);
  const url = withParameters(lease.url, '');
  const admin = connect(url, { idleTimeoutMillis: 0 });
  const data = join(home, 'embedded/data');
  const certify = (name: string, subject: string, ...more: string[]) => {
    const key = `-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key`.split(' ');
    const args = ['req', '-x509', ...key, '-out', `${name}.crt`, '-subj', subject, ...more];
    execFileSync('openssl', args, { cwd: data, stdio: 'ignore' });
    for (const file of [`${name}.key`, `${name}.crt`])
      chownSync(join(data, file), statSync(data).uid, statSync(data).gid);
  };
  const trusted = `sslrootcert=${join(data, 'authority.crt')}`;
  const byName = url.replace('127.0.0.1', 'localhost');
  try {
    expect(await refusal(`${url}?sslmode=require`)).toMatch(
      /does not offer TLS \(.*\)\. Turn on ssl .* sslmode=disable/,
    );

    certify('authority', '/CN=Head office');
    certify(
      'server',
      '/CN=db',
      '-CA',
      'authority.crt',
      '-CAkey',
      'authority.key',
      '-addext',
      'subjectAltName=IP:127.0.0.1',
    );
    writeFileSync(join(data, 'pg_hba.conf'), 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
    await admin.query('ALTER SYSTEM SET ssl = on');
    await admin.query('SELECT pg_reload_conf()');
    await until(() => refusal(url));

    expect(await refusal(url)).toMatch(/does not admit this connection unencrypted \(.*\)\. Add sslmode=verify-full/);
    expect(await refusal(`${byName}?${trusted}`)).toMatch(/has a certificate for another name \(.*localhost.*\)\. Use/);
    expect(await refusal(`${url}?sslrootcert=${home}/absent.crt`)).toMatch(/names a certificate that is missing/);
    expect(await runCli(['status'], { store: { url: `${url}?sslmode=require` } })).toMatchObject({
      status: 1,
      stderr:
        `error: The database server at ${new URL(url).host} has a certificate from an authority that is not trusted ` +
        "here (unable to verify the first certificate). Add sslrootcert=FILE to DATABASE_URL, naming that authority's " +
        'certificate. To encrypt without checking whose server it is, use sslmode=no-verify.\n',
    });
    const remedied = [
      `${url}?sslmode=require&${trusted}`,
      `${url}?sslmode=no-verify`,
      `${byName}?uselibpqcompat=true&sslmode=verify-ca&${trusted}`,
    ];
    for (const each of remedied) expect(await refusal(each)).toBeUndefined();
  } finally {
    await admin.close();
    await lease.release();
  }
});
