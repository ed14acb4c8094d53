import { groupBy } from '../../core/values/order';

export type Redact = (text: string) => string;

/** A date, a figure or a word, none of which has a name within it; or else one sign. */
const TOKEN = /(?:\d{4}-\d\d-\d\d|\d+(?:\.\d+|,\d{3})+%?|\d+%)(?![\p{L}\p{N}_])|[\p{L}\p{N}_]+|\S/gu;
const JOINED = /^[\p{L}\p{N}_]{2}$/u;

/** Replaces each hidden name where it stands as whole words, but not where it is part of a name that is shown. */
export function redactor(hidden: readonly string[], shown: readonly string[], standIn = 'another index'): Redact {
  if (hidden.length === 0) return (text) => text;
  const allowed = new Set(shown);
  // A market has tens of thousands of names, too many for one pattern, so they are looked up by their first word.
  const longestFirst = [...new Set([...hidden, ...shown])].sort((a, b) => b.length - a.length);
  const names = groupBy(longestFirst, (name) => name.match(TOKEN)?.[0]);
  return (text) => {
    let [redacted, copiedTo] = ['', 0];
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (index < copiedTo) continue;
      const name = names.get(token)?.find((each) => standsAt(text, each, index));
      if (name === undefined) continue;
      redacted += text.slice(copiedTo, index) + (allowed.has(name) ? name : standIn);
      copiedTo = index + name.length;
    }
    return redacted + text.slice(copiedTo);
  };
}

function standsAt(text: string, name: string, start: number): boolean {
  const end = start + name.length;
  return text.startsWith(name, start) && !JOINED.test(text.slice(end - 1, end + 1));
}

/** Takes the values of these attributes out of a reason, as in "its rating is withheld; the index takes AAA". */
export function attributeRedactor(names: readonly string[]): Redact {
  if (names.length === 0) return (text) => text;
  const name = names.map((each) => each.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')).join('|');
  const stated = new RegExp(`(its (?:${name}) is) (?:".*?"(?=; )|-?[\\d.]*\\d)|(${name}) at -?[\\d.]*\\d`, 'g');
  return (text) => text.replace(stated, (_, tested?: string, ranked?: string) => `${tested ?? ranked} withheld`);
}
