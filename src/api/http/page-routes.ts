import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { Refusal } from '../limits/refusal';
import { acceptedEncoding, encode, type Encoded, type Encoding } from './encoding';
import { PACKAGE_FOLDER } from '../../services/installed-package';
import { entityTag, holds, sendEncoded, varyBy } from './send';

const BUNDLES = join(PACKAGE_FOLDER, 'dist/web');
const EXAMPLES = join(PACKAGE_FOLDER, 'schema/examples');

/** Each is a folder of src/web. Its bundles are served under /assets/FOLDER/. */
const PAGES = { graphiql: '/graphiql', explorer: '/' };

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
};

/** A page reaches this server and nothing else, and no other site can frame it. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "frame-ancestors 'none'",
].join('; ');

/** The pages hold no data, so they need no key. */
export function pageRoutes(app: FastifyInstance): void {
  for (const [page, path] of Object.entries(PAGES)) {
    const folder = join(BUNDLES, page);
    if (!existsSync(folder)) {
      app.get(path, (_, reply) => (path === '/' ? reply.redirect('graphiql') : notBuilt()));
      continue;
    }
    for (const file of readdirSync(folder).filter((name) => extname(name) in TYPES)) {
      const route = file === 'index.html' ? path : `/assets/${page}/${file}`;
      assetRoute(app, route, extname(file), () => readFile(join(folder, file)));
    }
  }
  assetRoute(app, '/assets/examples.json', '.json', () => Promise.resolve(Buffer.from(JSON.stringify(examples()))));
}

function notBuilt(): never {
  throw new Refusal(404, 'NOT_FOUND', 'The web pages are not built. Run "npm run build" and start the server again.');
}

function examples(): { query: string }[] {
  const files = readdirSync(EXAMPLES).filter((file) => file.endsWith('.graphql'));
  return files.sort().map((file) => ({ query: readFileSync(join(EXAMPLES, file), 'utf8') }));
}

/** An asset is read and compressed when it is first asked for, and then kept. */
function assetRoute(app: FastifyInstance, path: string, extension: string, read: () => Promise<Buffer>): void {
  const ready = new Map<Encoding, Promise<Encoded & { tag: string }>>();
  const prepare = async (encoding: Encoding): Promise<Encoded & { tag: string }> => {
    const bytes = await read();
    return { ...(await encode(bytes, encoding)), tag: entityTag(bytes) };
  };
  app.get(path, async (request, reply) => {
    const encoding = acceptedEncoding(request.headers['accept-encoding']);
    const preparing = ready.get(encoding) ?? prepare(encoding);
    ready.set(encoding, preparing);
    const asset = await preparing.catch((error: unknown) => {
      ready.delete(encoding);
      throw error;
    });
    varyBy(reply, 'Accept-Encoding');
    reply.headers({ etag: asset.tag, 'cache-control': 'no-cache', 'content-security-policy': POLICY });
    return holds(request, asset.tag) ? reply.code(304).send() : sendEncoded(reply, TYPES[extension] as string, asset);
  });
}
