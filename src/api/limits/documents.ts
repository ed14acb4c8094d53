import { hash } from 'node:crypto';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { checkDocument } from './check-document';
import type { Limits } from './limits';

/** A parsed document takes about a hundred times the room of its text. */
const CHARACTERS_KEPT = 256 * 1024;

/** The documents that have passed every check, by the SHA-256 of their text. */
export class Documents {
  private readonly checked = new LRUCache<string, DocumentNode>({ maxSize: CHARACTERS_KEPT });

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly limits: Limits,
  ) {}

  /** Parses and validates a text, or throws a Refusal. */
  check(text: string): DocumentNode {
    const id = hash('sha256', text);
    let document = this.checked.get(id);
    if (!document) {
      document = checkDocument(this.schema, text, this.limits);
      this.checked.set(id, document, { size: text.length });
    }
    return document;
  }

  byHash(id: string): DocumentNode | undefined {
    return this.checked.get(id);
  }
}
