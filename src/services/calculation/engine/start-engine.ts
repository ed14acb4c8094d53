import { allRules } from '../../../core/definition/definition';
import type { Rules } from '../../../core/definition/rules';
import { type Engine, readsTape, tapeDaysFor } from '../../../core/engine/engine';
import type { IndexRun } from '../../../core/engine/index-run';
import { type SavedIndex, startIndex } from '../../../core/engine/saved-state';
import { setProfile } from '../../../core/market/line';
import { lineOf, type Market, type MarketState, newMarketState } from '../../../core/market/market';
import { addDays, type IsoDate } from '../../../core/values/date';
import { type Checkpoint, readCheckpoints } from '../../../store/calculation/checkpoints';
import { readNewProfiles, readPriceDays } from '../../../store/calculation/read-facts';
import type { Relations } from '../../../store/calculation/relations';
import type { Sql } from '../../../store/connection/database';
import { readCalendar } from '../../../store/securities/market';
import { type Family, indexOwner, marketOwner, ownersOf, withAncestors } from './family';
import { reachOf } from './reach';

/** The facts that an engine runs on. */
export interface FactSource {
  readonly sql: Sql;
  /** Where checkpoints are read, if not through `sql`. */
  readonly checkpoints?: Sql;
  /** The checkpoints to resume from are right for this revision, and may not yet say so. See `readCheckpoints`. */
  readonly checkpointsSince?: number;
  readonly revision: number;
  readonly relations: Relations;
  readonly firstDate: IsoDate;
}

/** What the engine will be asked for, which decides whether the prices before a checkpoint must be read again. */
export interface Look {
  readonly through: IsoDate;
  /** The rules that a review will be previewed under, on the last day. */
  readonly previews?: readonly Rules[];
}

export interface StartedEngine {
  readonly engine: Engine;
  readonly families: readonly Family[];
  /** The checkpoint's date, or undefined if it starts from nothing. */
  readonly resumedFrom: IsoDate | undefined;
  readonly readsVolumes: boolean;
}

/** An engine for these indices and their ancestors, as it stood after `resume`. */
export async function startEngine(
  source: FactSource,
  chosen: readonly Family[],
  resume: IsoDate | undefined,
  look: Look,
): Promise<StartedEngine> {
  const families = withAncestors(chosen);
  const saved =
    resume === undefined
      ? undefined
      : await readCheckpoints(
          source.checkpoints ?? source.sql,
          source.revision,
          resume,
          ownersOf(chosen),
          source.checkpointsSince,
        );
  const resumedFrom = saved && resume;

  const markets = new Map<string, Market>();
  const indices = new Map<string, IndexRun>();
  for (const family of families) {
    const { definition } = family;
    const name = definition.calendar ?? '';
    let market = markets.get(name);
    if (!market) {
      const state = await marketState(source, saved?.get(marketOwner(family)));
      const calendar = await readCalendar(source.sql, source.revision, definition.calendar);
      markets.set(name, (market = { calendar, state, tape: [] }));
    }
    const reach = new Set(reachOf(family, source.relations).keys());
    const state = saved?.get(indexOwner(family))?.state as SavedIndex | undefined;
    indices.set(definition.code, startIndex(definition, market, indices.get(definition.parent ?? ''), reach, state));
  }
  const rules = [...families.flatMap(({ definition }) => allRules(definition)), ...(look.previews ?? [])];
  const engine = {
    markets,
    indices: [...indices.values()],
    tapeDays: tapeDaysFor(rules),
  };
  if (resumedFrom && (look.previews || engine.indices.some((run) => readsTape(run, look.through)))) {
    await refillTapes(source, engine, resumedFrom);
  }
  const readsVolumes = rules.some(({ screens }) => screens?.liquidity ?? screens?.tradedValue);
  return { engine, families, resumedFrom, readsVolumes };
}

async function refillTapes(
  { sql, revision }: FactSource,
  { markets, tapeDays }: Engine,
  through: IsoDate,
): Promise<void> {
  const days = tapeDays > 0 ? await readPriceDays(sql, revision, { after: addDays(through, -tapeDays), through }) : [];
  for (const { tape, state } of markets.values()) tape.push(...days.filter(({ date }) => date <= state.rates.date));
}

/** A security that is new since the checkpoint had no facts before it, so its description is all that is missing. */
async function marketState(
  { sql, revision, firstDate }: FactSource,
  saved: Checkpoint | undefined,
): Promise<MarketState> {
  if (!saved) return newMarketState(addDays(firstDate, -1));
  const state = saved.state as MarketState;
  for (const profile of await readNewProfiles(sql, revision, saved.revision)) {
    const line = lineOf(state, profile.security);
    if (!line.profile) setProfile(line, profile);
  }
  return state;
}
