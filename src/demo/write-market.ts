import { appendFileSync, closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { Kind } from '../core/facts/kinds';
import { generateMarket } from './generate-market';
import type { MarketOptions } from './market';

/** Writes `<kind>.csv` for every kind into the folder, and returns the paths. It fails on a file that exists. */
export function writeMarket(options: MarketOptions, folder: string): string[] {
  mkdirSync(folder, { recursive: true });
  const pathOf = (kind: Kind): string => join(folder, `${kind}.csv`);
  const files = new Map<Kind, number>();
  try {
    for (const { kind, text } of generateMarket(options)) {
      const file = files.get(kind) ?? openSync(pathOf(kind), 'wx');
      files.set(kind, file);
      appendFileSync(file, text);
    }
  } finally {
    for (const file of files.values()) closeSync(file);
  }
  return [...files.keys()].map(pathOf);
}
