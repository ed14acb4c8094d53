import { scenario } from '../../support/engine';

test('companies rank by full value over their eligible lines, in one currency, with ties by id', () => {
  const history = scenario('EO100')
    .rates('2024-05-01', { EUR: 0.9, GBP: 0.8 })
    .list('LOW-FLOAT', { price: 130, float: 0.1 })
    .list('TWO-1', { company: 'TWO', price: 60 })
    .list('TWO-2', { company: 'TWO', price: 60 })
    .list('TIE-1', { price: 90, currency: 'EUR' })
    .list('TIE-2', { price: 100 })
    .list('TIE-3', { price: 8000, currency: 'GBX' })
    .list('SMALL', { price: 50 })
    .list('LOAN', { company: 'SMALL', price: 500, shareClass: 'loan_stock' })
    .run('2024-05-01');
  const lines = ['LOW-FLOAT', 'TWO-1', 'TWO-2', 'TIE-1', 'TIE-2', 'TIE-3', 'SMALL'];
  expect(lines.map((id) => history.verdict(id).rank)).toEqual([1, 2, 2, 3, 4, 5, 6]);
  expect(history.members()).toEqual(lines.sort());
});
