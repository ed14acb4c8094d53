import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import UPlot from 'uplot';
import { day, fixed } from './format';

const HEIGHT = 280;
const DAY_SECONDS = 86_400;

interface ChartProps<Field extends string> {
  readonly label: string;
  readonly levels: readonly Readonly<Record<'date' | Field, string>>[];
  readonly field: Field;
  readonly reviews: readonly { readonly kind: string; readonly effectiveDate: string }[];
}

const seconds = (date: string): number => Date.parse(date) / 1000;

export function Chart<Field extends string>({ label, levels, field, reviews }: ChartProps<Field>): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [pointed, setPointed] = useState<number | null>(null);
  const marked = reviews.filter(({ kind }) => kind === 'REVIEW').map(({ effectiveDate }) => effectiveDate);

  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    const data: UPlot.AlignedData = [
      levels.map(({ date }) => seconds(date)),
      levels.map((level) => Number(level[field])),
    ];
    const plot = new UPlot(options(element, marked, setPointed), data, element);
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
  }, [levels, field]);

  const level = pointed === null ? undefined : levels[pointed];
  return (
    <figure>
      <div
        ref={frame}
        class="chart"
        role="img"
        aria-label={`${label}: a chart of ${levels.length} days, with ${marked.length} reviews marked`}
      />
      <figcaption class="quiet">
        {level
          ? `${day(level.date)}: ${fixed(level[field])}`
          : marked.length > 0
            ? 'Dotted lines mark reviews.'
            : '\u00a0'}
      </figcaption>
    </figure>
  );
}

function options(
  element: HTMLElement,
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
    series: [{}, { stroke: colour('--accent'), fill: colour('--wash'), width: 1.75 }],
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
