import { dayNumber, type IsoDate } from '../../core/values/date';
import { day, fixed, MONTH_NAMES } from '../display/figures';
import type { Curve } from './factsheet';
import { type Html, markup } from './html';

// Floats only place ink here. No figure that is printed comes from them.
const [WIDTH, HEIGHT] = [720, 215];
const PLOT = { left: 40, right: WIDTH - 8, top: 8, bottom: HEIGHT - 20 };
const MOST_DATES = 8;
const START = 100;

type Line = readonly (readonly [IsoDate, number])[];

/** The index starts at 100, and a benchmark meets it on the first day that both have. */
function rebased(curves: readonly Curve[]): Line[] {
  const own = (curves[0] as Curve).points;
  const [launch] = own.values();
  return curves.map(({ points }) => {
    const first = [...points.keys()].find((date) => own.has(date));
    if (!first) return [];
    const scale = (START * Number(own.get(first))) / Number(launch) / Number(points.get(first));
    const line = [...points].map(([date, level]) => [date, Number(level) * scale] as const);
    return line.filter(([date, level]) => date >= first && Number.isFinite(level));
  });
}

/** Round figures, from at or below the lowest to at or above the highest. */
function gridOf(levels: readonly number[]): number[] {
  const [low, high] = [Math.min(START - 0.5, ...levels), Math.max(START + 0.5, ...levels)];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = unit * ([1, 2, 5].find((each) => (high - low) / (each * unit) <= 6) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** The first days of years, or else of months, or else any days: the first of these that gives three. */
function datesOf(dates: readonly IsoDate[]): [IsoDate, string][] {
  const firsts = (length: number): IsoDate[] =>
    dates.filter((date, at) => at > 0 && date.slice(0, length) !== dates[at - 1]?.slice(0, length));
  const kinds: [IsoDate, string][][] = [
    firsts(4).map((date) => [date, date.slice(0, 4)]),
    firsts(7).map((date) => [date, `${MONTH_NAMES[Number(date.slice(5, 7)) - 1]} ${date.slice(0, 4)}`]),
  ];
  const marks = kinds.find(({ length }) => length >= 3) ?? dates.map((date): [IsoDate, string] => [date, day(date)]);
  return marks.filter((_, at) => at % Math.ceil(marks.length / MOST_DATES) === 0);
}

export function chart(curves: readonly Curve[]): Html {
  const lines = rebased(curves);
  const dates = [...(curves[0] as Curve).points.keys()];
  const [from, to] = [dates[0], dates.at(-1)] as [IsoDate, IsoDate];
  const grid = gridOf(lines.flat().map(([, level]) => level));
  const [low, high] = [grid[0], grid.at(-1)] as [number, number];
  const days = Math.max(1, dayNumber(to) - dayNumber(from));
  const x = (date: IsoDate): number =>
    PLOT.left + ((PLOT.right - PLOT.left) * (dayNumber(date) - dayNumber(from))) / days;
  const y = (level: number): string =>
    (PLOT.bottom - ((PLOT.bottom - PLOT.top) * (level - low)) / (high - low)).toFixed(1);
  const rule = (level: number): Html =>
    markup`<path class="grid" d="M${PLOT.left} ${y(level)}H${PLOT.right}" /><text x="${PLOT.left - 6}" y="${y(level)}" dy="3" text-anchor="end">${fixed(level, 0, 2)}</text>`;
  const mark = ([date, label]: [IsoDate, string]): Html =>
    markup`<path class="grid" d="M${x(date).toFixed(1)} ${PLOT.bottom}v4" /><text x="${x(date).toFixed(1)}" y="${HEIGHT - 5}" text-anchor="${x(date) > WIDTH - PLOT.left ? 'end' : 'middle'}">${label}</text>`;
  const path = (line: Line, at: number): Html =>
    markup`<polyline class="line${at}" points="${line.map(([date, level]) => `${x(date).toFixed(1)},${y(level)} `)}" />`;
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="A chart from ${day(from)} to ${day(to)}">
      ${grid.map(rule)}${datesOf(dates).map(mark)}${lines.map(path).reverse()}
    </svg>
    <p class="legend">${curves.map(({ name }, at) => markup`<span><i class="line${at}"></i> ${name}</span>`)}<span>${day(from)} = ${START}</span></p>`;
}
