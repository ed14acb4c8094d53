import type { ProForma } from '../../core/engine/preview/pro-forma';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import { WeighedLine } from '../compositions/weighed-line';
import { Directory } from '../securities/directory';
import { knownSecurity } from '../securities/securities';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';
import type { Explanation } from './explain';
import { serveCapping, type ServedCapping, type ServedDecision, serveDecisions } from './reviews';

/** A pro-forma review as one caller may see it. */
export class ServedProForma {
  readonly date: IsoDate;
  readonly cutOffDate: IsoDate;
  readonly implementationDate: IsoDate;
  readonly effectiveDate: IsoDate;
  readonly turnover: DecimalText | undefined;
  readonly cappingSatisfied: boolean | undefined;
  readonly additions: readonly ServedDecision[];
  readonly deletions: readonly ServedDecision[];
  readonly reserveList: readonly ServedDecision[];
  readonly capping: ServedCapping | undefined;

  private constructor(
    private readonly index: PublishedIndex,
    private readonly proForma: ProForma,
    private readonly directory: Directory,
  ) {
    const { date, capping } = proForma;
    this.date = date;
    this.cutOffDate = proForma.cutOff;
    this.implementationDate = proForma.implemented;
    this.effectiveDate = proForma.effective;
    this.turnover = proForma.turnover;
    this.cappingSatisfied = capping?.satisfied;
    this.additions = serveDecisions(proForma.additions, index, directory, date);
    this.deletions = serveDecisions(proForma.deletions, index, directory, date);
    this.reserveList = serveDecisions(proForma.reserveList, index, directory, date);
    this.capping = capping && serveCapping(capping, directory, date);
  }

  static async of(index: PublishedIndex, proForma: ProForma): Promise<ServedProForma> {
    return new ServedProForma(index, proForma, await Directory.of(index));
  }

  /** Heaviest first, then by security id. */
  async lines(): Promise<WeighedLine[]> {
    const { index, date, directory } = this;
    const day = {
      date,
      directory,
      currency: index.currency,
      rates: (await RateHistory.at(index.snapshot, index.revision)).on(date),
    };
    return this.proForma.lines
      .map((line) => new WeighedLine(line, line.weight, day))
      .sort((a, b) => compareText(b.weight, a.weight));
  }

  /** Undefined for a line that the review did not consider. */
  async explanation(asked: string): Promise<Explanation | undefined> {
    const { index, date, proForma } = this;
    const security = await knownSecurity(index, asked, date);
    const isIt = (each: { security: string }): boolean => each.security === security.securityId;
    const verdict = proForma.verdicts.get(security.securityId);
    const decided = [...proForma.additions, ...proForma.deletions].find(isIt)?.reason;
    const reasons = new Set([decided ?? [], verdict ? [verdict.reason, ...verdict.passed] : []].flat());
    if (reasons.size === 0) return undefined;
    return {
      date,
      security,
      member: proForma.lines.some(isIt),
      reasons: [...reasons].map((reason) => index.reason(reason)),
    };
  }
}
