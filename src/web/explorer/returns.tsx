import type { JSX } from 'preact';
import { day } from '../../formats/display/figures';
import { RETURN_COLUMNS, RETURN_NAMES } from '../../formats/display/terms';
import { hasOneLevel, measureOf, RETURN_TYPES, type ReturnType, type Subject } from './listing';
import { Change, Loaded, Panel } from './parts';
import { Table } from './table';
import { useQuery } from './use-query';

const RETURNS = `query Returns($codes: [ID!], $asOf: Date, $currency: CurrencyCode, $knownAt: ID) {
  indices(codes: $codes, knownAt: $knownAt) {
    code
    PRICE: returns(asOf: $asOf, currency: $currency, returnType: PRICE) { ...Return }
    TOTAL: returns(asOf: $asOf, currency: $currency, returnType: TOTAL) { ...Return }
    NET_TOTAL: returns(asOf: $asOf, currency: $currency, returnType: NET_TOTAL) { ...Return }
  }
}

fragment Return on PeriodReturn { period from to return annualisedReturn }`;

type Periods = readonly Readonly<Record<'period' | 'from' | 'to' | 'return' | 'annualisedReturn', string | null>>[];
type Returned = { readonly code: string } & Readonly<Record<ReturnType, Periods>>;

interface Row {
  readonly label: string;
  readonly note?: string;
  readonly periods: Periods;
}

export function Returns({ index, code, asOf, benchmark, view }: Subject): JSX.Element {
  const { currency, returnType } = measureOf(view, index);
  const codes = benchmark ? [code, benchmark.code] : [code];
  const answer = useQuery<{ indices: Returned[] }>(RETURNS, { codes, asOf, currency });
  // A level that an external index was not given only repeats the one before.
  const repeats = (periods: Periods, before?: Periods): boolean =>
    index.definition.weighting === 'external' && JSON.stringify(periods) === JSON.stringify(before);
  const rowsOf = (indices: readonly Returned[]): Row[] => {
    const [own, other] = codes.map((each) => indices.find((found) => found.code === each));
    if (!own) return [];
    const rows = hasOneLevel(index)
      ? [{ label: code, periods: own.PRICE }]
      : RETURN_TYPES.filter((each, at) => !repeats(own[each], own[RETURN_TYPES[at - 1] as ReturnType])).map((each) => ({
          label: RETURN_NAMES[each],
          periods: own[each],
        }));
    const label = `${other?.code}, ${RETURN_NAMES[returnType].toLowerCase()}`;
    return other ? [...rows, benchmarkRow(label, other[returnType], own.PRICE)] : rows;
  };
  return (
    <Panel title={`Returns in ${currency === 'LOCAL' ? 'local currencies' : currency}`}>
      <Loaded answer={answer} bare>
        {({ indices }) => <ReturnsTable rows={rowsOf(indices)} />}
      </Loaded>
    </Panel>
  );
}

/** Its return since another launch, or to another day, must not pass for one over the index's own period. */
function benchmarkRow(label: string, periods: Periods, own: Periods): Row {
  const launchOf = (each: Periods): unknown => each.find(({ period }) => period === 'SINCE_LAUNCH')?.from;
  const to = periods[0]?.to;
  return {
    label,
    note: to && to !== own[0]?.to ? `to ${day(to)}` : undefined,
    periods: periods.filter(({ period }) => period !== 'SINCE_LAUNCH' || launchOf(periods) === launchOf(own)),
  };
}

function ReturnsTable({ rows }: { rows: readonly Row[] }): JSX.Element {
  const columns = RETURN_COLUMNS.map(({ period, label, field }) => {
    const figure = (row?: Row): string | null | undefined =>
      row?.periods.find((each) => each.period === period)?.[field];
    return { label, style: 'figure', known: figure(rows[0]), cell: (row: Row) => <Change fraction={figure(row)} /> };
  });
  const series = ({ label, note }: Row): JSX.Element => (
    <>
      {label} {note && <small>{note}</small>}
    </>
  );
  return (
    <Table
      label="Returns"
      rows={rows}
      columns={[{ label: 'Series', style: 'date', cell: series }, ...columns.filter(({ known }) => known)]}
    />
  );
}
