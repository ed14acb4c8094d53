import { createClient } from 'graphql-ws/client';

/** Session storage, so that the key goes when the browser tab does. GraphiQL reads the same item. */
const KEY_ITEM = 'groundrules.key';

export interface Operation {
  readonly query: string;
  readonly variables?: Readonly<Record<string, unknown>>;
}

export class ApiError extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

export function storedKey(): string | null {
  return sessionStorage.getItem(KEY_ITEM) || null;
}

export function storeKey(key: string): void {
  sessionStorage.setItem(KEY_ITEM, key.trim());
}

function credentials(): Record<string, string> {
  return storedKey() ? { authorization: `Bearer ${storedKey()}` } : {};
}

interface Body<Data> {
  readonly data?: Data;
  readonly errors?: readonly { message: string; extensions?: { code?: string } }[];
}

function send(path: string, { headers, ...request }: RequestInit = {}): Promise<Response> {
  return fetch(path, { ...request, headers: { ...headers, ...credentials() } }).catch(() => {
    throw new ApiError('The server cannot be reached.');
  });
}

/** Any error fails the whole request: half an answer could pass for the whole. */
async function dataOf<Data>(response: Response): Promise<Data> {
  const body = (await response.json().catch(() => ({}))) as Body<Data>;
  const [error] = body.errors ?? [];
  if (error) throw new ApiError(error.message, error.extensions?.code);
  if (!body.data) throw new ApiError(`The server answered with status ${response.status}.`);
  return body.data;
}

export async function ask<Data>(operation: Operation, signal?: AbortSignal): Promise<Data> {
  const headers = { 'content-type': 'application/json' };
  return dataOf(await send('graphql', { method: 'POST', headers, body: JSON.stringify(operation), signal }));
}

export async function fetchFile(path: string): Promise<Blob> {
  const response = await send(path);
  return response.ok ? response.blob() : dataOf<never>(response);
}

const socket = createClient({
  url: new URL('graphql', location.href).href.replace(/^http/, 'ws'),
  connectionParams: credentials,
  retryAttempts: 8,
  shouldRetry: () => true,
});

/** `next` hears undefined when the connection drops, so that a stale figure is not left showing as live. */
export function follow<Data>(operation: Operation, next: (data: Data | undefined) => void): () => void {
  const lost = (): void => next(undefined);
  const stops = [
    socket.on('closed', lost),
    socket.subscribe<Data>(operation, { next: ({ data }) => next(data ?? undefined), error: lost, complete: lost }),
  ];
  return () => stops.forEach((stop) => stop());
}

export function graphiqlLink({ query, variables = {} }: Operation): string {
  return `graphiql?${new URLSearchParams({ query, variables: JSON.stringify(variables, null, 2) })}`;
}
