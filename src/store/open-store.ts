import { UserError } from '../core/errors';
import { connect, type Database } from './database';
import { migrate } from './migrate';

export interface Store extends Database {
  readonly url: string;
}

export interface StoreLocation {
  readonly url?: string;
  /** The embedded server's folder, used where there is no `url`. */
  readonly home?: string;
}

/** Connects to the store and migrates it. */
export async function openStore({ url }: StoreLocation = { url: process.env.DATABASE_URL }): Promise<Store> {
  if (!url) throw new UserError('NO_STORE', 'DATABASE_URL is not set. Set it to a PostgreSQL database.');
  await migrate(url);
  return { ...connect(url), url };
}
