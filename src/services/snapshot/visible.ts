import { allRules, type Definition } from '../../core/definition/definition';
import { attributesNamed } from '../../core/definition/traits';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import { readHeldOrListed } from '../../store/compositions/holdings';
import type { IndexVersion } from '../../store/indices/index-versions';
import { readSecurityNames } from '../../store/securities/market';
import { unannouncedCutOff } from '../reviews/embargo';
import type { Access } from './access';
import { indexVersions } from './index-versions';
import type { Reader } from './reader';
import { attributeRedactor, type Redact, redactor } from './redactor';
import { VisibleIndex } from './visible-index';

/**
 * Decides what a caller may see, for every read. To a key that is limited to some indices, another index and its
 * securities look just as if they did not exist.
 */
export class Visible<Source extends Reader> {
  private readonly made = new Map<string, VisibleIndex<Source>>();

  constructor(
    private readonly snapshot: Source,
    private readonly access: Access,
  ) {}

  /** Whether the caller may read what can speak of any index: notes, file names and the text of definitions. */
  get everything(): boolean {
    return this.access.indices === undefined;
  }

  /** Prices, events and ESG data are often licensed apart from an index, so a limited key must be given them. */
  get sourceData(): boolean {
    return this.everything || this.access.sourceData === true;
  }

  requireSourceData(what: string): void {
    if (this.sourceData) return;
    throw new UserError(
      'FORBIDDEN',
      `This key may not read ${what}. Ask the operator for one that is created with --source-data.`,
    );
  }

  hasIndex(code: string): boolean {
    return this.access.indices?.has(code) ?? true;
  }

  /** Of these indices, or of all, the codes that may be read. Undefined means all that there are or ever were. */
  codes(among?: readonly string[] | null): readonly string[] | undefined {
    return among?.filter((code) => this.hasIndex(code)) ?? (this.access.indices && [...this.access.indices]);
  }

  /** Whether the caller may read reviews before they are announced, and who made each change. */
  get confidences(): boolean {
    return this.access.scope === 'admin';
  }

  /** The cut-off of a review that the caller may not yet know the outcome of on that day, if there is one. */
  async withheldSince(version: IndexVersion, date: IsoDate | null): Promise<IsoDate | undefined> {
    return this.confidences || !date ? undefined : unannouncedCutOff(this.snapshot, version, date);
  }

  /** By code. */
  indices(): Promise<readonly VisibleIndex<Source>[]> {
    return this.snapshot.once('visible indices', async () => {
      const [versions, redactSecurities] = await this.parts();
      return versions
        .filter(({ code }) => this.hasIndex(code))
        .map((version) => this.shown(version, versions, redactSecurities));
    });
  }

  async index(code: string): Promise<VisibleIndex<Source> | undefined> {
    const [versions, redactSecurities] = await this.parts();
    const version = this.hasIndex(code) ? versions.find((each) => each.code === code) : undefined;
    return version && this.shown(version, versions, redactSecurities);
  }

  /** A limited key sees the securities that its indices have held, announced or had in reserve. Undefined means all. */
  async securities(): Promise<ReadonlySet<string> | undefined> {
    if (this.everything) return undefined;
    const { sql, publication } = this.snapshot;
    const codes = await this.publishedCodes();
    return this.snapshot.cached(
      `held or listed ${publication} ${JSON.stringify(codes)}`,
      async () => {
        const versions = (await indexVersions(this.snapshot)).filter(({ code }) => this.hasIndex(code));
        const withheld = await Promise.all(versions.map((version) => this.withheldSince(version, version.lastDate)));
        return new Set(await readHeldOrListed(sql, publication, codes, withheld));
      },
      (set) => set.size,
    );
  }

  async hasSecurity(security: string): Promise<boolean> {
    return (await this.securities())?.has(security) ?? true;
  }

  /** Takes out of any text the ids, names, companies and codes of the securities that the caller may not see. */
  async securityRedactor(): Promise<Redact> {
    const visible = await this.securities();
    if (!visible) return (text) => text;
    const { snapshot } = this;
    const codes = await this.publishedCodes();
    const { redact } = await snapshot.cached(
      `security redactor ${snapshot.publication} ${JSON.stringify(codes)}`,
      async () => {
        const all = await readSecurityNames(snapshot.sql, await snapshot.revision());
        const namesOf = (seen: boolean): string[] =>
          all.flatMap(({ security, names }) => (visible.has(security) === seen ? names : []));
        const [hidden, shown] = [namesOf(false), [...namesOf(true), ...codes]];
        return { redact: redactor(hidden, shown, 'another security'), size: hidden.length + shown.length };
      },
      ({ size }) => size,
    );
    return redact;
  }

  private parts(): Promise<[IndexVersion[], Redact]> {
    return this.snapshot.once('parts of indices', () =>
      Promise.all([indexVersions(this.snapshot), this.securityRedactor()]),
    );
  }

  /** Made when first asked for, since a store can hold thousands. */
  private shown(
    version: IndexVersion,
    versions: readonly IndexVersion[],
    redactSecurities: Redact,
  ): VisibleIndex<Source> {
    const index =
      this.made.get(version.code) ??
      new VisibleIndex(
        this.snapshot,
        version,
        this.redactorOf(version, versions),
        redactSecurities,
        this.attributeRedactorOf(version),
      );
    this.made.set(version.code, index);
    return index;
  }

  private attributeRedactorOf({ definition }: IndexVersion): Redact {
    const hidden = this.sourceData ? [] : allRules(definition).flatMap(attributesNamed);
    return attributeRedactor(hidden.map(({ name }) => name));
  }

  private async publishedCodes(): Promise<string[]> {
    return (await indexVersions(this.snapshot)).map(({ code }) => code).filter((code) => this.hasIndex(code));
  }

  /** An index's reasons and warnings can name the indices that it is drawn or derived from. */
  private redactorOf({ definition }: IndexVersion, versions: readonly IndexVersion[]): Redact {
    const hidden: string[] = [];
    const shown = [definition.code, definition.name];
    for (
      let code = this.everything ? undefined : (definition.parent ?? definition.underlying?.index);
      code !== undefined;
    ) {
      if (hidden.includes(code) || shown.includes(code)) break;
      const ancestor: Definition | undefined = versions.find((version) => version.code === code)?.definition;
      (this.hasIndex(code) ? shown : hidden).push(code, ancestor?.name ?? code);
      code = ancestor?.parent ?? ancestor?.underlying?.index;
    }
    return redactor(hidden, shown);
  }
}
