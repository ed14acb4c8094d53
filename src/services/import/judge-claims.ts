import type { Claim } from '../../formats/claims';
import { describeContrary, DollarRates, solveCrosses } from '../../formats/rates/per-dollar';
import { adjustedForLaterSplit, ratesOn, stepsLeft } from '../../store/import/staged-evidence';
import type { Staging } from '../../store/import/staging';
import { checkStamps } from './check-stamps';
import type { Draft } from './draft';
import type { FromFile } from './file-reader';
import type { QuotedCurrencies } from './quoted-currencies';

type Of<Type extends Claim['type']> = FromFile<Extract<Claim, { type: Type }>>;

/** Settles what the readers could not. The securities have been written, and the other rows are staged under their ids. */
export async function judgeClaims(
  draft: Draft,
  staging: Staging,
  claims: readonly FromFile<Claim>[],
  { aliases, quoted }: { aliases: ReadonlyMap<string, string>; quoted: QuotedCurrencies },
): Promise<void> {
  const named = claims.map((claim) =>
    'security' in claim ? { ...claim, security: aliases.get(claim.security) ?? claim.security } : claim,
  );
  const of = <Type extends Claim['type']>(type: Type): Of<Type>[] =>
    named.filter((claim): claim is Of<Type> => claim.type === type);
  checkStamps(draft, of('stamped'), quoted);
  await stageCrosses(draft, staging, of('cross'));
  if (staging.kinds.has('prices')) {
    await checkLaterSplits(draft, of('splits-undone'));
    await checkEarlierCloses(draft, of('splits-undone'));
  }
  for (const claim of of('adjusted')) {
    const { security: subject, date } = claim;
    const message = `${subject}'s closes may not be as traded. ${claim.message}`;
    draft.raise({ code: 'PRICES_ADJUSTED', subject, date, message, ...draft.placeOf(claim) });
  }
}

/** A cross takes the dollar rate of one of its currencies from another file, or from the store. */
async function stageCrosses(draft: Draft, staging: Staging, crosses: readonly Of<'cross'>[]): Promise<void> {
  if (crosses.length === 0) return;
  const rates = await ratesOn(draft.sql, [...new Set(crosses.map(({ date }) => date))], staging.kinds.has('fx'));
  const known = new DollarRates();
  for (const { date, currency, perUsd } of rates) known.set(date, currency, perUsd);
  const solved: [Of<'cross'>, string[]][] = [];
  const { unsolved, contrary } = solveCrosses(crosses, known, (cross, currency, perUsd) => {
    solved.push([cross, [cross.date, currency, perUsd]]);
  });
  for (const [{ file, line }, row] of solved)
    await staging.add({ kind: 'fx', columns: ['date', 'currency', 'per_usd'], rows: [row], lines: [line] }, file);
  await staging.finish();
  for (const cross of contrary) draft.problems.add({ ...draft.placeOf(cross), ...describeContrary(cross) });
  for (const cross of unsolved) {
    const { base, counter, date } = cross;
    const cause = `${base}${counter} cannot be stored: neither currency has a rate against USD on ${date}.`;
    draft.problems.add({ ...draft.placeOf(cross), cause, remedy: `Add ${base}USD or ${counter}USD for that day.` });
  }
}

/** Yahoo adjusts a download that ends before a split all the same. Only closes that are stored already can show that. */
async function checkLaterSplits(draft: Draft, claims: readonly Of<'splits-undone'>[]): Promise<void> {
  if (claims.length === 0) return;
  for (const { security, date, close, stored, exDate, ...origin } of await adjustedForLaterSplit(draft.sql, claims)) {
    draft.problems.add({
      ...draft.placeOf(origin),
      cause: `${security}'s close of ${close} on ${date} is stored as ${stored}. The file is adjusted for the change in its shares on ${exDate}, but ends before it.`,
      remedy: 'Download it up to the present day, so that it lists every split.',
    });
  }
}

/** If the stored closes are adjusted, a download that restores only the later ones would leave a step where it starts. */
async function checkEarlierCloses(draft: Draft, claims: readonly Of<'splits-undone'>[]): Promise<void> {
  const starts = claims.flatMap(({ security, file, start }) =>
    start ? start.ratios.map((ratio) => ({ security, file, date: start.date, ratio })) : [],
  );
  if (starts.length === 0) return;
  for (const { security, date, close, stored, since, ...origin } of await stepsLeft(draft.sql, starts)) {
    draft.problems.add({
      ...draft.placeOf(origin),
      cause: `${security} traded at ${close} on ${date}, but is stored as ${stored}, adjusted for a later split. So are its earlier closes, which the file does not reach.`,
      remedy: `Download it from ${since} on, so that all are corrected, or withdraw the earlier closes first.`,
    });
  }
}
