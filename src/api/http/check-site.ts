import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '../limits/refusal';

const LOOPBACK = /^(localhost\.?|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

export interface SiteRules {
  /** Whether the server listens on loopback only. */
  readonly loopback: boolean;
  readonly corsOrigins: readonly string[];
}

/** Keeps other sites' pages away from a server that trusts the machine that the browser runs on. */
export function checkSite(headers: IncomingHttpHeaders, rules: SiteRules): void {
  // A site can point its own name at 127.0.0.1, but it cannot change the name that the browser sends.
  if (rules.loopback && !isLoopback(headers.host?.replace(/:\d+$/, '') ?? '')) {
    const message = 'This server answers only to localhost. Use that name, or have your proxy send "Host: localhost".';
    throw new Refusal(403, 'FOREIGN_HOST', message);
  }
  if (!isAllowedOrigin(headers, rules.corsOrigins)) {
    const message = 'Pages from this origin may not use the API. Allow it with "groundrules serve --cors-origin".';
    throw new Refusal(403, 'FOREIGN_ORIGIN', message);
  }
}

function isAllowedOrigin(headers: IncomingHttpHeaders, allowed: readonly string[]): boolean {
  const { origin, host } = headers;
  if (origin === undefined || allowed.includes(origin) || allowed.includes('*')) return true;
  // Behind a proxy that rewrites Host, only the browser knows that the page is our own.
  return headers['sec-fetch-site'] === 'same-origin' || origin.replace(/^https?:\/\//, '') === host;
}
