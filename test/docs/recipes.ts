import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The code blocks of docs/api.md that open with a file's name in a comment, by that name. */
export const RECIPES: Record<string, string> = Object.fromEntries(
  [
    ...readFileSync(resolve(__dirname, '../../docs/api.md'), 'utf8').matchAll(
      /^```\w+\n((?:#|\/\/) (\S+\.\w+)\n.*?)^```/gms,
    ),
  ].map(([, text, name]) => [name, text]),
);
