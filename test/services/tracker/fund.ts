/**
 * A fund's own model of an index, in floating point. It uses none of the product's code: it knows one day's holdings,
 * a feed of prices, and the tracker and rate files of the days after.
 */

function cellsOf(line: string): string[] {
  return [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map((match) => match[1] ?? match[2]!);
}

export function rowsOf(lines: string[]): Record<string, string>[] {
  const [header, ...rows] = lines.filter(Boolean).map(cellsOf);
  return rows.map((cells) => Object.fromEntries(header!.map((name, at) => [name, cells[at]!])));
}

function section(file: string, title: string) {
  const lines = file.slice(file.indexOf(title)).split('\n').slice(1);
  return rowsOf(
    lines.slice(
      0,
      lines.findIndex((line) => /^(Y|X){10}$/.test(line)),
    ),
  );
}

interface Holding {
  currency: string;
  price: number;
  shares: number;
  weight: number;
  factor: number;
}

const MINOR: Record<string, string> = { GBX: 'GBP', ZAC: 'ZAR', ILA: 'ILS' };

export class Fund {
  readonly codesSeen = new Set<string>();
  private readonly holdings = new Map<string, Holding>();
  private rates = new Map<string, number>();
  private divisor: number;

  constructor(
    constituents: string,
    ratesFile: string,
    public price: number,
    public totalReturn: number,
  ) {
    for (const row of rowsOf(constituents.split('\n'))) {
      this.holdings.set(row.security!, {
        currency: row.currency!,
        price: Number(row.price),
        shares: Number(row.shares),
        weight: Number(row.investability_weight),
        factor: Number(row.capping_factor),
      });
    }
    this.takeRates(ratesFile);
    this.divisor = this.value() / price;
  }

  /** Returns the level by the file's own divisor, as a check on the one that is worked out here. */
  trade(trackerFile: string, ratesFile: string, closes: Map<string, number>): number {
    let before = this.value();
    const heldAt = new Map<string, number>();
    for (const row of section(trackerFile, 'TRACK02')) {
      const [id, code, price] = [row['Cons Code']!, row['Amendment Code']!, Number(row['Adjusted Price'])];
      const held = this.holdings.get(id);
      this.codesSeen.add(code);
      if (code === 'CD') {
        before += this.worth(held!, price - held!.price, held!.currency);
        this.holdings.delete(id);
      } else if (row['Amendment Notes']!.startsWith('Suspended')) heldAt.set(id, price);
      else {
        this.holdings.set(id, {
          currency: row['Currency Code']!,
          price,
          shares: Number(row['New Shares In Issue']),
          weight: Number(row['New Investability Weight']) / 100,
          factor: code === 'SW' ? Number(row['Amendment Notes']!.split(' ').at(-1)) : (held?.factor ?? 1),
        });
      }
    }
    this.divisor *= this.value() / before;

    let xd = 0;
    for (const row of section(trackerFile, 'TRACK03'))
      xd +=
        this.worth(this.holdings.get(row['Cons Code']!)!, Number(row['Dividend Amount']), row['Currency Code']!) /
        this.divisor;

    this.takeRates(ratesFile);
    for (const [id, held] of this.holdings) held.price = heldAt.get(id) ?? closes.get(id) ?? held.price;
    const level = this.value() / this.divisor;
    this.totalReturn *= level / (this.price - xd);
    this.price = level;
    return this.value() / 1e6 / Number(section(trackerFile, 'TRACK01')[0]!['New Divisor']);
  }

  private takeRates(file: string) {
    const rows = section(file, 'Exchange Rate Service');
    this.rates = new Map(rows.map((row) => [row['ISO Currency Code']!, Number(row['USD Exchange Rate'])]));
  }

  private worth({ shares, weight, factor }: Holding, amount: number, currency: string) {
    const perUsd = MINOR[currency] ? this.rates.get(MINOR[currency])! * 100 : this.rates.get(currency)!;
    return (amount / perUsd) * shares * weight * factor;
  }

  private value() {
    return [...this.holdings.values()].reduce((total, held) => total + this.worth(held, held.price, held.currency), 0);
  }
}
