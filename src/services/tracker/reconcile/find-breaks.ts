import type { IsoDate } from '../../../core/values/date';
import type {
  AmendmentRow,
  DividendRow,
  IndexRow,
  RateRow,
  RatesFile,
  SecurityFields,
  TrackerFile,
} from '../../../formats/tracker/sections';
import { providerId, type SecurityMatcher } from '../match-security';
import { compareAmendments, compareDividends, compareIndexRows, compareRates, type Difference } from './compare-rows';
import { type Pair, pairRows } from './pair-rows';
import type { Tolerances } from './tolerances';

/** One thing on which a provider's file and our figures differ. A row that one side lacks has the field `row`. */
export interface Break extends Difference {
  readonly date: IsoDate;
  readonly section: 'TRACK01' | 'TRACK02' | 'TRACK03' | 'WIXR';
  /** The index, the security or the currency. */
  readonly subject: string;
  /** The line of their row, if they have one. */
  readonly line?: number;
}

/** `theirs` must hold the rows of one index. */
export function trackerBreaks(
  theirs: TrackerFile,
  ours: TrackerFile,
  matcher: SecurityMatcher,
  tolerances: Tolerances,
): Break[] {
  const { date } = theirs;
  const underOurIds = <Row extends SecurityFields>(rows: readonly Row[]): Row[] =>
    rows.map((row) => {
      const [id, ...others] = matcher.match(row, date);
      return { ...row, consCode: id !== undefined && others.length === 0 ? id : providerId(row) };
    });
  const levels = [{ theirs: theirs.indices[0], ours: ours.indices[0] }];
  const amendments = pairRows(underOurIds(theirs.amendments), ours.amendments, [
    ({ consCode, code }) => [consCode, code],
    ({ consCode }) => consCode,
  ]);
  const dividends = pairRows(underOurIds(theirs.dividends), ours.dividends, [
    ({ consCode, code, exDate }) => [consCode, code, exDate],
    ({ consCode, code }) => [consCode, code],
    ({ consCode }) => consCode,
  ]);
  return [
    ...breaksOf<IndexRow>({ date, section: 'TRACK01' }, levels, {
      subject: ({ code }) => code,
      describe: ({ code }) => code,
      compare: (their, our) => compareIndexRows(their, our, tolerances),
    }),
    ...breaksOf<AmendmentRow>({ date, section: 'TRACK02' }, amendments, {
      subject: providerId,
      describe: ({ code }) => code,
      compare: (their, our) => compareAmendments(their, our, tolerances),
    }),
    ...breaksOf<DividendRow>({ date, section: 'TRACK03' }, dividends, {
      subject: providerId,
      describe: ({ amount, currency }) => `${amount} ${currency ?? ''}`.trim(),
      compare: (their, our) => compareDividends(their, our, tolerances),
    }),
  ];
}

export function rateBreaks(theirs: RatesFile, ours: RatesFile, tolerances: Tolerances): Break[] {
  // The dollar needs no rate, so a file may list it or not.
  const foreign = ({ rates }: RatesFile): RateRow[] => rates.filter(({ currency }) => currency !== 'USD');
  const pairs = pairRows(foreign(theirs), foreign(ours), [({ currency }) => currency]);
  return breaksOf({ date: theirs.date, section: 'WIXR' }, pairs, {
    subject: ({ currency }) => currency,
    describe: ({ perUsd }) => perUsd,
    compare: (their, our) => compareRates(their, our, tolerances),
  });
}

interface Comparison<Row> {
  subject(row: Row): string;
  /** For a row that the other side lacks. */
  describe(row: Row): string;
  compare(theirs: Row, ours: Row): Difference[];
}

function breaksOf<Row extends { readonly line?: number }>(
  place: Pick<Break, 'date' | 'section'>,
  pairs: readonly Pair<Row>[],
  { subject, describe, compare }: Comparison<Row>,
): Break[] {
  return pairs.flatMap(({ theirs, ours }) => {
    const shown = (row?: Row): string => (row ? describe(row) : 'missing');
    const differences =
      theirs && ours ? compare(theirs, ours) : [{ field: 'row', theirs: shown(theirs), ours: shown(ours) }];
    const about = { ...place, subject: subject((ours ?? theirs) as Row), line: theirs?.line };
    return differences.map((difference) => ({ ...about, ...difference }));
  });
}
