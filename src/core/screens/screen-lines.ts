import type { Attribute } from '../attributes/attribute';
import { attributeOf } from '../attributes/attribute-of';
import type { Screens } from '../definition/rules';
import { hasFormula, needsShares, rankingAttribute, weightingAttribute } from '../definition/traits';
import { companyOf, isPriced, type Line } from '../market/line';
import { rankable } from '../selection/by-attribute';
import { attributes } from './attributes';
import { country } from './country';
import { environmentalOpportunity } from './environmental-opportunity';
import { environmentalScore } from './environmental-score';
import { freeFloat } from './free-float';
import { greenRevenues } from './green-revenues';
import { icb } from './icb';
import { involvement } from './involvement';
import { liquidity } from './liquidity';
import { oneLinePerCompany } from './one-line-per-company';
import { reentry } from './reentry';
import type { Candidate, Finding, Screen, Screening } from './screen';
import { sector } from './sector';
import { shareClass } from './share-class';
import { size } from './size';
import { canBeBought, notBought, suspension } from './suspension';
import { tradedValue } from './traded-value';
import { weighable } from './weighable';

/** They run in this order, the cheap ones first, and the first failure is the reason. */
const SCREENS: Record<keyof Screens, Screen<never>> = {
  shareClass,
  country,
  icb,
  environmentalOpportunity,
  sector,
  environmentalScore,
  involvement,
  greenRevenues,
  attributes,
  freeFloat,
  suspension,
  size,
  tradedValue,
  liquidity,
};

export interface Screened {
  readonly eligible: Candidate[];
  /** For an eligible line, the tests that it passed; for another, the one that it failed. */
  readonly findings: Map<string, Finding[]>;
}

export function screenLines(
  lines: readonly Line[],
  isHeld: (id: string) => boolean,
  incumbents: ReadonlySet<string>,
  screening: Screening,
): Screened {
  const active = (Object.keys(SCREENS) as (keyof Screens)[]).flatMap((name) => {
    const parameters = screening.rules.screens?.[name];
    const screen = SCREENS[name] as Screen<unknown>;
    return parameters ? [(candidate: Candidate) => screen(parameters, candidate, screening)] : [];
  });
  const { rules, attributes: view } = screening;
  const [rankedBy, weighedBy] = [rankingAttribute(rules), weightingAttribute(rules)];
  // Both are in the index's own currency, so that an index in one currency needs no rates.
  const read = ({ line }: Candidate, name?: string): Attribute | undefined =>
    name === undefined ? undefined : attributeOf({ ...view, currency: screening.currency }, line, name);
  const weighing = hasFormula(rules) ? [(candidate: Candidate) => weighable(rules, read(candidate, weighedBy))] : [];
  if (rankedBy !== undefined) active.push((candidate) => rankable(rankedBy, read(candidate, rankedBy)));
  active.push(...weighing);

  const findings = new Map<string, Finding[]>();
  const passing: Candidate[] = [];
  for (const line of lines) {
    const override = screening.overrideOf(line);
    const barred = override?.passed === false ? override : reentry(line, screening.rules, screening.implemented);
    const lacksShares = line.shares === undefined && needsShares(screening.rules);
    if (barred || !isPriced(line) || lacksShares || (line.unvalued && !isHeld(line.id))) {
      findings.set(line.id, [barred ?? lacksData(line, screening)]);
      continue;
    }
    // A launch buys on the day that it decides.
    if (screening.occasion === 'launch' && !canBeBought(line, screening.rules)) {
      findings.set(line.id, [{ passed: false, rule: 'suspension', text: notBought(line) }]);
      continue;
    }
    const company = companyOf(line);
    const candidate = {
      line,
      company,
      held: isHeld(line.id),
      incumbent: incumbents.has(company),
      included: override?.passed,
    };
    const found = runScreens(override ? [() => override, ...weighing] : active, candidate);
    findings.set(line.id, found);
    if (found.every(({ passed }) => passed)) passing.push(candidate);
  }
  const secondLines = oneLinePerCompany(
    passing.filter(({ included }) => !included),
    screening,
  );
  for (const [id, finding] of secondLines) findings.set(id, [finding]);
  return { eligible: passing.filter(({ line }) => !secondLines.has(line.id)), findings };
}

function runScreens(
  screens: readonly ((candidate: Candidate) => Finding | undefined)[],
  candidate: Candidate,
): Finding[] {
  const passes: Finding[] = [];
  for (const screen of screens) {
    const finding = screen(candidate);
    if (finding?.passed === false) return [finding];
    if (finding) passes.push(finding);
  }
  return passes;
}

function lacksData(line: Line, { market, warn }: Screening): Finding {
  const missing = !line.profile
    ? 'securities row'
    : line.close === undefined || line.unvalued
      ? 'price'
      : 'share count';
  // A line that has left by an action has no price, as it should.
  if (line.leftOn === undefined || line.close !== undefined) {
    warn(
      `${missing} ${line.id}`,
      `${line.id} is in the universe but has no ${missing} on ${market.state.rates.date}, so it is passed over.`,
    );
  }
  const since =
    line.close === undefined && line.leftOn !== undefined ? ` since it left the market on ${line.leftOn}` : '';
  return { passed: false, rule: 'universe', text: `it has no ${missing}${since}` };
}
