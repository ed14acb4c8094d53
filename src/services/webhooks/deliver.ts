import { createHmac } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import { messageOf } from '../../core/errors';
import { readAddress } from '../../store/webhooks/receivers';
import { VERSION } from '../installed-package';
import type { Attempt } from '../jobs/job-kind';

export const SECRET_PREFIX = 'whsec_';
const REPLY_SECONDS = 10;

export interface Delivery {
  readonly receiver: string;
  readonly type: string;
  readonly publication: number;
  /** As text, so that every attempt sends the same bytes. */
  readonly body: string;
}

/** Posts one message, signed as Standard Webhooks specifies. Returns the outcome in words, or throws it. */
export async function deliver({ id, data, store, signal }: Attempt<Delivery>): Promise<string> {
  const address = await readAddress(store, data.receiver);
  if (!address) return 'the receiver was removed';
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(address.secret.slice(SECRET_PREFIX.length), 'base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': `groundrules/${VERSION}`,
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${data.body}`).digest('base64')}`,
  };
  const status = await post(new URL(address.url), headers, data.body, signal);
  if (status >= 200 && status < 300) return `status ${status}`;
  throw new Error(
    status >= 300 && status < 400 ? `status ${status}, and redirects are not followed` : `status ${status}`,
  );
}

/** Only the reply's status is read, and Node bounds its headers. */
function post(url: URL, headers: Record<string, string>, body: string, signal: AbortSignal): Promise<number> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      headers,
      signal,
      agent: false,
    });
    const timer = setTimeout(() => request.destroy(new Error(`no reply in ${REPLY_SECONDS} s`)), REPLY_SECONDS * 1000);
    request.on('response', (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    request.on('error', (error: NodeJS.ErrnoException) => reject(new Error(messageOf(error) || error.code)));
    request.on('close', () => {
      clearTimeout(timer);
      reject(new Error('the connection closed with no reply'));
    });
    request.end(body);
  });
}
