import { type Currency, majorUnit, unitsPerMajor } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { Decimal } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import { currencyOfMark } from '../../formats/cells/currency-signs';
import type { Cell, RecordBatch } from '../../formats/records';
import { currencyHistory, type CurrencySpell } from '../../store/import/staged-securities';
import type { Draft } from './draft';

/** Holds the currencies that files state against those that the securities are quoted in. */
export class QuotedCurrencies {
  private readonly reported = new Set<string>();
  private readonly meanings = new Map<string, Currency | undefined>();

  private constructor(
    private readonly draft: Draft,
    private readonly spells: ReadonlyMap<string, readonly CurrencySpell[]>,
    private readonly aliases: ReadonlyMap<string, string>,
  ) {}

  /** The import's own securities must have been written. */
  static async load(draft: Draft, aliases: ReadonlyMap<string, string>): Promise<QuotedCurrencies> {
    const spells = groupBy(await currencyHistory(draft.sql), ({ security }) => security);
    return new QuotedCurrencies(draft, spells, aliases);
  }

  /** Undefined for an unknown security. Before its first description, that one's currency holds. */
  on(id: string, date: IsoDate): Currency | undefined {
    const spells = this.spellsOf(id);
    return (spells.findLast(({ from }) => from <= date) ?? spells[0])?.currency;
  }

  /** Whether closes stated in `mark` between these dates can be stored as they are. */
  agrees(id: string, mark: string, first: IsoDate, last: IsoDate): boolean {
    const changes = this.spellsOf(id).filter(({ from }) => from > first && from <= last);
    const quoted = [this.on(id, first), ...changes.map(({ currency }) => currency)];
    return quoted.every((currency) => !currency || this.meaning(mark, currency) === currency);
  }

  /** Puts each close in its security's unit. One in another currency is a problem. */
  convertCloses(batch: RecordBatch, file: number): RecordBatch {
    const closeAt = batch.columns.indexOf('close');
    return this.mapStated(batch, 'date', (row, { id, date, mark, quoted, stated }, line) => {
      if (stated === quoted) return row;
      const place = this.draft.placeOf({ file, line });
      if (!stated || majorUnit(stated) !== majorUnit(quoted)) {
        const cause = `The close is in ${stated ?? mark}, but ${id} is quoted in ${quoted} on ${date}.`;
        const remedy = `Give its closes in ${quoted}, or correct its currency in a securities file.`;
        if (this.isNew(file, id)) this.draft.problems.add({ ...place, cause, remedy });
        return row;
      }
      const close = new Decimal(row[closeAt]!).times(unitsPerMajor(quoted)).div(unitsPerMajor(stated)).toString();
      const cause = `Closes in ${stated} are converted for securities quoted in ${quoted}: ${id}'s ${row[closeAt]} is stored as ${close}.`;
      if (this.isNew(file, `${stated} ${quoted}`)) this.draft.listener.note?.({ ...place, cause });
      return row.with(closeAt, close);
    });
  }

  /** Gives dividends or actions the currency that their signs or headings state, where that is not the security's. */
  fillCurrency(batch: RecordBatch, file: number): RecordBatch {
    const hasColumn = batch.columns.includes('currency');
    const columns = hasColumn ? batch.columns : [...batch.columns, 'currency'];
    const rows = hasColumn ? batch.rows : batch.rows.map((row) => [...row, null]);
    return this.mapStated({ ...batch, columns, rows }, 'ex_date', (row, { id, mark, quoted, stated }, line) => {
      if (!stated && this.isNew(file, id)) {
        const cause = `"${mark}" is not the sign of ${id}'s currency, ${quoted}, and could stand for several others.`;
        const remedy = 'Write the code, such as USD, in a `currency` column.';
        this.draft.problems.add({ ...this.draft.placeOf({ file, line }), cause, remedy });
      }
      return !stated || stated === quoted ? row : row.with(columns.indexOf('currency'), stated);
    });
  }

  private mapStated(
    batch: RecordBatch,
    dated: string,
    change: (row: readonly Cell[], about: Stated, line: number) => readonly Cell[],
  ): RecordBatch {
    const { columns, currencies, lines } = batch;
    if (!currencies) return batch;
    const [dateAt, securityAt] = [columns.indexOf(dated), columns.indexOf('security')];
    const rows = batch.rows.map((row, at) => {
      const [id, date, mark] = [row[securityAt]!, row[dateAt]!, currencies[at]];
      const quoted = mark && this.on(id, date);
      return quoted ? change(row, { id, date, mark, quoted, stated: this.meaning(mark, quoted) }, lines[at]!) : row;
    });
    return { ...batch, rows };
  }

  private spellsOf(id: string): readonly CurrencySpell[] {
    return this.spells.get(this.aliases.get(id) ?? id) ?? [];
  }

  private meaning(mark: string, quoted: Currency): Currency | undefined {
    if (!this.meanings.has(quoted + mark)) this.meanings.set(quoted + mark, currencyOfMark(mark, quoted));
    return this.meanings.get(quoted + mark);
  }

  private isNew(file: number, topic: string): boolean {
    return this.reported.size < this.reported.add(`${file} ${topic}`).size;
  }
}

interface Stated {
  readonly id: string;
  readonly date: IsoDate;
  /** The code or sign in the file, and the currency that it stands for if that is clear. */
  readonly mark: string;
  readonly stated: Currency | undefined;
  readonly quoted: Currency;
}
