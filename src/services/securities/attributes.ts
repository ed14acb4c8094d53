import type { Attribute } from '../../core/attributes/attribute';
import { attributesOf } from '../../core/attributes/attribute-of';
import { attributeViewOn } from '../../core/attributes/view-on';
import { lineOf } from '../../core/market/market';
import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../../store/connection/database';
import { readAttributeFacts } from '../../store/securities/attribute-facts';

/** Each security's attributes on a date, loaded and built in, in order of name. It checks no access. */
export async function attributesOn(
  sql: Sql,
  revision: number,
  securities: readonly string[],
  date: IsoDate,
): Promise<Map<string, Attribute[]>> {
  const view = attributeViewOn(await readAttributeFacts(sql, revision, securities, date), date);
  return new Map(securities.map((id) => [id, attributesOf(view, lineOf(view.market, id))]));
}
