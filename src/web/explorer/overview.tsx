import type { JSX } from 'preact';
import { day, fixed } from '../../formats/display/figures';
import { Link, type View } from './address';
import { latestClose, type Listed } from './listing';
import { Live, useTicking } from './live';
import { Change, Loaded } from './parts';
import { monthsBefore } from './ranges';
import { type Column, Table } from './table';
import { useQuery } from './use-query';

const OVERVIEW = `query Overview($yearAgo: Date, $knownAt: ID) {
  indices(knownAt: $knownAt) {
    code
    level { price }
    returns(periods: [DAY, YEAR_TO_DATE, ONE_YEAR], returnType: PRICE) { period return }
    weeks: levels(from: $yearAgo, interval: WEEK) { nodes { price } }
  }
}`;

interface Figures {
  readonly code: string;
  readonly level: { readonly price: string } | null;
  readonly returns: readonly { readonly period: string; readonly return: string | null }[];
  readonly weeks: { readonly nodes: readonly { readonly price: string }[] };
}

type Row = Listed & Figures;

const PERIODS = { DAY: 'Day', YEAR_TO_DATE: 'YTD', ONE_YEAR: '1 year' };
const NO_FAMILY = 'Other indices';

function figureOf({ level, returns }: Row, field: string): string | undefined {
  return (field === 'LEVEL' ? level?.price : returns.find(({ period }) => period === field)?.return) ?? undefined;
}

export function Overview({ indices, view }: { indices: readonly Listed[]; view: View }): JSX.Element {
  const latest = latestClose(indices);
  const answer = useQuery<{ indices: Figures[] }>(OVERVIEW, { yearAgo: latest && monthsBefore(latest, 12) });
  const columns = columnsOf(latest, useTicking());
  const sort = columns.some(({ field }) => field && field === view.sort?.replace('-', '')) ? view.sort : undefined;
  const inFamily = ({ code, family }: Listed): boolean =>
    indices.some((other) => other.code !== code && other.family.code === family.code);
  const familyOf = (index: Listed): string => (inFamily(index) ? `${index.family.name} family` : NO_FAMILY);
  const byFamily = (a: Listed, b: Listed): number =>
    Number(inFamily(b)) - Number(inFamily(a)) || familyOf(a).localeCompare(familyOf(b));
  return (
    <>
      <h1>Indices</h1>
      {latest && <p class="quiet">Price levels and returns at the close of {day(latest)}, each in its own currency.</p>}
      <Loaded answer={answer}>
        {(data) => (
          <Table
            label="Indices"
            columns={columns}
            sort={sort}
            groupOf={indices.some(inFamily) ? familyOf : undefined}
            rows={indices
              .flatMap((index) =>
                data.indices.flatMap((each) => (each.code === index.code ? { ...index, ...each } : [])),
              )
              .sort((a, b) => byFamily(a, b) || inOrder(a, b, sort))}
          />
        )}
      </Loaded>
    </>
  );
}

/** Unsorted, a family's head leads it. An index that lacks the figure goes last, either way. */
function inOrder(a: Row, b: Row, sort?: string): number {
  const byName = a.name.localeCompare(b.name, 'en', { numeric: true });
  if (!sort) return Number(b.code === b.family.code) - Number(a.code === a.family.code) || byName;
  const [field, direction] = sort.startsWith('-') ? [sort.slice(1), -1] : [sort, 1];
  if (field === 'NAME') return direction * byName;
  const [ours, theirs] = [figureOf(a, field), figureOf(b, field)];
  return ours && theirs ? direction * (Number(ours) - Number(theirs)) : Number(!ours) - Number(!theirs);
}

function columnsOf(latest: string | undefined, ticking: boolean): Column<Row>[] {
  return [
    {
      label: 'Index',
      field: 'NAME',
      cell: ({ code, name, currency, lastDate }) => (
        <>
          <Link to={{ index: code }} afresh>
            {name}
          </Link>{' '}
          <small class="beside">
            {code} · {currency}
            {!lastDate ? ' · not launched' : lastDate !== latest && ` · ${day(lastDate)}`}
          </small>
        </>
      ),
    },
    { label: 'Level', field: 'LEVEL', style: 'figure', cell: ({ level }) => fixed(level?.price) },
    ...Object.entries(PERIODS).map(([field, label]) => ({
      label,
      field,
      style: field === 'ONE_YEAR' ? 'figure wide' : 'figure',
      cell: (row: Row) => <Change fraction={figureOf(row, field)} />,
    })),
    {
      label: 'Twelve months',
      style: 'figure wide',
      cell: ({ weeks }) => <Sparkline values={weeks.nodes.map(({ price }) => Number(price))} />,
    },
    ...(ticking ? [{ label: 'Live', style: 'figure wide', cell: ({ code }: Row) => <Live code={code} /> }] : []),
  ];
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
