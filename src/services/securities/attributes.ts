import type { Attribute } from '../../core/attributes/attribute';
import { attributesOf } from '../../core/attributes/attribute-of';
import { attributeViewOn } from '../../core/attributes/view-on';
import { lineOf } from '../../core/market/market';
import { END_OF_TIME, type IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { readAttributeFacts } from '../../store/securities/attribute-facts';
import type { Snapshot } from '../snapshot/snapshot';
import type { DescribedSecurity } from './directory';

type BySecurity = ReadonlyMap<string, readonly Attribute[]>;

interface Key {
  readonly revision: number;
  readonly date: IsoDate;
  readonly securities: readonly string[];
}

/** Each security's attributes on a date, loaded and built in, in order of name. It may hold other securities' too. */
export function attributesOn(snapshot: Snapshot, key: Key): Promise<BySecurity> {
  return snapshot.load(loadAttributes, key);
}

/** With no date, on the one that it is described on. */
export async function attributesOfSecurity(
  { snapshot, securityId, describedOn }: DescribedSecurity,
  asOf?: IsoDate | null,
): Promise<readonly Attribute[]> {
  snapshot.visible.requireSourceData("a security's attributes");
  const date = asOf ?? describedOn ?? END_OF_TIME;
  const found = await attributesOn(snapshot, { revision: await snapshot.revision(), date, securities: [securityId] });
  return found.get(securityId) ?? [];
}

/** The dates are read in turn, so that a long history holds one connection, and one day's facts at a time. */
async function loadAttributes({ sql }: Snapshot, keys: readonly Key[]): Promise<BySecurity[]> {
  const found = new Map<Key, BySecurity>();
  for (const group of groupBy(keys, ({ revision, date }) => `${revision} ${date}`).values()) {
    const { revision, date } = group[0] as Key;
    const securities = [...new Set(group.flatMap((key) => key.securities))];
    const view = attributeViewOn(await readAttributeFacts(sql, revision, securities, date), date);
    const attributes = new Map(securities.map((id) => [id, attributesOf(view, lineOf(view.market, id))]));
    for (const key of group) found.set(key, attributes);
  }
  return keys.map((key) => found.get(key) ?? new Map());
}
