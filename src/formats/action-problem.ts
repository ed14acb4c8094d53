import type { ActionType } from '../core/facts/vocabulary';
import type { Cell, RowFault } from './records';

/** An action by column name. Null is an empty cell; undefined is a term that is not known here, and is not judged. */
export type ActionRow = Readonly<Record<string, Cell | undefined>>;

const TERMS = ['new', 'old', 'price', 'amount', 'other'] as const;
type Term = (typeof TERMS)[number];

const RATIO: readonly Term[] = ['new', 'old'];
const STOCK: readonly Term[] = ['new', 'old', 'other'];

const TERMS_OF: Record<ActionType, { needs: readonly Term[]; may?: readonly Term[]; meaning: string }> = {
  split: { needs: RATIO, meaning: '`new` shares replace `old`' },
  consolidation: { needs: RATIO, meaning: '`new` shares replace `old`' },
  scrip: { needs: RATIO, meaning: '`new` free shares are given for `old` held' },
  rights: { needs: [...RATIO, 'price'], meaning: '`new` shares are offered for `old` held, at `price`' },
  capital_repayment: { needs: ['amount'], meaning: '`amount` is paid on each share' },
  adjustment: { needs: ['price'], meaning: '`price` replaces the previous close' },
  spin_off: { needs: STOCK, may: ['price'], meaning: '`new` shares of `other` are given for `old` held' },
  conversion: { needs: [], may: [...STOCK, 'price'], meaning: '`new` shares of `other` replace `old`' },
  takeover: { needs: [], may: [...STOCK, 'price'], meaning: '`new` shares of `other` replace `old`' },
  delisting: { needs: [], may: ['price'], meaning: 'the line leaves at `price`, or else at its last close' },
  suspension: { needs: [], may: ['price'], meaning: 'the line is held at `price`, or else at its last close' },
  resumption: { needs: [], meaning: 'the line takes its prices again' },
};

/** What a message calls the action. */
export function actionName(type: string): string {
  return { rights: 'rights issue', scrip: 'scrip issue', spin_off: 'spin-off' }[type] ?? type.replace('_', ' ');
}

/** What is wrong with an action's terms, if anything. */
export function actionProblem(row: ActionRow): RowFault | undefined {
  const type = row.type as ActionType;
  const { needs, may = [], meaning } = TERMS_OF[type];
  // A takeover for cash may name its buyer, but half of a ratio means that the rest was lost.
  const forStock = may.includes('new') && RATIO.some((term) => row[term]);
  const missing = (forStock ? STOCK : needs).find((term) => row[term] === null || row[term] === '');
  if (missing) {
    return {
      column: missing,
      cause: `This ${actionName(type)} has no \`${missing}\`.`,
      remedy: `Fill it in: ${meaning}.`,
    };
  }
  if (row.other && row.other === row.security) {
    const cause = `This ${actionName(type)} names ${row.other} as its own \`other\`.`;
    return { column: 'other', cause, remedy: 'Give the id of the security whose shares are received.' };
  }
  if (type === 'adjustment' && row.price === '0') {
    const remedy = 'For a total loss, use a delisting at a price of 0.';
    return { column: 'price', cause: 'An adjustment cannot set the price to 0.', remedy };
  }
  return undefined;
}

/** The terms that are filled in although the type makes no use of them. */
export function unusedTerms(row: ActionRow): string[] {
  const { needs, may = [] } = TERMS_OF[row.type as ActionType];
  return TERMS.filter((term) => row[term] && !needs.includes(term) && !may.includes(term));
}
