import type { JSX } from 'preact';
import { percent } from '../../formats/display/figures';
import { attributeForm, byAttribute } from '../../formats/display/terms';
import type { Subject } from './listing';
import { Loaded, Panel } from './parts';
import { type Column, Table } from './table';
import { useQuery } from './use-query';

const METRICS = `query Metrics($codes: [ID!], $asOf: Date, $knownAt: ID) {
  indices(codes: $codes, knownAt: $knownAt) { code composition(asOf: $asOf) { metrics { attribute value coverage } } }
}`;

type Metric = Readonly<Record<'attribute' | 'value' | 'coverage', string>>;

interface Data {
  readonly indices: readonly { readonly code: string; readonly composition: { metrics: Metric[] } | null }[];
}

export function Metrics({ code, asOf, benchmark }: Subject): JSX.Element {
  const codes = benchmark ? [code, benchmark.code] : [code];
  return (
    <Panel title="ESG and other metrics">
      <Loaded answer={useQuery<Data>(METRICS, { codes, asOf })} bare>
        {({ indices }) => {
          const [own = [], other] = codes.map(
            (each) => indices.find(({ code }) => code === each)?.composition?.metrics,
          );
          if (own.length === 0) return <p class="quiet">No constituent has a score or another figure on file.</p>;
          const column = (label: string, metrics: readonly Metric[]): Column<Metric> => ({
            label,
            style: 'figure',
            cell: ({ attribute }) => <Mean metric={metrics.find((each) => each.attribute === attribute)} />,
          });
          return (
            <Table
              label="Metrics"
              limit={8}
              rows={own.toSorted((a, b) => byAttribute(a.attribute, b.attribute))}
              columns={[
                { label: 'Weighted mean', cell: ({ attribute }) => attributeForm(attribute).label },
                column(code, own),
                ...(benchmark && other ? [column(benchmark.code, other)] : []),
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}

function Mean({ metric }: { metric?: Metric }): JSX.Element {
  if (!metric) return <>–</>;
  return (
    <>
      {attributeForm(metric.attribute).show(metric.value)}{' '}
      {Number(metric.coverage) < 1 && <small>{percent(metric.coverage, 1)} covered</small>}
    </>
  );
}
