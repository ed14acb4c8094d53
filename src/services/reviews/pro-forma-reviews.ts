import { createHash } from 'node:crypto';
import { announcedProForma, nextReview, previewProForma, type ProForma } from '../../core/engine/preview/pro-forma';
import type { WhatIf } from '../../core/engine/preview/what-if';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import { overrideRules } from '../../formats/definitions/override-rules';
import type { PublishedIndex } from '../snapshot/snapshot';
import { announcementDays, calendarAt } from './announcement-days';
import { checkChanges, type PreviewChanges } from './check-changes';
import { decidedSpans } from './embargo';
import { replay } from './replay';
import { ServedProForma } from './served-pro-forma';

const ROWS_PER_VERDICT = 3;

/** The review that stood announced on a day, with weights from that day's data. */
export async function announcedReview(
  index: PublishedIndex,
  asOf?: IsoDate | null,
): Promise<ServedProForma | undefined> {
  const { snapshot, version } = index;
  const date = await index.dayAsOf(asOf);
  const spans = await decidedSpans(snapshot, version);
  if (!date || !spans.some(({ cutOff, effective }) => cutOff <= date && date < effective)) return undefined;
  if (await snapshot.visible.withheldSince(version, date)) return undefined;
  return served(index, `announced ${date}`, () => replay(index, date, announcedProForma));
}

/** What the next review would do if its cut-off were that day. Nothing is stored. */
export async function previewReview(
  index: PublishedIndex,
  asOf: IsoDate | null | undefined,
  given: PreviewChanges,
): Promise<ServedProForma | undefined> {
  const { definition, snapshot, version } = index;
  const changes = checkChanges(given);
  // A preview can list the parent's constituents, or a universe that another index follows.
  if (!snapshot.visible.everything) {
    throw new UserError('FORBIDDEN', 'A preview needs a key that is not limited to some indices.');
  }
  const date = await index.dayAsOf(asOf);
  if (!date) return undefined;
  const next = nextReview(definition, await calendarAt(snapshot, version), date);
  if (!next)
    throw new UserError('NO_REVIEW', `${index.code} has no review after ${date}: it follows its universe day by day.`);
  // A preview from just before the cut-off is as good as the decision, so none is given, whatever its day.
  const announced = snapshot.visible.confidences ? undefined : (await announcementDays(snapshot, version))?.(next);
  if (announced && announced > next.cutOff && announced > (index.lastDate ?? date)) {
    throw new UserError(
      'FORBIDDEN',
      `The review of ${index.code} that takes effect on ${next.effective} is announced at the close of ${announced}. ` +
        'Until that day is published, only an admin key can preview it.',
    );
  }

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
