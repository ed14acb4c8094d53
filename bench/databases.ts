import { connect, type Database } from '../src/store/connection/database';
import { migrate } from '../src/store/schema/migrate';

/** The benchmark's own databases, on the server that it was given. */
export class Databases {
  private readonly made = new Set<string>();

  constructor(private readonly serverUrl: string) {}

  urlOf(name: string): string {
    const url = new URL(this.serverUrl);
    url.pathname = `groundrules_bench_${name}`;
    return url.href;
  }

  /** An empty, migrated store. The server is left with nothing to write, so that no run pays for the one before. */
  async fresh(name: string): Promise<string> {
    await migrate(await this.empty(name));
    await this.settle();
    return this.urlOf(name);
  }

  /** With no tables. */
  async empty(name: string): Promise<string> {
    await this.drop(name);
    await using(this.serverUrl, (server) => server.query(`CREATE DATABASE groundrules_bench_${name}`));
    this.made.add(name);
    return this.urlOf(name);
  }

  async settle(): Promise<void> {
    await using(this.serverUrl, (server) => server.query('CHECKPOINT'));
  }

  async drop(name: string): Promise<void> {
    await using(this.serverUrl, (server) =>
      server.query(`DROP DATABASE IF EXISTS groundrules_bench_${name} WITH (FORCE)`),
    );
  }

  async dropAll(): Promise<void> {
    for (const name of this.made) await this.drop(name);
  }
}

export async function using<Result>(url: string, work: (database: Database) => Promise<Result>): Promise<Result> {
  const database = connect(url);
  return work(database).finally(() => database.close());
}

/** The first column of the first row. */
export async function valueOf(url: string, select: string): Promise<string> {
  const [row] = await using(url, (database) => database.query<object>(select));
  return String(Object.values(row ?? {})[0]);
}
