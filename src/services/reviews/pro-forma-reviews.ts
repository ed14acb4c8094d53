import { createHash } from 'node:crypto';
import { BUILT_IN_ATTRIBUTES } from '../../core/attributes/attribute-of';
import { allRules, type Definition, rulesOn } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import {
  attributesNamed,
  isGiven,
  isReviewed,
  readsAttribute,
  requireConstituents,
  sourceOf,
} from '../../core/definition/traits';
import { announcedProForma, nextReview, previewProForma, type ProForma } from '../../core/engine/preview/pro-forma';
import type { WhatIf } from '../../core/engine/preview/what-if';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import { overrideRules } from '../../formats/definitions/override-rules';
import { readInventory } from '../../store/calculation/inventory';
import { attributeFaults, misspeltAttribute } from '../calculation/misnamed';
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
  requireConstituents(definition, 'review');
  const next = nextReview(definition, await calendarAt(snapshot, version), date);
  if (!next)
    throw new UserError('NO_REVIEW', `${index.code} has no review after ${date}: ${whyNoReview(definition, date)}.`);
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
  await checkAttributes(index, rules, changes?.companies);
  const whatIf: WhatIf = { ...changes, rules };
  const key = createHash('sha256').update(JSON.stringify(whatIf)).digest('hex');
  return served(index, `preview ${date} ${key}`, () =>
    replay(index, date, (run) => previewProForma(run, whatIf), [rules ?? next.rules]),
  );
}

function whyNoReview(definition: Definition, date: IsoDate): string {
  const rules = rulesOn(definition, date);
  if (isGiven(rules)) return `it holds whatever is in ${sourceOf(definition, rules)}`;
  return isReviewed(rules) ? 'no more reviews or rebalances are scheduled' : 'it follows its universe day by day';
}

async function checkAttributes(
  { snapshot: { sql }, revision, definition }: PublishedIndex,
  rules?: Rules,
  companies: WhatIf['companies'] = [],
): Promise<void> {
  const named = rules ? attributesNamed(rules).map(({ name }) => name) : [];
  const supposed = companies.flatMap(({ attributes = [] }) => attributes.map(({ name }) => name));
  if (named.length + supposed.length === 0) return;
  const { attributes: loaded } = await readInventory(sql, revision);
  const unknown = [...named, ...supposed].filter((name) => !loaded.includes(name) && !BUILT_IN_ATTRIBUTES.has(name));
  const faults = [
    ...unknown.map(
      (name) => misspeltAttribute(name, loaded) ?? `names the attribute ${name}, and no attributes are loaded.`,
    ),
    ...(await attributeFaults(sql, revision, rules ? [rules] : [], loaded)),
  ];
  const needsDividends = named.includes('dividend_yield') && !loaded.includes('dividend_yield');
  if (needsDividends && !allRules(definition).some((own) => readsAttribute(own, 'dividend_yield')))
    faults.push('names dividend_yield, which needs dividends that this index has not kept. Define an index with it.');
  if (faults[0]) throw new UserError('BAD_USER_INPUT', `The preview ${faults[0]}`);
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
