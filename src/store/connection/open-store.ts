import { resolve } from 'node:path';
import { leaseServer } from '../embedded/lease-server';
import { migrate } from '../schema/migrate';
import { connect, type Database } from './database';

export interface Store extends Database {
  readonly url: string;
}

export interface StoreLocation {
  readonly url?: string;
  /** The embedded server's folder, used where there is no `url`. */
  readonly home?: string;
}

export function defaultHome(): string {
  return resolve(process.env.GROUNDRULES_HOME || '.groundrules');
}

/** Connects to the store and migrates it. Without a `url`, the embedded server runs until the store is closed. */
export async function openStore(location: StoreLocation = { url: process.env.DATABASE_URL }): Promise<Store> {
  const { url, release } = location.url
    ? { url: location.url, release: () => Promise.resolve() }
    : await leaseServer(resolve(location.home ?? defaultHome()));
  try {
    await migrate(url);
  } catch (error) {
    await release();
    throw error;
  }
  const database = connect(url);
  let closed: Promise<void> | undefined;
  return { ...database, url, close: () => (closed ??= database.close().finally(release)) };
}
