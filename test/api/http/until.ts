import { setTimeout } from 'node:timers/promises';

const PAUSE_MS = 25;
const TRIES = 2000;

export async function until(condition: () => boolean | Promise<boolean>) {
  for (let tries = 0; tries < TRIES; tries++) {
    if (await condition()) return;
    await setTimeout(PAUSE_MS);
  }
  throw new Error(`This never came true: ${condition}`);
}
