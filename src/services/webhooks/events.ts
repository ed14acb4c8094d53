import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../../store/connection/database';
import { type IndexVersion, readIndexVersions } from '../../store/indices/index-versions';
import { readCodesOf } from '../../store/publications/publications';
import type { RestatementRow } from '../../store/publications/restatements';
import { type DecidedReview, readDecidedReviews } from '../../store/webhooks/news';
import { announcementDays } from '../reviews/announcement-days';
import { Reader } from '../snapshot/reader';

/** An entry speaks of its own index alone, so a limited receiver's message is the same less some entries. */
interface WebhookEvent {
  readonly type: 'publication.created' | 'levels.restated' | 'review.announced';
  readonly entries: readonly { readonly code: string }[];
}

type Versions = ReadonlyMap<string, IndexVersion>;

/** What a publication has to tell. It is read inside the transaction that is making it. */
export async function eventsOf(
  sql: Sql,
  publication: number,
  restatements: readonly RestatementRow[],
): Promise<{ timestamp: Date | undefined; events: WebhookEvent[] }> {
  const reader = new Reader(sql, publication);
  const versionsAt = async (id: number): Promise<Versions> =>
    new Map((await readIndexVersions(sql, id)).map((version) => [version.code, version]));
  const [before, now] = [await versionsAt(publication - 1), await versionsAt(publication)];
  const codes = (await readCodesOf(sql, [publication])).map(({ code }) => code);
  // A new index's history is no news, but a review that an old one has passed in catching up is.
  const after = new Map<string, IsoDate>();
  for (const code of codes) {
    const day = before.get(code)?.lastDate ?? now.get(code)?.lastDate;
    if (day) after.set(code, day);
  }
  const known = await announcedBy(reader, before, await readDecidedReviews(sql, publication - 1, after));
  const announced = (await announcedBy(reader, now, await readDecidedReviews(sql, publication, after))).filter(
    (review) =>
      !known.some(({ code, effectiveDate }) => code === review.code && effectiveDate === review.effectiveDate),
  );
  const published = codes.map((code) => ({
    code,
    lastDate: now.get(code)?.lastDate ?? null,
    withdrawn: !now.has(code),
  }));
  const restated = restatements.map(({ indexCode: code, from, to, dayCount, largestDifferenceBps }) => {
    return { code, from, to, dayCount, largestDifferenceBps };
  });
  return {
    timestamp: (await reader.publications()).at(-1)?.publishedAt,
    events: [
      { type: 'publication.created', entries: published },
      { type: 'levels.restated', entries: restated },
      { type: 'review.announced', entries: announced },
    ],
  };
}

interface Announcement {
  readonly code: string;
  readonly cutOffDate: IsoDate;
  readonly announcementDate: IsoDate;
  readonly effectiveDate: IsoDate;
}

/** Those whose day of announcement these versions had reached. */
async function announcedBy(reader: Reader, versions: Versions, reviews: DecidedReview[]): Promise<Announcement[]> {
  const announced: Announcement[] = [];
  for (const review of reviews) {
    const version = versions.get(review.code);
    if (!version?.lastDate) continue;
    const announcementDate = (await announcementDays(reader, version))?.(review) ?? review.cutOff;
    if (announcementDate > version.lastDate) continue;
    announced.push({ code: review.code, cutOffDate: review.cutOff, announcementDate, effectiveDate: review.effective });
  }
  return announced;
}
