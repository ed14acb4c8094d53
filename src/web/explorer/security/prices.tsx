import type { JSX } from 'preact';
import { day, fixed } from '../../../formats/display/figures';
import type { View } from '../address';
import { Chart } from '../chart';
import { Change, Choice, Empty, Facts, Loaded } from '../parts';
import { rangeOf, RANGES } from '../ranges';
import { useQuery } from '../use-query';

const PRICES = `query Prices($id: ID!, $from: Date, $knownAt: ID) {
  security(id: $id, knownAt: $knownAt) {
    prices(from: $from) { nodes { date close adjustedClose currency } pageInfo { hasNextPage } }
  }
}`;

type Price = Readonly<Record<'date' | 'close' | 'adjustedClose' | 'currency', string>>;

interface History {
  readonly nodes: readonly Price[];
  readonly pageInfo: { readonly hasNextPage: boolean };
}

export function Prices({ id, latest, view }: { id: string; latest?: string; view: View }): JSX.Element {
  const { range, from } = rangeOf(view.range, 'All', latest);
  return (
    <section aria-label="Prices">
      <div class="controls">
        <Choice name="range" label="Range" value={range} options={RANGES} />
      </div>
      <Loaded
        answer={useQuery<{ security: { prices: History } }>(PRICES, { id, from })}
        csv={({ security: { prices } }) => [
          `${id}-prices`,
          [
            ['date', 'currency', 'close', 'adjusted_close'],
            ...prices.nodes.map(({ date, currency, close, adjustedClose }) => [date, currency, close, adjustedClose]),
          ],
        ]}
      >
        {({ security: { prices } }) => <Closes {...prices} />}
      </Loaded>
    </section>
  );
}

function Closes({ nodes, pageInfo }: History): JSX.Element {
  const last = nodes.at(-1);
  if (!last) return <Empty>It has no close in this range.</Empty>;
  // Closes in two currencies cannot share a line.
  const shown = nodes.slice(nodes.findLastIndex(({ currency }) => currency !== last.currency) + 1);
  const since = (earlier?: Price): JSX.Element | undefined =>
    earlier && earlier !== last ? (
      <Change fraction={Number(last.adjustedClose) / Number(earlier.adjustedClose) - 1} />
    ) : undefined;
  const name = `Close in ${last.currency}, adjusted for corporate actions`;
  return (
    <>
      <Facts
        style="figures headline"
        facts={[
          [`Close, ${last.currency}, ${day(last.date)}`, fixed(last.close, 2, 4)],
          ['Day', since(shown.at(-2))],
          [`Since ${day((shown[0] as Price).date)}`, since(shown[0])],
        ]}
      />
      <Chart label={name} series={[{ name, points: new Map(shown.map((each) => [each.date, each.adjustedClose])) }]} />
      {shown.length < nodes.length && <p class="quiet">Its earlier closes were in another currency.</p>}
      {pageInfo.hasNextPage && <p class="notice">The chart stops after 10,000 days. Choose a shorter range.</p>}
    </>
  );
}
