const LEVELS = 'nodes { date price totalReturn netTotalReturn xdAdjustment marketCap divisor pricedShare }';
const SECURITY = 'security { securityId name companyId country icb }';
const DECISION = '{ security { securityId } rank reason { rule text } }';
const COMPOSITION = `{ date constituents { nodes { ${SECURITY} weight price shares investabilityWeight cappingFactor } } }`;
const EXPLAINED = ['FIC00003', 'FIC00011', 'FIC00029', 'FIC00047'];

/** What every index has published up to `$to`, with its constituents and an explanation on each of `days`. */
export function everythingQuery(days: string[]) {
  const onDays = days.flatMap((day, at) => [
    `close${at}: composition(asOf: "${day}") ${COMPOSITION}`,
    `open${at}: composition(asOf: "${day}", at: NEXT_OPEN) @include(if: $opens) ${COMPOSITION}`,
    `why${at}: explain(security: "${EXPLAINED[at]}", asOf: "${day}") { member reasons { rule text } }`,
  ]);
  return `query ($knownAt: ID, $to: Date, $opens: Boolean! = true, $announced: Boolean! = false) {
    indices(knownAt: $knownAt) {
      code name firstDate
      levels(to: $to) { ${LEVELS} }
      local: levels(to: $to, currency: "LOCAL") { ${LEVELS} }
      yen: levels(to: $to, currency: "JPY", interval: WEEK) { ${LEVELS} }
      francs: levels(to: $to, currency: "CHF", interval: WEEK) { ${LEVELS} }
      changes(to: $to, first: 10000) { nodes { effectiveDate ${SECURITY} code reason { rule text } } }
      dividends(to: $to, first: 10000) { nodes { exDate ${SECURITY} amount currency xdAdjustment } }
      reviews(to: $to) {
        nodes {
          kind cutOffDate effectiveDate cappingSatisfied
          additions ${DECISION} deletions ${DECISION} reserveList ${DECISION}
        }
      }
      announcedReview(asOf: $to) @include(if: $announced) {
        cutOffDate effectiveDate additions ${DECISION} constituents { security { securityId } weight }
      }
      ${onDays.join('\n')}
    }
  }`;
}

/** The first few places where two answers part. A diff of the whole would run to megabytes. */
export function differences(actual: any, expected: any, path = ''): string[] {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return [];
  if (!actual || !expected || typeof actual !== 'object' || typeof expected !== 'object') {
    const show = (value: unknown) => JSON.stringify(value)?.slice(0, 300);
    return [`${path}: ${show(actual)}, not ${show(expected)}`];
  }
  const found = [...new Set([...Object.keys(actual), ...Object.keys(expected)])].flatMap((key) => {
    const { code, date, effectiveDate, exDate } = expected[key] ?? {};
    return differences(actual[key], expected[key], `${path}/${effectiveDate ?? exDate ?? date ?? code ?? key}`);
  });
  return found.length > 0 ? found.slice(0, path.endsWith('nodes') ? 2 : 8) : [`${path}: the order differs`];
}
