import { badCheckDigits } from '../../core/checks/check-digits';
import { droppedDetails } from '../../core/checks/dropped-details';
import { greenTotal, MOST_GREEN_TOTAL } from '../../core/checks/green-total';
import { unknownCompany } from '../../core/checks/unknown-company';
import { KIND_NAMES, KINDS } from '../../core/facts/kinds';
import { companiesWithData, greenTotalsAbove, securityRows } from '../../store/checks/security-queries';
import type { Recheck } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import type { Revised } from './revised';

const COMPANY_KINDS = KIND_NAMES.filter((kind) => kind !== 'securities' && 'company' in KINDS[kind].columns);

/** The checks on securities and companies. These tables are small, so each is checked whole when it changes. */
export async function checkReferenceData({ sql, changed }: Revised): Promise<Recheck[]> {
  const rechecks: Recheck[] = [];
  if (changed.has('securities')) rechecks.push(await checkSecurities(sql));
  if (changed.has('securities') || COMPANY_KINDS.some((kind) => changed.has(kind)))
    rechecks.push(await checkCompanies(sql));
  if (changed.has('green_revenues')) rechecks.push(await checkGreenTotals(sql));
  return rechecks;
}

async function checkSecurities(sql: Sql): Promise<Recheck> {
  const rows = await securityRows(sql);
  const findings = rows.flatMap((row, at) => {
    const previous = rows[at - 1];
    const dropped = previous?.security === row.security ? droppedDetails(previous, row) : undefined;
    return badCheckDigits(row).concat(dropped ?? []);
  });
  return { codes: ['BAD_CHECK_DIGIT', 'SECURITY_DETAILS_DROPPED'], findings };
}

async function checkCompanies(sql: Sql): Promise<Recheck> {
  const known = new Set<string>();
  const meant = new Map<string, string>();
  for (const { security, company = security, isin, sedol } of await securityRows(sql)) {
    known.add(company);
    for (const name of [isin, sedol, security, company]) if (name) meant.set(name.toUpperCase(), company);
  }
  const unknown = (await companiesWithData(sql, COMPANY_KINDS)).filter((company) => !known.has(company));
  const findings = unknown.map((company) => unknownCompany(company, meant.get(company.toUpperCase())));
  return { codes: ['UNKNOWN_COMPANY'], findings };
}

async function checkGreenTotals(sql: Sql): Promise<Recheck> {
  const totals = await greenTotalsAbove(sql, MOST_GREEN_TOTAL);
  const findings = totals.flatMap(({ company, date, total }) => greenTotal(company, date, total) ?? []);
  return { codes: ['GREEN_REVENUES_ABOVE_TOTAL'], findings };
}
