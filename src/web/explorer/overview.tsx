import type { JSX } from 'preact';
import { Link } from './address';
import { day, fixed, monthsBefore } from './format';
import { Live } from './live';
import { Change, Loaded, Table } from './parts';
import { useQuery } from './use-query';

export interface Listed {
  readonly code: string;
  readonly name: string;
  readonly currency: string;
  readonly firstDate: string | null;
  readonly lastDate: string | null;
}

const OVERVIEW = `query Overview($monthAgo: Date, $yearAgo: Date, $knownAt: ID) {
  indices(knownAt: $knownAt) {
    code
    name
    currency
    level { date price }
    yearAgo: level(asOf: $yearAgo) { price }
    days: levels(from: $monthAgo) { nodes { price } }
    weeks: levels(from: $yearAgo, interval: WEEK) { nodes { price } }
  }
}`;

interface Prices {
  readonly nodes: readonly { readonly price: string }[];
}

interface Row extends Listed {
  readonly level: { readonly date: string; readonly price: string } | null;
  readonly yearAgo: { readonly price: string } | null;
  readonly days: Prices;
  readonly weeks: Prices;
}

export function Overview({ indices }: { indices: readonly Listed[] }): JSX.Element {
  const latest = indices
    .flatMap(({ lastDate }) => lastDate ?? [])
    .sort()
    .at(-1);
  const answer = useQuery<{ indices: Row[] }>(
    OVERVIEW,
    latest ? { monthAgo: monthsBefore(latest, 1), yearAgo: monthsBefore(latest, 12) } : {},
  );
  return (
    <>
      <h1>Indices</h1>
      {latest && <p class="quiet">Price levels at the close of {day(latest)}, each in its own currency.</p>}
      <Loaded answer={answer}>
        {(data) => (
          <Table label="Indices">
            <thead>
              <tr>
                <th>Index</th>
                <th class="figure">Level</th>
                <th class="figure">Day</th>
                <th class="figure wide">Year</th>
                <th>
                  <span class="wide">Twelve months</span>
                </th>
                <th class="figure wide">Live</th>
              </tr>
            </thead>
            <tbody>
              {data.indices.map((row) => (
                <IndexRow key={row.code} row={row} latest={latest} />
              ))}
            </tbody>
          </Table>
        )}
      </Loaded>
    </>
  );
}

function IndexRow({ row, latest }: { row: Row; latest?: string }): JSX.Element {
  const { code, name, currency, level, yearAgo, days, weeks } = row;
  const since = (earlier?: { price: string } | null): number | undefined =>
    level && earlier ? Number(level.price) / Number(earlier.price) - 1 : undefined;
  return (
    <tr>
      <th scope="row">
        <Link to={{ index: code }} afresh>
          {name}
        </Link>
        <small>
          {code} · {currency}
          {!level ? ' · not launched' : level.date !== latest && ` · ${day(level.date)}`}
        </small>
      </th>
      <td class="figure">{fixed(level?.price)}</td>
      <td class="figure">
        <Change fraction={since(days.nodes.at(-2))} />
      </td>
      <td class="figure wide">
        <Change fraction={since(yearAgo)} />
      </td>
      <td>
        <Sparkline values={weeks.nodes.map(({ price }) => Number(price))} />
      </td>
      <td class="figure wide">
        <Live code={code} />
      </td>
    </tr>
  );
}

function Sparkline({ values }: { values: readonly number[] }): JSX.Element | null {
  if (values.length < 2) return null;
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map((value, at) => `${at},${high > low ? (high - value) / (high - low) : 0.5}`);
  return (
    <svg class="sparkline" viewBox={`0 0 ${values.length - 1} 1`} preserveAspectRatio="none" aria-hidden="true">
      <polyline points={points.join(' ')} />
    </svg>
  );
}
