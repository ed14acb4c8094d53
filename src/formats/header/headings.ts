import { type Kind, KIND_NAMES, KINDS, specOf } from '../../core/facts/kinds';
import { knownCurrency } from '../cells/codes';
import { isCurrencyMark } from '../cells/currency-signs';
import { tidyText } from '../cells/text-column';
import { FileFault } from '../file-report';
import { MAX_TEXT_LENGTH } from '../limits';
import type { ReadOptions } from '../records';
import type { Row } from '../source/sheet';
import { quote } from '../wording';
import { synonymsOf, VENDOR_COLUMNS } from './synonyms';

/** One column's name in a header. */
export interface Heading {
  readonly index: number;
  /** As the file has it. */
  readonly text: string;
  /** The same, unless `--column` gives it another. Empty if `--column` drops it. */
  readonly name: string;
  /** The name in lower case, with no spaces, punctuation or unit. */
  readonly key: string;
  /** The name ends in `%`, `pct` or `percent`. */
  readonly percent: boolean;
  readonly renamed: boolean;
  /** The code or sign that it ends in, as `Close (USD)`, `Price £` and `close_gbp` do. */
  readonly currency?: string;
  /** The key of what comes before that. */
  readonly stem?: string;
}

const PERCENT = /[\s_([]*(in )?(%|(?<![a-z])(pct|percent))[)\]]?$/i;

export function keyOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function namesOf(kinds: readonly Kind[]): Set<string> {
  const columns = kinds.flatMap((kind) =>
    Object.keys(KINDS[kind].columns).flatMap((column) => [keyOf(column), ...synonymsOf(kind, column)]),
  );
  return new Set([...VENDOR_COLUMNS, ...columns]);
}

const KNOWN_NAMES = namesOf(KIND_NAMES);
const RESERVED_NAMES = namesOf(KIND_NAMES.filter((kind) => !specOf(kind).added));

export function isKnownName(key: string): boolean {
  return KNOWN_NAMES.has(key);
}

/** A name that cannot be a security's. Those of the added kinds can: a wide table may have a column `Index`. */
export function isReservedName(key: string): boolean {
  return RESERVED_NAMES.has(key);
}

export function headingsOf(row: Row, options: ReadOptions): Heading[] {
  const renames = Object.entries(options.columns ?? {});
  const texts = row.fields.map((field) =>
    tidyText(field.slice(0, MAX_TEXT_LENGTH))
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  );
  return texts.map((text, index) => {
    // A loose match must not also catch `close` when the flag names `Close*`, which is there beside it.
    const rename =
      renames.find(([from]) => from === text) ??
      renames.find(([from]) => text !== '' && keyOf(from) === keyOf(text) && !texts.includes(from));
    const name = rename?.[1] ?? text;
    const key = keyOf(withoutCurrency(name.replace(PERCENT, '')));
    return {
      index,
      text,
      name,
      key,
      percent: PERCENT.test(name),
      renamed: rename !== undefined,
      ...(currencyOf(name) ?? (rename && { currency: currencyOf(text, true)?.currency })),
    };
  });
}

/** `Close (USD)` is the close. `Shares (m)` is not the shares, so other units stay in the name. */
function withoutCurrency(name: string): string {
  const [, bare, unit = ''] = /^(.+?) ?[([](\w{3})[)\]]$/.exec(name) ?? [];
  return bare && knownCurrency(unit) ? bare : name;
}

const IN_BRACKETS = /^(.+?) ?[([](?:in )?([^\s()]{1,5})[)\]]$/;
const AT_END = /^(.+?),?[ _](?:in[ _])?([^\s_]{1,5})$/;
const MONEY = /close|price|last|amount|dividend/i;

function currencyOf(name: string, isMoney = MONEY.test(name)): Pick<Heading, 'currency' | 'stem'> | undefined {
  const [, stem, mark] = IN_BRACKETS.exec(name) ?? (isMoney ? AT_END.exec(name) : undefined) ?? [];
  const currency = mark?.replace(/^pence$/i, 'p');
  return stem && currency && isCurrencyMark(currency) ? { currency, stem: keyOf(stem) } : undefined;
}

export function findHeading({ headings }: { headings: readonly Heading[] }, ...keys: string[]): Heading | undefined {
  return headings.find(({ key }) => keys.includes(key));
}

export function repeatedHeading(first: Heading, second: Heading, meaning: string, line: number): FileFault {
  const [a, b] = [first, second].map(({ text, index }) => `${quote(text)} (column ${index + 1})`);
  const choose = first.text === second.text ? '' : `, or drop one with --column ${quote(`${second.text}=`)}`;
  return new FileFault({
    line,
    cause: `The header has ${meaning} twice: as ${a} and as ${b}.`,
    remedy: `Remove or rename the duplicate column${choose}.`,
  });
}
