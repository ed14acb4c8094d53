import type { RestatementReport, ServedFact } from '../services/publications/restatements';

export function describeRestatement(restatement: RestatementReport): string[] {
  const { indexCode, from, to, dayCount, largestDifferenceBps, largest, facts, factCount } = restatement;
  const lines = [`${indexCode} is restated on ${dayCount} day${dayCount === 1 ? '' : 's'}, from ${from} to ${to}.`];
  if (largest?.before && largest.after) {
    const { before, after, date, currency } = largest;
    lines.push(
      `  The largest difference is ${largestDifferenceBps} basis points, on ${date} in ${currency}:`,
      `    price ${before.price} → ${after.price}, total return ${before.totalReturn} → ${after.totalReturn}, ` +
        `net ${before.netTotalReturn} → ${after.netTotalReturn}`,
    );
  }
  if (restatement.definitionChanged) lines.push('  Its definition has changed.');
  if (restatement.engineChanged) lines.push('  The engine has changed.');
  lines.push(...facts.map(describeFact));
  if (factCount > facts.length) lines.push(`  and ${factCount - facts.length} more facts.`);
  return lines;
}

function describeFact({ kind, subject, date, change, values }: ServedFact): string {
  const differences = values
    .filter(({ before, after }) => before !== after && (before ?? after) !== subject && (before ?? after) !== date)
    .map(({ column, before, after }) => `${column} ${before ?? 'none'} → ${after ?? 'none'}`);
  return `  ${change.toLowerCase()}: ${[kind, subject, date].filter(Boolean).join(' ')}: ${differences.join(', ')}`;
}
