import { type Kind, KIND_NAMES, KINDS, specOf } from '../core/facts/kinds';

/** The kinds that describe a market. The others are about one index or another. */
export const MARKET_KINDS = KIND_NAMES.filter((kind) => !specOf(kind).added || kind === 'attributes');

/** Whole lines of one kind's CSV file. A kind's chunks, joined in order, are the file. */
export interface Chunk {
  readonly kind: Kind;
  readonly text: string;
}

type Row<Of extends Kind> = Partial<Record<keyof (typeof KINDS)[Of]['columns'], string | number>>;

/** Holds CSV lines until they are drained. Nothing that the market invents holds a comma, so no cell is quoted. */
export class Rows {
  private readonly pending = new Map(MARKET_KINDS.map((kind) => [kind, `${columnsOf(kind).join(',')}\n`]));

  add<Of extends Kind>(kind: Of, row: Row<Of>): void {
    const cells = columnsOf(kind).map((column) => row[column as keyof Row<Of>] ?? '');
    this.addText(kind, `${cells.join(',')}\n`);
  }

  addText(kind: Kind, text: string): void {
    this.pending.set(kind, (this.pending.get(kind) ?? '') + text);
  }

  drain(): Chunk[] {
    const chunks = [...this.pending].map(([kind, text]) => ({ kind, text }));
    this.pending.clear();
    return chunks;
  }
}

function columnsOf(kind: Kind): string[] {
  return Object.keys(KINDS[kind].columns);
}

export function priceText(price: number): string {
  return price.toFixed(price < 10 ? 4 : price < 2000 ? 2 : 0);
}

export function fractionText(fraction: number): string {
  return fraction.toFixed(3);
}
