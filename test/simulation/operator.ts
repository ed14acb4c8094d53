import { type Kind, KIND_NAMES, KINDS } from '../../src/core/facts/kinds';
import { Random } from '../../src/demo/random';
import { importFiles } from '../../src/services/import/import-files';
import { RefusedChange } from '../../src/services/import/problem-log';
import { revert } from '../../src/services/import/revert';
import { withdraw } from '../../src/services/import/withdraw';
import type { Store } from '../../src/store/connection/open-store';
import type { Row, Tables } from '../demo/market-tables';
import { writeFiles } from '../support/files';
import { CORRECTIONS } from './corrections';
import { entriesOf, Ledger, tablesOf } from './ledger';
import { SMALL_DEFINITIONS, SMALL_SPAN, smallMarket, topDefinition } from './small-market';
import { csvOf, filesOf, knownOn } from './tables';

/** Runs a store as an untidy operator would, and keeps its own account of what the store should then hold. */
export class Operator {
  readonly random: Random;
  readonly days: string[];
  /** What was done, to be shown with a failure. */
  readonly log: string[] = [];
  readonly accepted = new Set<string>();
  private readonly ledger = new Ledger();
  private readonly market: Tables;
  private readonly definitions = { ...SMALL_DEFINITIONS };
  private delivered = entriesOf({});
  private lastDay = -1;

  constructor(
    private readonly store: Store,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.market = smallMarket(seed);
    this.days = [...new Set(this.market.fx.map(({ date }) => date))];
  }

  /** All that the store should hold, as files for a clean import. */
  get files() {
    return { ...filesOf(this.ledger.tables), ...this.definitions };
  }

  /** A day already delivered. Half are recent, since a correction to the first days hides a wrong resumption. */
  pastDay() {
    return this.days[this.random.integer(this.random.chance(0.5) ? 1 : Math.max(1, this.lastDay - 15), this.lastDay)];
  }

  async start(days: number) {
    await this.deliver(days);
    await importFiles(this.store, [writeFiles(this.definitions)]);
  }

  /** Imports what the vendor has added or changed in the next days. */
  async deliver(days: number) {
    this.lastDay = Math.min(this.lastDay + days, this.days.length - 1);
    const known = entriesOf(knownOn(this.market, this.days[this.lastDay]));
    const fresh = [...known].filter(([key, rows]) => JSON.stringify(rows) !== JSON.stringify(this.delivered.get(key)));
    if (fresh.length === 0) return;
    if (await this.import('days', this.days[this.lastDay], tablesOf(new Map(fresh)))) this.delivered = known;
  }

  async correct(kind: Kind) {
    const correction = this.random.pick(CORRECTIONS[kind]!);
    const rows = correction({ random: this.random, tables: this.ledger.tables, day: this.pastDay() });
    if (rows.length > 0) await this.import(kind, JSON.stringify(rows.at(-1)), { [kind]: rows });
  }

  async redefine() {
    this.definitions['top.yaml'] = topDefinition(this.random.integer(12, 30));
    await importFiles(this.store, [writeFiles(this.definitions)]);
    this.log.push(this.definitions['top.yaml']);
  }

  /** Spares the first day's rates and share counts, without which an index stops. */
  async withdraw() {
    const kind = this.random.pick(KIND_NAMES);
    const { key, dated } = KINDS[kind];
    const since = this.random.pick([this.pastDay(), SMALL_SPAN.from]);
    const spared = (row: Row) => ['fx', 'shares', 'interest_rates'].includes(kind) && row[dated] === SMALL_SPAN.from;
    const row = this.random.pick(this.ledger.tables[kind].filter((each) => each[dated] >= since && !spared(each)));
    if (!row) return;
    await this.attempt('withdraw', `${kind} ${JSON.stringify(row)}`, async () => {
      const folder = writeFiles({ 'wrong.csv': csvOf([row], [...key]) });
      const { revision } = await withdraw(this.store, [folder], { kind });
      this.ledger.record(revision, new Map([...entriesOf({ [kind]: [row] }).keys()].map((each) => [each, []])));
      return revision;
    });
  }

  /** Undoes one of the last few changes, which may be a delivery or itself a revert. */
  async revert() {
    const target = this.random.pick(this.ledger.revisions.slice(1).slice(-5));
    if (!target) return;
    await this.attempt('revert', String(target), async () => {
      const { revision } = await revert(this.store, target);
      this.ledger.recordRevert(revision, target);
      return revision;
    });
  }

  private import(what: string, detail: string, tables: Partial<Tables>) {
    return this.attempt(what, detail, async () => {
      const { revision } = await importFiles(this.store, [writeFiles(filesOf(tables))]);
      this.ledger.record(revision, entriesOf(tables));
      return revision;
    });
  }

  /** A random change may rightly be refused. The ledger then stays as it was, and so must the store. */
  private async attempt(what: string, detail: string, change: () => Promise<number | undefined>) {
    try {
      const revision = await change();
      this.log.push(`revision ${revision}: ${what} ${detail}`);
      this.accepted.add(what);
      return true;
    } catch (error) {
      if (!(error instanceof RefusedChange)) throw error;
      this.log.push(`refused: ${what} ${detail}: ${error.problems[0].cause}`);
      return false;
    }
  }
}
