import { type FactRow, UNDATED } from '../../store/import/fact-table';

/** As in `date 2024-01-02, security AAA`, or `security AAA, no date`. */
export function describeKey(key: FactRow): string {
  return Object.entries(key)
    .map(([column, value]) => (value && value !== UNDATED ? `${column} ${value}` : `no ${column}`))
    .join(', ');
}
