import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import UPlot from 'uplot';
import { counted, day, type Figure, fixed } from '../../formats/display/figures';

const HEIGHT = 280;
const DAY_SECONDS = 86_400;

export interface Series {
  readonly name: string;
  /** By date, oldest first. */
  readonly points: ReadonlyMap<string, Figure>;
}

interface ChartProps {
  readonly label: string;
  /** The subject, and perhaps its benchmark. */
  readonly series: readonly Series[];
  /** The dates to mark. */
  readonly reviews?: readonly string[];
}

const seconds = (date: string): number => Date.parse(date) / 1000;

export function Chart({ label, series, reviews = [] }: ChartProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<string>();

  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    const dates = [...new Set(series.flatMap(({ points }) => [...points.keys()]))].sort();
    const data: UPlot.AlignedData = [
      dates.map(seconds),
      ...series
        .toReversed()
        .map(({ points }) => dates.map((date) => (points.has(date) ? Number(points.get(date)) : null))),
    ];
    const point = (position: number | null): void => setPointed(position === null ? undefined : dates[position]);
    const plot = new UPlot(options(element, series.length, reviews, point), data, element);
    const resizes = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
    resizes.observe(element);
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    const recolour = (): void => plot.redraw(false, true);
    scheme.addEventListener('change', recolour);
    return () => {
      scheme.removeEventListener('change', recolour);
      resizes.disconnect();
      plot.destroy();
    };
  }, [series]);

  const marks = reviews.length > 0 ? `, with ${counted(reviews.length, 'review')} marked` : '';
  return (
    <figure>
      <div
        ref={frame}
        class="chart"
        role="img"
        aria-label={`${label}: a chart of ${counted(series[0]?.points.size ?? 0, 'day')}${marks}`}
      />
      <figcaption class="quiet legend">
        {series.map(({ name, points }, at) => (
          <span key={name}>
            <i class={at > 0 ? 'benchmark' : undefined} /> {name} {pointed && <b>{fixed(points.get(pointed))}</b>}
          </span>
        ))}
        <span>{pointed ? day(pointed) : marks && 'Dotted lines mark reviews.'}</span>
      </figcaption>
    </figure>
  );
}

function options(
  element: HTMLElement,
  lines: number,
  reviews: readonly string[],
  point: (position: number | null) => void,
): UPlot.Options {
  const colour = (name: string) => (): string => getComputedStyle(element).getPropertyValue(name);
  const axis = {
    stroke: colour('--quiet'),
    font: `12px ${getComputedStyle(element).fontFamily}`,
    ticks: { show: false },
  };
  return {
    width: element.clientWidth,
    height: HEIGHT,
    legend: { show: false },
    cursor: { y: false, drag: { x: false } },
    tzDate: (time) => UPlot.tzDate(new Date(time * 1000), 'Etc/UTC'),
    // The benchmark is drawn first, so that it lies behind.
    series: [
      {},
      ...(lines > 1 ? [{ stroke: colour('--benchmark'), width: 1.25, spanGaps: true }] : []),
      { stroke: colour('--accent'), fill: colour('--wash'), width: 1.75, spanGaps: true },
    ],
    axes: [
      {
        ...axis,
        grid: { show: false },
        size: 30,
        space: 80,
        incrs: [1, 2, 7, 14, 30, 60, 90, 180, 365, 730, 1825, 3650].map((days) => days * DAY_SECONDS),
        values: [
          [365 * DAY_SECONDS, '{YYYY}'],
          [28 * DAY_SECONDS, '{MMM} {YYYY}'],
          [0, '{D} {MMM}'],
        ],
      },
      { ...axis, grid: { stroke: colour('--line'), width: 1 }, size: 54 },
    ],
    hooks: {
      setCursor: [({ cursor }) => point(cursor.idx ?? null)],
      drawAxes: [
        (plot) => {
          const { ctx, bbox } = plot;
          ctx.save();
          ctx.strokeStyle = colour('--quiet')();
          ctx.lineWidth = devicePixelRatio;
          ctx.setLineDash([devicePixelRatio, 4 * devicePixelRatio]);
          ctx.beginPath();
          for (const date of reviews) {
            const x = plot.valToPos(seconds(date), 'x', true);
            ctx.moveTo(x, bbox.top);
            ctx.lineTo(x, bbox.top + bbox.height);
          }
          ctx.stroke();
          ctx.restore();
        },
      ],
    },
  };
}
