import { BUILT_IN_ATTRIBUTES } from '../core/attributes/attribute-of';
import type { Kind } from '../core/facts/kinds';
import { majorUnit } from '../core/values/currency';
import { Decimal } from '../core/values/decimal';
import { actionName, actionProblem, unusedTerms } from './action-problem';
import type { FileReport } from './file-report';
import type { Cell, RowFault } from './records';

type Named = Readonly<Record<string, Cell | undefined>>;
type Check = (row: Named, warn: (fault: RowFault, topic: string) => void) => RowFault | undefined;

const CHECKS: Partial<Record<Kind, Check>> = {
  fx: ({ currency, per_usd }) => rateProblem(currency!, per_usd!),

  universes: (row) => spanProblem(row, 'membership'),

  overrides: (row) => spanProblem(row, 'override'),

  attributes({ company, security, attribute }, warn) {
    if (attribute && BUILT_IN_ATTRIBUTES.has(attribute)) {
      const cause = `${attribute} is a built-in attribute too. These rows stand in its place, and any other line keeps it.`;
      warn({ cause, remedy: 'If they are in other units, give them another name.' }, attribute);
    }
    if (!company !== !security) return undefined;
    const cause = `The row names ${company ? 'both a company and' : 'neither a company nor'} a security.`;
    return { cause, remedy: 'Fill in one of them. A whole column can be left out with --column security=.' };
  },

  involvement({ activity, share }) {
    if (activity !== 'ungc_non_compliant' || share === '0' || share === '1') return undefined;
    const remedy = 'Write 1 for a company that does not comply, and 0 for one that does.';
    return { column: 'share', cause: `ungc_non_compliant cannot have a share of ${share}.`, remedy };
  },

  actions(row, warn) {
    const problem = actionProblem(row);
    if (problem) return problem;
    for (const column of unusedTerms(row)) {
      const cause = `\`${column}\` has no effect on this ${actionName(row.type!)}.`;
      warn({ column, cause, remedy: 'Check the type, and that each term is in its column.' }, cause);
    }
    const change = row.new && row.old ? new Decimal(row.new).comparedTo(row.old) : 0;
    if ((row.type === 'split' && change < 0) || (row.type === 'consolidation' && change > 0)) {
      const cause = `This ${row.type} gives ${row.new} for ${row.old}, so it leaves ${change < 0 ? 'fewer' : 'more'} shares.`;
      warn({ column: 'new', cause, remedy: 'Check that `new` and `old` are not swapped.' }, `swapped ${row.type}`);
    }
    return undefined;
  },
};

function spanProblem({ from, to }: Named, what: string): RowFault | undefined {
  if (!to || to >= from!) return undefined;
  const remedy = '`from` is the first day in and `to` the last: swap or correct them.';
  return { column: 'to', cause: `The ${what} ends on ${to}, before it starts on ${from}.`, remedy };
}

/** The check of how a row's cells go together, for the kinds that have one. */
export function rowCheck(
  kind: Kind,
  columns: readonly string[],
  report: FileReport,
): ((cells: readonly Cell[], line: number) => RowFault | undefined) | undefined {
  const check = CHECKS[kind];
  if (!check) return undefined;
  return (cells, line) =>
    check(Object.fromEntries(columns.map((column, index) => [column, cells[index]])), (fault, topic) =>
      report.warning({ line, ...fault }, topic),
    );
}

export function rateProblem(currency: string, perUsd: string): RowFault | undefined {
  const major = majorUnit(currency);
  if (major !== currency) {
    const cause = `${currency} is a minor unit, and takes its rate from ${major}.`;
    return { column: 'currency', cause, remedy: `Give the rate for ${major} instead.` };
  }
  if (currency !== 'USD' || perUsd === '1') return undefined;
  const remedy = 'Give units of each currency for one US dollar; USD itself needs no rate.';
  return { column: 'per_usd', cause: `The rate for USD is ${perUsd}, but can only be 1.`, remedy };
}
