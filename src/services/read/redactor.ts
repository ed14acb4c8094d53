export type Redact = (text: string) => string;

const STAND_IN = 'another index';

/** Replaces each hidden name where it stands as whole words, but not where it is part of a name that is shown. */
export function redactor(hidden: readonly string[], shown: readonly string[]): Redact {
  if (hidden.length === 0) return (text) => text;
  const names = [...hidden, ...shown]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(`(?<!\\w)(?:${names.join('|')})(?!\\w)`, 'g');
  return (text) => text.replace(pattern, (name) => (shown.includes(name) ? name : STAND_IN));
}
