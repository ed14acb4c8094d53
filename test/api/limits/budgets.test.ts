import { Budgets } from '../../../src/api/limits/budgets';

// 6,000 a minute is 100 a second.
const ACCOUNT = { id: 'a', budget: 6000 };

let now: number;
let budgets: Budgets;

beforeEach(() => {
  now = 0;
  budgets = new Budgets(() => now);
});

it('says how long to wait, and is good for it', () => {
  budgets.charge(ACCOUNT, 5800);
  expect(() => budgets.charge(ACCOUNT, 450)).toThrow('The budget of 6,000 a minute is spent. Try again in 3 s.');
  now = 2000;
  expect(() => budgets.charge(ACCOUNT, 450)).toThrow('Try again in 1 s.');
  now = 3000;
  budgets.charge(ACCOUNT, 450);
  expect(() => budgets.charge(ACCOUNT, 51)).toThrow('Try again in 1 s.');
});

it('saves up no more than a minute', () => {
  budgets.charge(ACCOUNT, 1);
  now = 3_600_000;
  budgets.charge(ACCOUNT, 6000);
  expect(() => budgets.charge(ACCOUNT, 100)).toThrow('Try again in 1 s.');
});

it('lets a full bucket be overdrawn, so that no allowed query waits for ever', () => {
  budgets.charge(ACCOUNT, 9000);
  expect(() => budgets.charge(ACCOUNT, 100)).toThrow('Try again in 31 s.');
});

it('takes what has been used whatever is left, and says when the debt is paid', () => {
  budgets.take(ACCOUNT, 5000);
  expect(budgets.msUntil(ACCOUNT, 0)).toBe(0);
  budgets.take(ACCOUNT, 1500);
  expect(budgets.msUntil(ACCOUNT, 0)).toBe(5000);
});
