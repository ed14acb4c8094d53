import type { IsoDate } from '../../core/values/date';
import type { IndexVersion } from '../../store/indices/index-versions';
import { readAnnouncedSpans } from '../../store/reviews/explanations';
import type { Reader } from '../snapshot/reader';
import { announcementDays } from './announcement-days';

/** Each review that an index has decided, from its cut-off to the day on which it takes effect. */
export function decidedSpans(
  reader: Reader,
  { code, since }: IndexVersion,
): Promise<readonly { cutOff: IsoDate; effective: IsoDate }[]> {
  return reader.cached(
    `index ${since} ${code} decided`,
    () => readAnnouncedSpans(reader.sql, reader.publication, code),
    (rows) => rows.length,
  );
}

/**
 * The cut-off of the review that is decided and not yet announced on a day, if one is. The day is one of the index's
 * own, never the clock's, so an answer at a publication still never changes.
 */
export async function unannouncedCutOff(
  reader: Reader,
  version: IndexVersion,
  date: IsoDate,
): Promise<IsoDate | undefined> {
  const dayOf = await announcementDays(reader, version);
  if (!dayOf) return undefined;
  const pending = (await decidedSpans(reader, version)).filter(
    ({ cutOff, effective }) => cutOff <= date && date < effective,
  );
  return pending
    .filter((span) => date < dayOf(span))
    .map(({ cutOff }) => cutOff)
    .sort()[0];
}
