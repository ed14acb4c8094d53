import { createHash } from 'node:crypto';
import { announcedProForma, nextReview, previewProForma, type ProForma } from '../../core/engine/preview/pro-forma';
import type { WhatIf } from '../../core/engine/preview/what-if';
import { UserError } from '../../core/errors';
import { Calendar } from '../../core/values/calendar';
import type { IsoDate } from '../../core/values/date';
import { overrideRules } from '../../formats/definitions/override-rules';
import { readAnnouncedSpans } from '../../store/reviews/explanations';
import { readHolidays } from '../../store/securities/market';
import type { PublishedIndex } from '../snapshot/snapshot';
import { checkChanges, type PreviewChanges } from './check-changes';
import { replay } from './replay';
import { ServedProForma } from './served-pro-forma';

const ROWS_PER_VERDICT = 3;

/** The review that stood announced on a day, with weights from that day's data. */
export async function announcedReview(
  index: PublishedIndex,
  asOf?: IsoDate | null,
): Promise<ServedProForma | undefined> {
  const { sql, publication } = index.snapshot;
  const date = await index.dayAsOf(asOf);
  const spans = await index.cached(
    'announced',
    () => readAnnouncedSpans(sql, publication, index.code),
    (rows) => rows.length,
  );
  if (!date || !spans.some(({ cutOff, effective }) => cutOff <= date && date < effective)) return undefined;
  return served(index, `announced ${date}`, () => replay(index, date, announcedProForma));
}

/** What the next review would do if its cut-off were that day. Nothing is stored. */
export async function previewReview(
  index: PublishedIndex,
  asOf: IsoDate | null | undefined,
  given: PreviewChanges,
): Promise<ServedProForma | undefined> {
  const { definition, snapshot, revision } = index;
  const changes = checkChanges(given);
  // A preview can list the parent's constituents, or a universe that another index follows.
  if (!snapshot.visible.everything) {
    throw new UserError('FORBIDDEN', 'A preview needs a key that is not limited to some indices.');
  }
  const date = await index.dayAsOf(asOf);
  if (!date) return undefined;
  const holidays =
    definition.calendar === undefined ? [] : await readHolidays(snapshot.sql, revision, definition.calendar);
  const next = nextReview(definition, new Calendar(definition.calendar, holidays), date);
  if (!next)
    throw new UserError('NO_REVIEW', `${index.code} has no review after ${date}: it follows its universe day by day.`);

  const rules = changes?.rules === undefined ? undefined : overrideRules(next.rules, changes.rules, 'rules');
  const whatIf: WhatIf = { ...changes, rules };
  const key = createHash('sha256').update(JSON.stringify(whatIf)).digest('hex');
  return served(index, `preview ${date} ${key}`, () =>
    replay(index, date, (run) => previewProForma(run, whatIf), [rules ?? next.rules]),
  );
}

async function served(
  index: PublishedIndex,
  key: string,
  work: () => Promise<ProForma | undefined>,
): Promise<ServedProForma | undefined> {
  const { proForma } = await index.cached(
    key,
    async () => ({ proForma: await work() }),
    (kept) => (kept.proForma?.verdicts.size ?? 0) * ROWS_PER_VERDICT,
    'proFormas',
  );
  return proForma && ServedProForma.of(index, proForma);
}
