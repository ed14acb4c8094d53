import { type Kind, KIND_NAMES } from '../../src/core/facts/kinds';
import { generateMarket } from '../../src/demo/generate-market';
import type { MarketOptions } from '../../src/demo/market';

export type Row = Record<string, string>;
export type Tables = Record<Kind, Row[]>;

/** The text of each of a fictional market's files, by kind. */
export function marketTexts(options: MarketOptions) {
  const texts = {} as Record<Kind, string>;
  for (const { kind, text } of generateMarket(options)) texts[kind] = (texts[kind] ?? '') + text;
  return texts;
}

/** The rows of each of a fictional market's files, by kind. */
export function marketTables(options: MarketOptions) {
  const tables = Object.entries(marketTexts(options)).map(([kind, text]) => {
    const [header, ...lines] = text.trimEnd().split('\n');
    const columns = header!.split(',');
    return [kind, lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [columns[at], cell])))];
  });
  return Object.fromEntries([...KIND_NAMES.map((kind) => [kind, []]), ...tables]) as Tables;
}
