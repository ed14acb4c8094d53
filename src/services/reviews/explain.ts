import { rulesOn } from '../../core/definition/definition';
import { hasConstituents, sourceOf, whyNoConstituents } from '../../core/definition/traits';
import { citation } from '../../core/engine/index-run';
import type { Reason } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import { compareText } from '../../core/values/order';
import { type Evidence, type Question, readEvidence } from '../../store/reviews/explanations';
import type { DescribedSecurity } from '../securities/directory';
import { knownSecurity } from '../securities/securities';
import type { Batch, PublishedIndex } from '../snapshot/snapshot';

export interface Explanation {
  readonly date: IsoDate;
  readonly security: DescribedSecurity;
  readonly member: boolean;
  /** The one that decided comes first. */
  readonly reasons: readonly Reason[];
}

const loadEvidence: Batch<Question, Evidence> = ({ sql, publication }, questions) =>
  readEvidence(sql, publication, questions);

/** Why a security is in or out on a day, from what the rules recorded when they decided. Undefined before the launch. */
export async function explain(
  index: PublishedIndex,
  asked: string,
  asOf?: IsoDate | null,
): Promise<Explanation | undefined> {
  const date = await index.dayAsOf(asOf);
  const security = await knownSecurity(index, asked, date);
  return date === undefined ? undefined : { date, security, ...(await standing(index, security.securityId, date)) };
}

async function standing(
  index: PublishedIndex,
  security: string,
  date: IsoDate,
): Promise<Pick<Explanation, 'member' | 'reasons'>> {
  const { definition, snapshot, code, revision } = index;
  if (!hasConstituents(definition)) {
    const text = `${code} has no constituents: ${whyNoConstituents(definition)}`;
    return { member: false, reasons: [index.reason({ rule: `${code} definition`, text })] };
  }
  const rules = rulesOn(definition, date);
  const evidence = await snapshot.load(loadEvidence, { code, revision, security, date, universe: rules.universe });
  const member = evidence.change?.joined ?? false;
  const reasons = recorded(evidence, member);

  const outside = (text: string): Reason => ({ rule: citation(definition, rules, 'universe'), text });
  const source = sourceOf(definition, rules);
  const isOutside =
    rules.universe === undefined ? rules.constituents?.includes(security) === false : !evidence.inUniverse;
  if (!member && isOutside) reasons.push(outside(`it is not in ${source} on ${date}`));
  const considered = evidence.implemented?.verdict !== undefined;
  if (!member && !considered && (reasons.length === 0 || (definition.parent && !evidence.change))) {
    const when = evidence.implemented ? `at the ${evidence.implemented.cutOff} cut-off` : `on ${date}`;
    reasons.push(outside(`it was not in ${source} ${when}`));
  }
  const { announced } = evidence;
  if (announced?.verdict && !(await snapshot.visible.withheldSince(index.version, date))) {
    const { selected, reason } = announced.verdict;
    const outcome = `${selected ? 'selected' : 'not selected'} by the review that takes effect on ${announced.effective}`;
    reasons.push({ rule: reason.rule, text: `${outcome}: ${reason.text}` });
  }

  const own = reasons.map((reason) => index.reason(reason));
  const parent = definition.parent === undefined ? undefined : await snapshot.visible.index(definition.parent);
  if (!parent?.firstDate || !parent.lastDate || date < parent.firstDate || date > parent.lastDate)
    return { member, reasons: own };
  const above = await standing(parent, security, date);
  const prefix = `${above.member ? 'in' : 'not in'} ${parent.code}: `;
  const inherited = above.reasons.map(({ rule, text }) => ({
    rule,
    text: /^(not )?in \S+: /.test(text) ? text : prefix + text,
  }));
  return { member, reasons: [...own, ...inherited] };
}

/** The last review's verdict and what has happened since. Of those that fit where the line stands, the newest decided. */
function recorded({ change, notes, implemented }: Evidence, member: boolean): Reason[] {
  const verdict = implemented?.verdict;
  const since = implemented && verdict ? implemented.cutOff : '';
  const entries: { date: IsoDate; fits: boolean; reasons: readonly Reason[] }[] = [];
  if (change && change.date > since && change.text !== verdict?.reason.text) {
    const text = `${change.joined ? 'joined' : 'left'} on ${change.date}: ${change.text}`;
    entries.push({ date: change.date, fits: true, reasons: [{ rule: change.rule, text }] });
  }
  for (const { date, rule, text } of notes) {
    // What was noted of a line before it joined or left is past.
    if (date <= since || (change && date < change.date) || (member && date === change?.date)) continue;
    const keptOn = date === implemented?.effective && !verdict?.selected;
    entries.push({ date, fits: !member || keptOn, reasons: [{ rule, text }] });
  }
  if (implemented && verdict) {
    entries.push({
      date: implemented.effective,
      fits: verdict.selected === member,
      reasons: [verdict.reason, ...verdict.passed],
    });
  }
  return entries
    .sort((a, b) => Number(b.fits) - Number(a.fits) || compareText(b.date, a.date))
    .flatMap(({ reasons }) => reasons);
}
