import { addMonths } from '../src/core/values/date';
import type { Operation } from './client';
import { using } from './databases';
import { LAST_DAY } from './workload';

const TEN_YEARS_AGO = addMonths(LAST_DAY, -120);
export const LEVEL = 'date price totalReturn netTotalReturn';

export const OURS = {
  history: (): Operation => ({
    query: `{ index(code: "EOAS") { levels(from: "${TEN_YEARS_AGO}") { nodes { ${LEVEL} } } } }`,
  }),
  level: (date: string): Operation => ({
    query: `query ($date: Date) { index(code: "EOAS") { level(asOf: $date) { ${LEVEL} } } }`,
    variables: { date },
  }),
  constituents: (date: string, code = 'EOAS'): Operation => ({
    query: `query ($code: ID!, $date: Date) { index(code: $code) { composition(asOf: $date) {
      constituents { nodes { weight security { securityId name } } } } } }`,
    variables: { code, date },
  }),
};

export const PEERS = {
  history: (): Operation => ({
    query: `{ allLevels(condition: { indexCode: "EOAS", currency: "USD" }, orderBy: DATE_ASC) { nodes { ${LEVEL} } } }`,
  }),
  level: (date: string): Operation => ({
    query: `query ($date: Date!) { levelByIndexCodeAndCurrencyAndDate(indexCode: "EOAS", currency: "USD", date: $date) { ${LEVEL} } }`,
    variables: { date },
  }),
  constituents: (date: string): Operation => ({
    query: `query ($date: Date) { allWeights(condition: { indexCode: "EOAS", date: $date }, orderBy: [WEIGHT_DESC, SECURITY_ID_ASC]) {
      nodes { weight security: securityBySecurityId { securityId name } } } }`,
    variables: { date },
  }),
};

/** EOAS's calculation days in the last ten years. */
export async function recentDays(url: string): Promise<string[]> {
  const rows = await using(url, (database) =>
    database.query<{ date: string }>(
      "SELECT DISTINCT date FROM closes WHERE index_code = 'EOAS' AND date >= $1 ORDER BY 1",
      [TEN_YEARS_AGO],
    ),
  );
  return rows.map(({ date }) => date);
}
